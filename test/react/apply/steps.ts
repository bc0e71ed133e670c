import { IssuesError, ManualStateProvider, type StateContext, Step, Wizard } from 'stateyard';
import { z } from 'zod';

export interface Answers {
  person: { name: string; born: string };
  by: 'post' | 'email';
  address: { city: string; country: string };
  email: string;
  income: number | undefined;
  payslip: File | undefined;
  agreed: boolean;
}

class Person extends Step<Answers> {
  static override stateName = 'person';
  override readonly title = 'About you';
  override readonly schema = z.object({
    person: z.object({ name: z.string().trim().min(1, 'Enter your name.'), born: z.iso.date('Enter a date.') }),
  });
  constructor() {
    super();
    this.asks('person.name', 'person.born');
    this.linkTo(Contact);
  }
}

class Contact extends Step<Answers> {
  static override stateName = 'contact';
  override readonly title = 'How shall we reply?';
  constructor() {
    super();
    this.asks('by');
    this.asks('email').when(({ by }) => by === 'email');
    this.linkTo(Address, ({ by }) => by === 'post');
    this.linkTo(Income);
  }
}

class Address extends Step<Answers> {
  static override stateName = 'address';
  override readonly title = 'Your address';
  constructor() {
    super();
    this.asks('address.city', 'address.country');
    this.linkTo(Income);
  }
}

class Income extends Step<Answers> {
  static override stateName = 'income';
  override readonly title = 'Your income';
  override readonly schema = z.object({
    income: z.number('Enter a number.'),
    agreed: z.literal(true, 'Agree to go on.'),
  });
  constructor() {
    super();
    this.asks('income', 'payslip', 'agreed');
    this.linkTo(Review);
  }
}

class Review extends Step<Answers> {
  static override stateName = 'review';
  override readonly title = 'Check your answers';
  constructor() {
    super();
    this.linkTo(Sending);
  }
}

export const sent: Answers[] = [];

class Sending extends Step<Answers> {
  static override stateName = 'sending';
  override async onRun({ switches }: StateContext<Answers>) {
    if (switches.email === 'taken@example.org') throw new IssuesError([{ field: 'email', message: 'It is taken.' }]);
    sent.push({ ...switches });
  }
}

const steps = new ManualStateProvider<Answers>([Person, Contact, Address, Income, Review, Sending]);

const initial: Answers = {
  person: { name: '', born: '' },
  by: 'post',
  address: { city: '', country: '' },
  email: '',
  income: undefined,
  payslip: undefined,
  agreed: false,
};

export const createWizard = () => new Wizard(steps, initial, { first: Person });
