import { wrongArgument } from '../../../states/arguments.js';
import { StateMachineError } from '../../../states/errors.js';

const DEFAULT_BUDGET = 2_000_000;
/** A step stores at most one entry in a `Map`, and a `Map` holds fewer than 2²⁴. */
export const LARGEST_BUDGET = 10_000_000;

/** Counts the steps of an exploration, which bounds its time and its memory alike. */
export class Budget {
  /** What is being done, for the error. */
  task = 'following the links';
  private spent = 0;

  constructor(private readonly limit: number = DEFAULT_BUDGET) {
    if (!Number.isInteger(limit) || limit < 1 || limit > LARGEST_BUDGET) {
      throw wrongArgument('The option budget', `a whole number from 1 to ${LARGEST_BUDGET}`, limit);
    }
  }

  spend(steps = 1): void {
    this.spent += steps;
    if (this.spent <= this.limit) return;
    throw new StateMachineError(
      `explore used up its budget of ${this.limit} steps while ${this.task}, so it has no answer. Give fewer values, start further on, or raise the option budget (at most ${LARGEST_BUDGET}).`,
      { code: 'BUDGET_EXCEEDED' },
    );
  }
}
