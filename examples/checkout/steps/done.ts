import { state, Step } from 'stateyard';
import { inject } from 'tsyringe';
import type { Answers } from '../answers.js';
import { Checkout } from '../group.js';
import { Order } from '../services/order.js';

@state(Checkout, { name: 'done' })
export class Done extends Step<Answers> {
  override readonly title = 'Done';

  constructor(@inject(Order) readonly order: Order) {
    super();
    this.markFinal();
  }
}
