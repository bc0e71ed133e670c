import { state, Step } from 'stateyard';
import { z } from 'zod';
import type { Answers } from '../answers.js';
import { Grant } from '../group.js';
import { Tasks } from './tasks.js';

@state(Grant, { name: 'eligibility' })
export class Eligibility extends Step<Answers> {
  override readonly title = 'Before you start';
  override readonly schema = z.object({ isNonProfit: z.boolean('Say whether you are a non-profit organisation.') });

  constructor() {
    super();
    this.asks('isNonProfit');
    this.linkTo(Tasks, (a) => a.isNonProfit === true);
    this.linkTo(NotEligible, (a) => a.isNonProfit === false);
  }
}

/** A dead end. It is reversible, so a wrong click costs one Back. */
@state(Grant, { name: 'not-eligible' })
export class NotEligible extends Step<Answers> {
  override readonly title = 'You cannot apply for this grant';

  constructor() {
    super();
    this.markFinal({ exit: true, reversible: true });
  }
}
