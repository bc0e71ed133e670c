import { type Clock, ManualStateProvider, State, StateMachine } from 'stateyard';

/** A row of your own database. `status` is the only place where the state is kept. */
export interface Invoice {
  status: string;
  owedCents: number;
  dueAt: Date;
}

export class Draft extends State<Invoice> {
  static override stateName = 'draft';

  constructor() {
    super();
    this.linkTo(Sent);
    this.linkTo(Cancelled);
  }
}

export class Sent extends State<Invoice> {
  static override stateName = 'sent';

  constructor() {
    super();
    this.linkTo(Paid, (invoice) => invoice.owedCents <= 0, 'money is still owed');
    this.linkTo(Cancelled);
    // Taken before any command is judged, even if no program was running on the day.
    this.linkTo(Overdue).at((invoice) => invoice.dueAt);
  }
}

export class Overdue extends State<Invoice> {
  static override stateName = 'overdue';

  constructor() {
    super();
    this.linkTo(Cancelled);
  }
}

export class Paid extends State<Invoice> {
  static override stateName = 'paid';
}

export class Cancelled extends State<Invoice> {
  static override stateName = 'cancelled';
}

// One provider serves all invoices, so the graph is checked only once.
const statuses = new ManualStateProvider<Invoice>([Draft, Sent, Overdue, Paid, Cancelled]);

/** Make one when you load an invoice, and dispose it when you are done: that stops its timer. */
export function machineFor(invoice: Invoice, clock?: Clock): StateMachine<Invoice> {
  return new StateMachine(statuses, invoice, { stateField: 'status', clock });
}
