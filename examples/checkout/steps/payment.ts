import { state, Step } from 'stateyard';
import { z } from 'zod';
import type { Answers } from '../answers.js';
import { Checkout } from '../group.js';
import { Review } from './review.js';

@state(Checkout, { name: 'payment' })
export class Payment extends Step<Answers> {
  override readonly title = 'Payment';
  override readonly schema = z.object({
    card: z
      .string()
      .transform((typed) => typed.replace(/[\s-]/g, ''))
      .pipe(z.string().regex(/^\d{16}$/, 'Enter the 16 digits of the card number.'))
      .transform((digits) => digits.replace(/\d{4}(?=\d)/g, '$& ')),
  });

  constructor() {
    super();
    this.asks('card');
    this.linkTo(Review);
  }
}
