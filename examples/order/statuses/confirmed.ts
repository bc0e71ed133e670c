import { State, state, type StateChange } from 'stateyard';
import { inject } from 'tsyringe';
import { type Order, OrderStatuses, Packed, Paid } from '../order.js';
import { Warehouse } from '../services.js';
import { Cancelled } from './cancelled.js';
import { Shipped } from './shipped.js';

@state(OrderStatuses, { name: 'confirmed' })
export class Confirmed extends State<Order> {
  constructor(@inject(Warehouse) private readonly warehouse: Warehouse) {
    super();
    this.linkTo(Shipped).onAll(Paid, Packed);
    this.linkTo(Cancelled);
  }

  override onEnter({ switches: order }: StateChange<Order>): void {
    this.warehouse.pack(order);
  }
}
