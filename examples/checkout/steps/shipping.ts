import { state, Step } from 'stateyard';
import { inject } from 'tsyringe';
import type { Answers } from '../answers.js';
import { Checkout } from '../group.js';
import { Prices } from '../services/prices.js';
import { Address } from './address.js';
import { Payment } from './payment.js';

@state(Checkout, { name: 'shipping' })
export class Shipping extends Step<Answers> {
  override readonly title = 'Shipping';

  constructor(@inject(Prices) readonly prices: Prices) {
    super();
    this.asks('method');
    this.linkTo(Address, ({ method }) => method === 'delivery', 'only for delivery');
    this.linkTo(Payment, ({ method }) => method === 'pickup', 'only for pickup');
  }
}
