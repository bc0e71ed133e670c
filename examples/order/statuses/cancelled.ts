import { State, state, type StateChange } from 'stateyard';
import { inject } from 'tsyringe';
import { type Order, OrderStatuses } from '../order.js';
import { Mailer } from '../services.js';

@state(OrderStatuses, { name: 'cancelled' })
export class Cancelled extends State<Order> {
  constructor(@inject(Mailer) private readonly mailer: Mailer) {
    super();
  }

  override onEnter({ switches: order }: StateChange<Order>): void {
    this.mailer.send(order, 'Your order is cancelled.');
  }
}
