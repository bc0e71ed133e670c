import { guardResult, show } from '../../../states/arguments.js';
import { DefinitionError, messageOf, StateMachineError } from '../../../states/errors.js';
import { valueAt, withValueAt } from '../../../values/paths.js';
import { mention } from '../../describe/link-label.js';
import type { Model, ModelLink } from '../../describe/model.js';
import type { Budget } from './budget.js';
import { ALL, type Cases, type Combination, type Combinations, NONE, type Variable } from './combinations.js';
import type { Position, Reads } from './position.js';
import { Sight, type Trial } from './sight.js';
import { readValues } from './values.js';

/** Cases that agree on all that a guard has read so far, and the values that it read. */
interface Branch {
  cases: Cases;
  readonly seen: Map<string, unknown>;
}

/** Runs guards over sets of combinations of the given values, and branches only when a guard reads a switch. */
export class Switchboard<S> {
  readonly sight: Sight<S>;
  private readonly values: ReadonlyMap<string, readonly unknown[]>;
  private readonly variables = new Map<string, Variable>();
  private readonly initial: object;

  constructor(
    private readonly model: Model<S>,
    private readonly sets: Combinations,
    private readonly budget: Budget,
    values: unknown,
  ) {
    const initial = model.reader.initialSwitches();
    this.initial = Object(initial) as object;
    this.values = readValues(model, this.initial, values);
    this.sight = new Sight(model, sets, initial, this.values.keys());
  }

  /** From this position on, guards see these answers in these cases. */
  ask({ asks }: Position<S>, fields: readonly string[], cases: Cases): void {
    for (const name of fields.flatMap((field) => this.sight.ask(field, cases))) this.note(asks, name, cases);
  }

  /** Those of `cases` in which the link's guards pass. */
  passing(link: ModelLink<S>, cases: Cases, position: Position<S>): Cases {
    if (cases === NONE || !link.description.guards.length) return cases;
    return this.where(
      (switches) => this.model.reader.guardsPass(link.source, switches),
      mention(link),
      cases,
      position,
    );
  }

  /** Those of `cases` in which a guard of `owner` holds. What it reads is noted in the position. */
  where(guard: (switches: S) => unknown, owner: string, cases: Cases, position: Position<S>): Cases {
    this.budget.task = `reading the guards of ${owner}`;
    const { state } = position.at.origin ?? position;
    let passing = NONE;
    const branches: Branch[] = cases === NONE ? [] : [{ cases, seen: new Map() }];
    for (let branch = branches.pop(); branch; branch = branches.pop()) {
      this.budget.spend();
      const switches = this.sight.from(state, this.trialOf(branch, branches, position.reads));
      if (verdictOf(() => guard(switches), owner, branch)) passing = this.sets.or(passing, branch.cases);
    }
    return passing;
  }

  /** The parts of `cases` for each value of a switch. */
  split(cases: Cases, name: string): { value: number; cases: Cases }[] {
    return this.sets.split(cases, this.variableOf(name));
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

  /** The values that `combination` gives to these names. That of a path is put into a copy of its switch. */
  switchesIn(combination: Combination, names: Iterable<string>): Partial<S> {
    const switches = new Map<string, unknown>();
    const places = Array.from(names, (name) => ({ name, keys: this.sight.keysOf(name) }));
    for (const { name, keys } of places.sort((a, b) => a.keys.length - b.keys.length)) {
      const [field, ...rest] = keys as [string, ...string[]];
      const value = this.values.get(name)![this.sets.valueIn(combination, this.variableOf(name))];
      switches.set(field, withValueAt(switches.get(field) ?? valueAt(this.initial, [field]), rest, value));
    }
    return Object.fromEntries(switches) as Partial<S>;
  }

  /** Narrows `branch` as a guard reads, and leaves the rest of its cases in `others`. */
  private trialOf(branch: Branch, others: Branch[], reads: Reads): Trial {
    const { sets, budget } = this;
    const { seen } = branch;
    return {
      isAmong: (cases, name) => {
        // Variables take their order, and so the routes theirs, from when guards first look for them.
        if (name !== undefined) this.variableOf(name);
        const [inside, outside] = [sets.and(branch.cases, cases), sets.minus(branch.cases, cases)];
        if (inside === NONE || outside === NONE) return inside !== NONE;
        budget.spend(seen.size / 4);
        others.push({ cases: outside, seen: new Map(seen) });
        branch.cases = inside;
        return true;
      },
      valueOf: (name) => {
        if (seen.has(name)) return seen.get(name);
        this.note(reads, name, branch.cases);
        const values = this.values.get(name)!;
        const [first, ...rest] = this.split(branch.cases, name);
        budget.spend((rest.length * seen.size) / 4);
        for (const { value, cases } of rest.reverse())
          others.push({ cases, seen: new Map(seen).set(name, values[value]) });
        branch.cases = first!.cases;
        return seen.set(name, values[first!.value]).get(name);
      },
    };
  }

  /** Adds these cases to those in which `name` was used. */
  note(reads: Reads, name: string, cases: Cases): void {
    reads.set(name, this.sets.or(reads.get(name) ?? NONE, cases));
  }

  private variableOf(name: string): Variable {
    if (!this.variables.has(name)) this.variables.set(name, this.sets.variable(this.values.get(name)!.length));
    return this.variables.get(name)!;
  }
}

function verdictOf(run: () => unknown, owner: string, { seen }: Branch): boolean {
  try {
    return !!guardResult(run(), owner);
  } catch (cause) {
    if (cause instanceof StateMachineError) throw cause;
    const given = Array.from(seen, ([name, value]) => `${name}: ${show(value)}`).join(', ');
    throw new DefinitionError(
      `A guard of ${owner} threw${given && ` with { ${given} }`}: ${messageOf(cause)}. Mend the guard, or give values for what it reads.`,
      { code: 'GUARD_FAILED', cause },
    );
  }
}
