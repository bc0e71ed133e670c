import { state, Step } from 'stateyard';
import { inject } from 'tsyringe';
import { z } from 'zod';
import type { Answers } from '../answers.js';
import { Checkout } from '../group.js';
import { Order } from '../services/order.js';
import { Prices } from '../services/prices.js';
import { Shipping } from './shipping.js';

export const MAX_QUANTITY = 9;

const range = `Choose from 0 to ${MAX_QUANTITY} of each item.`;

@state(Checkout, { name: 'cart' })
export class Cart extends Step<Answers> {
  override readonly title = 'Cart';
  override readonly schema = z.object({
    quantities: z.record(z.string(), z.int(range).min(0, range).max(MAX_QUANTITY, range)),
  });

  constructor(
    @inject(Prices) readonly prices: Prices,
    @inject(Order) readonly order: Order,
  ) {
    super();
    this.asks('quantities');
    this.linkTo(Shipping, ({ quantities }) => Object.values(quantities).some((count) => count > 0), 'needs an item');
  }
}
