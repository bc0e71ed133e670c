import { State, state, type StateChange } from 'stateyard';
import { inject } from 'tsyringe';
import { type Order, OrderStatuses } from '../order.js';
import { Mailer } from '../services.js';

@state(OrderStatuses, { name: 'delivered' })
export class Delivered extends State<Order> {
  constructor(@inject(Mailer) private readonly mailer: Mailer) {
    super();
  }

  override onEnter({ switches: order }: StateChange<Order>): void {
    this.mailer.send(order, 'Your parcel has arrived.');
  }
}
