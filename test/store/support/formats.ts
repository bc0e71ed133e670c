// The machine and the wizard of the fixtures in test/fixtures/format-1. Between them they use every stored member.
import { AsyncStateMachine, type Clock, ManualStateProvider, State, Step, trigger, Wizard } from 'stateyard';
import { z } from 'zod';

export const EPOCH = Date.UTC(2026, 0, 1);
export const MINUTE = 60_000;

export type Parcel = Record<string, unknown>;
export const hold = trigger('hold');
export const weigh = trigger('weigh');
export const label = trigger('label');
export const remind = trigger('remind');

class Depot extends State<Parcel> {
  static override stateName = 'depot';
  constructor() {
    super();
    this.startIn(Unloading, { resume: true });
    this.linkTo(Customs).on(hold);
  }
}

class Unloading extends State<Parcel> {
  static override stateName = 'unloading';
  constructor() {
    super();
    this.substateOf(Depot);
    this.linkTo(Sorting);
  }
}

class Sorting extends State<Parcel> {
  static override stateName = 'sorting';
  constructor() {
    super();
    this.substateOf(Depot);
  }
}

export class Customs extends State<Parcel> {
  static override stateName = 'customs';
  visits = 0;
  constructor() {
    super();
    this.linkTo(Depot);
    this.linkTo(Inspection);
    this.linkTo(Cleared).onAll(weigh, label);
    this.linkTo(Returned).after(90 * MINUTE);
    this.linkTo(Returned).after(60 * MINUTE);
  }
  override onEnter() {
    this.visits++;
  }
  override onSave() {
    return { visits: this.visits };
  }
  override onLoad(data: any) {
    if (!Number.isInteger(data?.visits)) throw new Error('visits must be a whole number');
    this.visits = data.visits;
  }
}

class Inspection extends State<Parcel> {
  static override stateName = 'inspection';
}

class Cleared extends State<Parcel> {
  static override stateName = 'cleared';
  override onRun() {}
}

class Returned extends State<Parcel> {
  static override stateName = 'returned';
}

export function parcelMachine(clock: Clock, switches: Parcel = {}) {
  const provider = new ManualStateProvider<Parcel>([Depot, Unloading, Sorting, Customs, Inspection, Cleared, Returned]);
  return new AsyncStateMachine(provider, switches, {
    clock,
    version: 3,
    anyState: (any) =>
      void any
        .linkTo(Inspection)
        .on(remind)
        .atMostEvery(30 * MINUTE),
  });
}

export interface Signup {
  email: string;
  newsletter: boolean;
  seats: string | number;
  card: string;
  photo?: unknown;
}

export const skip = trigger('skip');

class Account extends Step<Signup> {
  static override stateName = 'account';
  override readonly schema = z.object({ email: z.string().trim().toLowerCase() });
  constructor() {
    super();
    this.asks('email');
    this.linkTo(Offers).oneWay();
  }
}

class Offers extends Step<Signup> {
  static override stateName = 'offers';
  constructor() {
    super();
    this.asks('newsletter');
    this.linkTo(Plan);
    this.linkTo(Plan).on(skip);
  }
}

class Plan extends Step<Signup> {
  static override stateName = 'plan';
  override readonly schema = z.object({ seats: z.string().transform(Number), photo: z.any().optional() });
  constructor() {
    super();
    this.asks('seats', 'photo');
    this.linkTo(Payment);
  }
}

class Payment extends Step<Signup> {
  static override stateName = 'payment';
  override readonly schema = z.object({
    card: z
      .string()
      .min(1)
      .transform((card) => card.replaceAll(' ', '')),
  });
  constructor() {
    super();
    this.asks('card');
    this.linkTo(Review);
  }
}

class Review extends Step<Signup> {
  static override stateName = 'review';
  constructor() {
    super();
    this.linkTo(Submitting);
  }
}

type Submit = (answers: Signup) => unknown;

class Submitting extends State<Signup> {
  static override stateName = 'submitting';
  constructor(private readonly submit: Submit) {
    super();
    this.linkTo(Done);
  }
  override async onRun({ switches }: { switches: Signup }) {
    await this.submit({ ...switches });
  }
}

class Done extends Step<Signup> {
  static override stateName = 'done';
  constructor() {
    super();
    this.markFinal();
  }
}

export function signupWizard(submit: Submit = () => {}) {
  const steps = [Account, Offers, Plan, Payment, Review, Submitting, Done];
  const provider = new ManualStateProvider<Signup>(steps, (type) => new type(submit));
  return new Wizard(provider, { email: '', newsletter: false, seats: '1', card: '' }, { first: Account });
}

export const CARD = '4242 1111 2222 3333';

/** Takes a new wizard to its review. */
export async function fillIn(wizard: Wizard<Signup>, answers: Partial<Signup> = {}) {
  await wizard.start();
  wizard.setAnswers({ email: ' Ada@Example.com ', seats: '03', card: CARD, ...answers });
  await wizard.next();
  await wizard.fire(skip);
  await wizard.next();
  await wizard.next();
}
