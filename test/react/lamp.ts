import { ManualStateProvider, State, StateMachine, Step, Wizard } from 'stateyard';

export interface Switches {
  powered: boolean;
  note: string;
}

/** A lamp's machines. `log` hears of each one's life. */
export function lamps(log: string[] = []) {
  class Off extends State<Switches> {
    static override stateName = 'off';
    constructor() {
      super();
      this.linkTo(On, (switches) => switches.powered);
    }
    override onEnter() {
      log.push('start');
    }
    override onDispose() {
      log.push('dispose');
    }
  }
  class On extends State<Switches> {
    static override stateName = 'on';
    constructor() {
      super();
      this.linkTo(Off);
    }
  }
  // A ready instance with onDispose refuses a second machine, so making one twice cannot go unseen.
  const provider = new ManualStateProvider<Switches>([new Off(), On]);
  const create = () => {
    log.push('create');
    return new StateMachine(provider, { powered: true, note: '' });
  };
  const started = () => {
    const machine = create();
    machine.start(Off);
    return machine;
  };
  return { Off, On, create, started, log };
}

export interface Answers {
  name: string;
}

class Name extends Step<Answers> {
  static override stateName = 'name';
  constructor() {
    super();
    this.asks('name');
    this.linkTo(Review);
  }
}

class Review extends Step<Answers> {
  static override stateName = 'review';
}

export const signUp = () => new Wizard(new ManualStateProvider<Answers>([Name, Review]), { name: '' }, { first: Name });
