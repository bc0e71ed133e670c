import { Hub, ManualStateProvider, Step, trigger, Wizard } from 'stateyard';

export interface Toy {
  kind: string;
}

export interface Child {
  name: string;
  school: string;
  toys: Toy[];
}

export interface Family {
  abroad: boolean;
  phone: string;
  town: string;
  children: Child[];
  child: Child;
  toy: Toy;
}

export const later = trigger('later');
export const giveUp = trigger('giveUp');

export const blankChild: Child = { name: 'Ann', school: '', toys: [] };

/**
 * start → phone → tasks → review → [send] → sent. `start` may lead to the dead end `abroad`, and triggers lead from
 * `phone` on, or to the dead end `bye`. The side pages are help → faq. The tasks are [find] → town, and the list
 * `children`, whose entries are name → school → the list `toys`, whose entries are `kind`.
 */
export function family(answers: Partial<Family> = {}) {
  const services = { charges: 0, lookUp: async () => {}, charge: async () => {} };

  class Start extends Step<Family> {
    static override stateName = 'start';
    constructor() {
      super();
      this.asks('abroad');
      this.linkTo(Abroad, (family) => family.abroad);
      this.linkTo(Phone);
    }
  }
  class Abroad extends Step<Family> {
    static override stateName = 'abroad';
    constructor() {
      super();
      this.markFinal({ exit: true, reversible: true });
    }
  }
  class Bye extends Abroad {
    static override stateName = 'bye';
  }
  class Phone extends Step<Family> {
    static override stateName = 'phone';
    constructor() {
      super();
      this.asks('phone');
      this.linkTo(Tasks).skippable();
      this.linkTo(Tasks).on(later);
      this.linkTo(Bye).on(giveUp);
      this.linkTo(Help).aside();
    }
  }
  class Help extends Step<Family> {
    static override stateName = 'help';
    constructor() {
      super();
      this.linkTo(Faq);
    }
  }
  class Faq extends Step<Family> {
    static override stateName = 'faq';
  }
  class Tasks extends Hub<Family> {
    static override stateName = 'tasks';
    constructor() {
      super();
      this.task(Find, { optional: true });
      this.task(Children, { optional: true });
      this.linkTo(Review);
    }
  }
  class Find extends Step<Family> {
    static override stateName = 'find';
    constructor() {
      super();
      this.linkTo(Town);
    }
    override onRun() {
      return services.lookUp();
    }
  }
  class Town extends Step<Family> {
    static override stateName = 'town';
    constructor() {
      super();
      this.asks('town');
      this.linkTo(Tasks);
    }
  }
  class Children extends Hub<Family> {
    static override stateName = 'children';
    constructor() {
      super();
      this.repeats('children', { as: 'child', first: Name });
      this.linkTo(Tasks);
    }
  }
  class Name extends Step<Family> {
    static override stateName = 'name';
    constructor() {
      super();
      this.asks('child.name');
      this.linkTo(School);
      this.linkTo(Help).aside();
    }
    override async onValidate({ switches }: { switches: Family }) {
      await services.lookUp();
      return switches.child.name ? [] : [{ field: 'child.name', message: 'Give a name.' }];
    }
  }
  class School extends Step<Family> {
    static override stateName = 'school';
    constructor() {
      super();
      this.asks('child.school');
      this.linkTo(Toys).skippable();
      this.linkTo(Toys).on(later);
      this.linkTo(Bye).on(giveUp);
    }
  }
  class Toys extends Hub<Family> {
    static override stateName = 'toys';
    constructor() {
      super();
      this.repeats('child.toys', { as: 'toy', first: Kind });
      this.linkTo(Children);
    }
  }
  class Kind extends Step<Family> {
    static override stateName = 'kind';
    constructor() {
      super();
      this.asks('toy.kind');
      this.linkTo(Toys);
      this.linkTo(Help).aside();
    }
  }
  class Review extends Step<Family> {
    static override stateName = 'review';
    constructor() {
      super();
      this.linkTo(Send);
    }
  }
  class Send extends Step<Family> {
    static override stateName = 'send';
    constructor() {
      super();
      this.linkTo(Sent);
    }
    override async onRun() {
      services.charges++;
      await services.charge();
    }
  }
  class Sent extends Step<Family> {
    static override stateName = 'sent';
    constructor() {
      super();
      this.markFinal();
    }
  }

  const own = [Start, Abroad, Bye, Phone, Help, Faq, Tasks, Review, Send, Sent];
  const provider = new ManualStateProvider<Family>([...own, Find, Town, Children, Name, School, Toys, Kind]);
  const initial = {
    abroad: false,
    phone: '',
    town: '',
    children: [],
    child: blankChild,
    toy: { kind: '' },
    ...answers,
  };
  return { services, create: () => new Wizard(provider, initial, { first: Start }) };
}
