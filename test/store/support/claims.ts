import { Hub, ManualStateProvider, Step, Wizard } from 'stateyard';

export interface Child {
  name: string;
  secret: string;
  photo: Blob | string | null;
  toys: { kind: string; code: string }[];
}

export interface Claim {
  parent: { name: string; passport: Blob | string | null };
  children: Child[];
  child: Child;
  toy: Child['toys'][number];
}

/** parent → children → review. Each child is name → [checking] → photo → toys, and each toy is kind. */
export function claimWizard(check: (name: string) => unknown = () => {}) {
  class Parent extends Step<Claim> {
    static override stateName = 'parent';
    constructor() {
      super();
      this.asks('parent.name', 'parent.passport');
      this.linkTo(Children);
    }
  }
  class Children extends Hub<Claim> {
    static override stateName = 'children';
    constructor() {
      super();
      this.repeats('children', { as: 'child', first: Name });
      this.linkTo(Review);
    }
  }
  class Name extends Step<Claim> {
    static override stateName = 'name';
    constructor() {
      super();
      this.asks('child.name', 'child.secret');
      this.linkTo(Checking);
    }
  }
  class Checking extends Step<Claim> {
    static override stateName = 'checking';
    constructor() {
      super();
      this.linkTo(Photo);
    }
    override async onRun({ switches }: { switches: Claim }) {
      await check(switches.child.name);
    }
  }
  class Photo extends Step<Claim> {
    static override stateName = 'photo';
    constructor() {
      super();
      this.asks('child.photo');
      this.linkTo(Toys);
    }
  }
  class Toys extends Hub<Claim> {
    static override stateName = 'toys';
    constructor() {
      super();
      this.repeats('child.toys', { as: 'toy', first: Kind });
      this.linkTo(Children);
    }
  }
  class Kind extends Step<Claim> {
    static override stateName = 'kind';
    constructor() {
      super();
      this.asks('toy.kind', 'toy.code');
      this.linkTo(Toys);
    }
  }
  class Review extends Step<Claim> {
    static override stateName = 'review';
  }

  const provider = new ManualStateProvider<Claim>([Parent, Children, Name, Checking, Photo, Toys, Kind, Review]);
  const child = { name: '', secret: '', photo: null, toys: [] };
  const initial = { parent: { name: '', passport: null }, children: [], child, toy: { kind: '', code: '' } };
  return new Wizard(provider, initial, { first: Parent });
}

export type ClaimWizard = ReturnType<typeof claimWizard>;

/** One thing that a user does, such as answering a page. */
export type Act = (wizard: ClaimWizard) => unknown;

export const answering =
  (answers: Record<string, unknown> = {}): Act =>
  (wizard) => {
    for (const [path, value] of Object.entries(answers)) wizard.setAnswer(path as any, value);
    return wizard.next();
  };

export const adding: Act = (wizard) => wizard.add();

/** From the list of children, and back to it. */
export const addingChild = ({ name = '', secret = '', photo = null, toys = [] }: Partial<Child>): Act[] => [
  adding,
  answering({ 'child.name': name, 'child.secret': secret }),
  answering({ 'child.photo': photo }),
  ...toys.flatMap(({ kind, code }) => [adding, answering({ 'toy.kind': kind, 'toy.code': code })]),
  answering(),
];
