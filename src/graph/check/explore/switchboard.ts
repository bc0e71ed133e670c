import { show, wrongArgument } from '../../../states/arguments.js';
import { DefinitionError, messageOf, StateMachineError } from '../../../states/errors.js';
import { isObject } from '../../../values/kinds.js';
import { mention } from '../../describe/link-label.js';
import type { Model, ModelLink } from '../../describe/model.js';
import type { Budget } from './budget.js';
import { ALL, type Cases, type Combination, type Combinations, NONE, type Variable } from './combinations.js';
import { standIn } from './stand-in.js';

/** For each switch, the cases in which a guard read it. */
export type Reads = Map<string, Cases>;

/** Cases that agree on all that a guard has read so far, and what it read. */
interface Trial {
  cases: Cases;
  readonly seen: Map<string, unknown>;
}

/** Runs guards over sets of combinations of the given values, and branches only when a guard reads a switch. */
export class Switchboard<S> {
  private readonly values = new Map<string, readonly unknown[]>();
  private readonly variables = new Map<string, Variable>();
  /** For each answer that some step of a wizard asks for, the cases whose route has asked it so far. */
  private readonly asked = new Map<string, Cases>();
  private readonly initial: S;

  constructor(
    private readonly model: Model<S>,
    private readonly sets: Combinations,
    private readonly budget: Budget,
    values: unknown,
  ) {
    if (!isObject(values) || Symbol.iterator in values) {
      throw wrongArgument('The option values', 'an object such as { age: [17, 18, 19] }', values);
    }
    for (const [key, list] of Object.entries(values)) {
      if (list === undefined) continue;
      if (!Array.isArray(list) || !list.length) throw wrongArgument(`values.${key}`, 'a list that is not empty', list);
      this.values.set(key, [...new Set(list)]);
    }
    this.initial = model.reader.initialSwitches();
    if (!model.reader.isEmbedded) return;
    const steps = model.states.map(({ description }) => description).filter(({ transient }) => !transient);
    for (const field of steps.flatMap(({ fields }) => fields)) this.asked.set(field, NONE);
  }

  /** From now on, guards see these answers in these cases. */
  ask(fields: readonly string[], cases: Cases): void {
    for (const field of fields) {
      if (this.values.has(field)) this.asked.set(field, this.sets.or(this.asked.get(field) ?? ALL, cases));
    }
  }

  /** Those of `cases` in which the link's guards pass. What they read is added to `reads`. */
  passing(link: ModelLink<S>, cases: Cases, reads: Reads): Cases {
    if (cases === NONE || !link.description.guards.length) return cases;
    this.budget.task = `reading the guards of ${mention(link)}`;
    let passing = NONE;
    const trials: Trial[] = [{ cases, seen: new Map() }];
    for (let trial = trials.pop(); trial; trial = trials.pop()) {
      if (this.passes(link, trial, trials, reads)) passing = this.sets.or(passing, trial.cases);
    }
    return passing;
  }

  /** The parts of `cases` for each value of a switch. */
  split(cases: Cases, key: string): { value: number; cases: Cases }[] {
    return this.sets.split(cases, this.variableOf(key));
  }

  /** All the cases whose switches are as in `combination`. */
  agreeingWith(combination: Combination): Cases {
    let agreeing = ALL;
    for (const variable of this.variables.values()) {
      const { cases } = this.sets.split(ALL, variable)[this.sets.valueIn(combination, variable)]!;
      agreeing = this.sets.and(agreeing, cases);
    }
    return agreeing;
  }

  /** The values that `combination` gives to those of `keys` that have some. */
  switchesIn(combination: Combination, keys: Iterable<string>): Partial<S> {
    const entries = [...keys]
      .filter((key) => this.values.has(key))
      .map((key) => [key, this.values.get(key)![this.sets.valueIn(combination, this.variableOf(key))]]);
    return Object.fromEntries(entries) as Partial<S>;
  }

  /** Runs the guards once. Each switch that they read narrows `trial` to one value, and leaves the rest in `others`. */
  private passes(link: ModelLink<S>, trial: Trial, others: Trial[], reads: Reads): boolean {
    const read = (key: string): unknown => {
      if (trial.seen.has(key)) return trial.seen.get(key);
      const [first, ...rest] = this.readingsOf(key, trial.cases, reads);
      this.budget.spend((rest.length * trial.seen.size) / 4);
      for (const { value, cases } of rest.reverse()) others.push({ cases, seen: new Map(trial.seen).set(key, value) });
      trial.cases = first!.cases;
      trial.seen.set(key, first!.value);
      return first!.value;
    };

    this.budget.spend();
    try {
      return this.model.reader.guardsPass(link.source, standIn(this.initial, this.values, read));
    } catch (cause) {
      if (cause instanceof StateMachineError) throw cause;
      const given = Array.from(trial.seen, ([key, value]) => `${key}: ${show(value)}`).join(', ');
      throw new DefinitionError(
        `A guard of ${mention(link)} threw${given && ` with { ${given} }`}: ${messageOf(cause)}. Mend the guard, or give values for what it reads.`,
        { code: 'GUARD_FAILED', cause },
      );
    }
  }

  /** Each value that a guard may see for `key`, with the cases in which it does. */
  private readingsOf(key: string, cases: Cases, reads: Reads): { value: unknown; cases: Cases }[] {
    const asked = this.sets.and(cases, this.asked.get(key) ?? ALL);
    const unasked = this.sets.minus(cases, asked);
    reads.set(key, this.sets.or(reads.get(key) ?? NONE, asked));
    const readings = this.split(asked, key).map((part) => ({ ...part, value: this.values.get(key)![part.value] }));
    return unasked === NONE ? readings : [...readings, { value: this.initial[key as keyof S], cases: unasked }];
  }

  private variableOf(key: string): Variable {
    if (!this.variables.has(key)) this.variables.set(key, this.sets.variable(this.values.get(key)!.length));
    return this.variables.get(key)!;
  }
}
