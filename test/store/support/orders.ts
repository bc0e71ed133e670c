import { AsyncStateMachine, ManualStateProvider, State, trigger } from 'stateyard';
import type { MachineConfiguration, Snapshot, StateContext } from 'stateyard';

export interface Order {
  items: number;
  card?: string;
  note?: unknown;
  /** What each failed charge threw: its code, or else its message. */
  failures: string[];
}

export const add = trigger('add');
export const pay = trigger('pay');
export const HOUR = 3_600_000;

export class Cart extends State<Order> {
  static override stateName = 'cart';
  constructor() {
    super();
    this.reactTo(add, ({ switches }) => switches.items++);
    this.linkTo(Paying).on(pay);
    this.linkTo(Expired).after(HOUR);
  }
}

export class Paying extends State<Order> {
  static override stateName = 'paying';
  constructor(private readonly charge: Charge) {
    super();
    this.linkTo(Paid);
    this.linkTo(Failed)
      .onError()
      .do(({ switches, error }) => switches.failures.push((error as any).code ?? (error as Error).message));
  }
  override async onRun(context: StateContext<Order>) {
    await this.charge(context);
  }
}

export class Failed extends State<Order> {
  static override stateName = 'failed';
  constructor() {
    super();
    this.linkTo(Paying).on(pay);
  }
}

export class Paid extends State<Order> {
  static override stateName = 'paid';
}

export class Expired extends State<Order> {
  static override stateName = 'expired';
}

export type Charge = (context: StateContext<Order>) => unknown;

export function orderMachine(charge: Charge = () => {}, configuration?: MachineConfiguration<Order>) {
  const provider = new ManualStateProvider<Order>([Cart, Paying, Failed, Paid, Expired], (type) => new type(charge));
  return new AsyncStateMachine(provider, { items: 0, failures: [] }, configuration);
}

/** The snapshot of a paid order, with other switches. */
export function snapshotWith(switches: unknown): Snapshot {
  const rest = { history: [], forward: [], resumed: [], links: [], ran: false, omitted: [] };
  return { format: 1, version: 1, state: 'paid', switches, data: {}, ...rest };
}
