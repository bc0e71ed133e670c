import { state, Step } from 'stateyard';
import { z } from 'zod';
import type { Answers } from '../answers.js';
import { Grant } from '../group.js';
import { Tasks } from './tasks.js';

export const NEEDS_ACCOUNTS_ABOVE = 10_000;

@state(Grant, { name: 'amount' })
export class Amount extends Step<Answers> {
  override readonly title = 'How much you need';
  override readonly schema = z.object({
    amount: z
      .int('Enter a whole number of pounds, like 2500.')
      .min(500, 'Ask for at least £500.')
      .max(50_000, 'Ask for no more than £50,000.'),
  });

  constructor() {
    super();
    this.asks('amount');
    this.linkTo(Tasks);
  }
}

@state(Grant, { name: 'accounts' })
export class Accounts extends Step<Answers> {
  override readonly title = 'Your accounts';
  override readonly schema = z.object({
    accounts: z.object({ id: z.string(), name: z.string(), bytes: z.number() }, 'Choose a file.'),
  });

  constructor() {
    super();
    this.asks('accounts');
    this.linkTo(Tasks);
  }
}
