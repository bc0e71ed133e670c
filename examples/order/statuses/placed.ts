import { State, state, type StateChange } from 'stateyard';
import { inject } from 'tsyringe';
import { type Order, OrderStatuses } from '../order.js';
import { Mailer } from '../services.js';
import { Cancelled } from './cancelled.js';
import { Confirmed } from './confirmed.js';

@state(OrderStatuses, { name: 'placed' })
export class Placed extends State<Order> {
  constructor(@inject(Mailer) private readonly mailer: Mailer) {
    super();
    this.linkTo(Confirmed);
    this.linkTo(Cancelled);
  }

  override onEnter({ switches: order }: StateChange<Order>): void {
    this.mailer.send(order, 'We have your order.');
  }
}
