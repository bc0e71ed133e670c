import { state, Step } from 'stateyard';
import { inject } from 'tsyringe';
import type { Answers } from '../answers.js';
import { Checkout } from '../group.js';
import { Order } from '../services/order.js';
import { Paying } from './paying.js';

@state(Checkout, { name: 'review' })
export class Review extends Step<Answers> {
  override readonly title = 'Review';

  constructor(@inject(Order) readonly order: Order) {
    super();
    this.linkTo(Paying).oneWay();
  }
}
