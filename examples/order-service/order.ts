import { type Next, State, state, type StateContext, stateGroup, trigger } from 'stateyard';
import { inject } from 'tsyringe';
import { Declined, Payments } from './payments.js';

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
export const ship = trigger('ship');

const SECOND = 1000;
const MINUTE = 60 * SECOND;

const paymentKey = (order: Order): string => `${order.id}/${order.declines}`;

@state(Orders, { name: 'awaiting-payment' })
export class AwaitingPayment extends State<Order> {
  constructor() {
    super();
    this.linkTo(Charging).on(pay);
    this.linkTo(Cancelled).on(cancel);
    this.linkTo(Cancelled).after(30 * MINUTE);
  }
}

@state(Orders, { name: 'charging' })
export class Charging extends State<Order> {
  constructor(@inject(Payments) private readonly payments: Payments) {
    super();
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
    this.linkTo(Confirming).after(10 * SECOND);
  }
}

@state(Orders, { name: 'confirming' })
export class Confirming extends State<Order> {
  constructor(@inject(Payments) private readonly payments: Payments) {
    super();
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
    this.linkTo(Shipped).on(ship);
  }
}

@state(Orders, { name: 'shipped' })
export class Shipped extends State<Order> {}

@state(Orders, { name: 'cancelled' })
export class Cancelled extends State<Order> {}
