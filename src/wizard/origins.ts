import { equal } from '../values/equal.js';
import type { Answers } from './answers.js';
import { inputFor } from './nested-input.js';

/** Where a field's present value came from. */
export interface Origin {
  readonly field: string;
  readonly output: unknown;
  /** What each schema that transformed the field was given, by the step's name. The first is what the user typed. */
  readonly inputs: readonly { readonly step: string; readonly input: unknown }[];
}

/** Remembers the inputs that schemas turned into the present answers, so that no answer is transformed twice. */
export class Origins<A> {
  private readonly byField = new Map<string, Origin>();

  constructor(
    private readonly answers: Answers<A>,
    stored: readonly Origin[] = [],
  ) {
    for (const origin of stored) this.byField.set(origin.field, origin);
    this.follow();
  }

  of(field: string): Origin | undefined {
    return this.byField.get(field);
  }

  list(): Origin[] {
    return [...this.byField.values()];
  }

  /** The schema of `step` has turned `input` into what the field now holds. */
  record(field: string, step: string, input: unknown): void {
    const earlier = this.of(field)?.inputs.filter((each) => each.step !== step) ?? [];
    this.byField.set(field, { field, output: this.answers.imprintOf(field), inputs: [...earlier, { step, input }] });
  }

  /** Forgets the fields that no longer hold a schema's output, but not the untouched parts of a nested one. */
  follow(): void {
    for (const { field, output, inputs } of this.byField.values()) {
      const value = this.answers.imprintOf(field);
      if (equal(output, value)) continue;
      // What lay between two schemas is not known for the part that changed.
      const only = inputs.length === 1 ? inputs[0] : undefined;
      const input = only && inputFor(value, output, only.input);
      if (!only || equal(input, value)) this.byField.delete(field);
      else this.byField.set(field, { field, output: value, inputs: [{ step: only.step, input }] });
    }
  }
}
