import { State, state, type StateChange } from 'stateyard';
import { inject } from 'tsyringe';
import { type Order, OrderStatuses } from '../order.js';
import { Courier } from '../services.js';
import { Delivered } from './delivered.js';

@state(OrderStatuses, { name: 'shipped' })
export class Shipped extends State<Order> {
  constructor(@inject(Courier) private readonly courier: Courier) {
    super();
    this.linkTo(Delivered);
  }

  override onEnter({ switches: order }: StateChange<Order>): void {
    this.courier.collect(order);
  }
}
