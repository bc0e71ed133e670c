import type { EmbeddedMachine } from '../machine/index.js';
import { setField } from '../values/copy.js';
import { equal } from '../values/equal.js';
import type { Answers, Fields } from './answers.js';
import type { Progress } from './progress.js';
import { factsOf } from './step-facts.js';

/** The fields that have validated, and that actions, hooks or an `onRun` may be about to read. */
export function fieldsInUse<A>(pilot: EmbeddedMachine<A>, { trail, step, passing }: Progress<A>): ReadonlySet<string> {
  const isLeaving = passing !== undefined || pilot.current?.transient;
  if (!isLeaving && !pilot.busy) return new Set();
  const steps = trail.map((passage) => passage.step);
  if (step && isLeaving) steps.push(step);
  return new Set(steps.flatMap((each) => factsOf(each).fields));
}

/** What was typed into validated fields while the machine was at work with them. Only the view and snapshots see it. */
export class LateAnswers {
  private readonly values = new Map<string, unknown>();

  get isEmpty(): boolean {
    return this.values.size === 0;
  }

  /** Holds back the changes to the fields `inUse`, and returns the others. */
  sort(changes: Fields, inUse: ReadonlySet<string>): Map<string, unknown> {
    const timely = new Map<string, unknown>();
    for (const [field, value] of Object.entries(changes)) {
      this.values.delete(field);
      (inUse.has(field) ? this.values : timely).set(field, value);
    }
    return timely;
  }

  addTo(answers: Fields): Fields {
    for (const [field, value] of this.values) setField(answers, field, value);
    return answers;
  }

  /** The fields whose late value is not the one that validated. */
  unchecked<A>(answers: Answers<A>): string[] {
    return [...this.values.keys()].filter((field) => !equal(this.values.get(field), answers.imprintOf(field)));
  }

  /** Returns all that was held back, and forgets it. */
  release(): Fields {
    const released = this.addTo({});
    this.values.clear();
    return released;
  }
}
