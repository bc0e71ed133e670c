import { ManualStateProvider, State } from 'stateyard';

export interface SignUp {
  email: string;
  business: boolean;
}

/** A base class of your own gives `machine.currentState` the members that your user interface needs. */
export abstract class Page extends State<SignUp> {
  abstract readonly title: string;
}

export class Account extends Page {
  readonly title = 'Your account';

  constructor() {
    super();
    const hasEmail = (s: SignUp) => s.email !== '';
    this.linkTo(Company, (s) => s.business, 'only for businesses').when(hasEmail, 'an email is needed');
    this.linkTo(Confirm, (s) => !s.business, 'the company comes first').when(hasEmail, 'an email is needed');
  }
}

export class Company extends Page {
  readonly title = 'Your company';

  constructor() {
    super();
    this.linkTo(Confirm);
  }
}

export class Confirm extends Page {
  readonly title = 'Check and confirm';

  constructor() {
    super();
    this.linkTo(Done).oneWay();
  }
}

export class Done extends Page {
  readonly title = 'Welcome';

  constructor() {
    super();
    this.markFinal();
  }
}

export const pages = new ManualStateProvider<SignUp, Page>([Account, Company, Confirm, Done]);
