import { type Next, ParallelState, State, state, type StateContext, stateGroup, trigger } from 'stateyard';
import { inject } from 'tsyringe';
import { Declined, Payments } from './payments.js';
import { Warehouse } from './warehouse.js';

export interface Order {
  id: string;
  cents: number;
  /** Counts declined cards. Each card is a new payment, and needs a new idempotency key. */
  declines: number;
}

export const Orders = stateGroup<Order>('orders');

/** The card travels as a payload, which is never stored. */
export const pay = trigger<{ card: string }>('pay');
export const cancel = trigger('cancel');
export const pack = trigger('pack');

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;

const paymentKey = (order: Order): string => `${order.id}/${order.declines}`;

@state(Orders, { name: 'open' })
export class Open extends ParallelState<Order> {
  constructor() {
    super();
    this.regions(Payment, Parcel);
    this.linkTo(Shipped).onDone();
  }
}

@state(Orders, { name: 'payment' })
export class Payment extends State<Order> {
  constructor() {
    super();
    this.substateOf(Open);
    this.startIn(AwaitingPayment);
  }
}

@state(Orders, { name: 'awaiting-payment' })
export class AwaitingPayment extends State<Order> {
  constructor() {
    super();
    this.substateOf(Payment);
    this.linkTo(Charging).on(pay);
    // These leave both regions. Only here is it certain that there is nothing to refund.
    this.linkTo(Cancelled).on(cancel);
    this.linkTo(Cancelled).after(30 * MINUTE);
  }
}

@state(Orders, { name: 'charging' })
export class Charging extends State<Order> {
  constructor(@inject(Payments) private readonly payments: Payments) {
    super();
    this.substateOf(Payment);
    this.linkTo(Paid);
    this.linkTo(AwaitingPayment)
      .onError({ filter: (error) => error instanceof Declined, rethrow: true })
      .do(({ switches }) => switches.declines++);
    // After a crash or a time-out, the card may or may not have been charged.
    this.linkTo(Unconfirmed).onError();
  }

  override async onRun({ switches, payload }: StateContext<Order>): Promise<void> {
    const { card } = payload as { card: string };
    await this.payments.charge(card, switches.cents, paymentKey(switches));
  }
}

@state(Orders, { name: 'unconfirmed' })
export class Unconfirmed extends State<Order> {
  constructor() {
    super();
    this.substateOf(Payment);
    this.linkTo(Confirming).after(10 * SECOND);
  }
}

@state(Orders, { name: 'confirming' })
export class Confirming extends State<Order> {
  constructor(@inject(Payments) private readonly payments: Payments) {
    super();
    this.substateOf(Payment);
    this.linkTo(Paid);
    this.linkTo(AwaitingPayment);
    this.linkTo(Unconfirmed).onError();
  }

  override async onRun({ switches }: StateContext<Order>): Promise<Next<Order>> {
    return (await this.payments.wasCharged(paymentKey(switches))) ? Paid : AwaitingPayment;
  }
}

@state(Orders, { name: 'paid' })
export class Paid extends State<Order> {
  constructor() {
    super();
    this.substateOf(Payment);
    this.markFinal();
  }
}

@state(Orders, { name: 'parcel' })
export class Parcel extends State<Order> {
  constructor() {
    super();
    this.substateOf(Open);
    this.startIn(AskingWarehouse);
  }
}

@state(Orders, { name: 'asking-warehouse' })
export class AskingWarehouse extends State<Order> {
  constructor(@inject(Warehouse) private readonly warehouse: Warehouse) {
    super();
    this.substateOf(Parcel);
    this.linkTo(Packing);
    // The warehouse may have heard all the same. If it has not, the time-out asks again.
    this.linkTo(Packing).onError();
  }

  override async onRun({ switches }: StateContext<Order>): Promise<void> {
    await this.warehouse.askToPack(switches.id);
  }
}

@state(Orders, { name: 'packing' })
export class Packing extends State<Order> {
  constructor() {
    super();
    this.substateOf(Parcel);
    this.linkTo(Packed).on(pack);
    this.linkTo(AskingWarehouse).after(2 * HOUR);
  }
}

@state(Orders, { name: 'packed' })
export class Packed extends State<Order> {
  constructor() {
    super();
    this.substateOf(Parcel);
    this.markFinal();
  }
}

@state(Orders, { name: 'shipped' })
export class Shipped extends State<Order> {}

@state(Orders, { name: 'cancelled' })
export class Cancelled extends State<Order> {}
