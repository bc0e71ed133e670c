import { isContainer } from '../../../values/kinds.js';
import { type Keys, keysOf, valueAt } from '../../../values/paths.js';
import type { Model, ModelState } from '../../describe/model.js';
import { type ModelPart, partsAround } from '../../describe/parts.js';
import { ALL, type Cases, type Combinations, NONE } from './combinations.js';
import { standIn, withGetters } from './stand-in.js';

/** One run of a guard. Each question narrows it to the cases that give the first answer, and leaves the rest for later runs. */
export interface Trial {
  /** `name` is the switch or path that the guard is looking for, if it has values. */
  isAmong(cases: Cases, name?: string): boolean;
  /** The value of a switch or a path that has been given some. */
  valueOf(name: string): unknown;
}

/** A switch, or a place inside one, that is not the same in all cases. */
class Spot<S> {
  readonly inside = new Map<string, Spot<S>>();
  /** Its name among the values, if it has some. */
  varied: string | undefined;
  /** If a step asks for it, the cases whose route has done so. */
  asked: Cases | undefined;
  /** The list that it is, and those whose open entry it is. */
  list: ModelPart<S> | undefined;
  isAlias = false;
  /** Itself, and the spots that hold it. */
  readonly lineage: readonly Spot<S>[];

  constructor(
    readonly keys: Keys,
    holder?: Spot<S>,
  ) {
    this.lineage = [this, ...(holder?.lineage ?? [])];
  }

  /** The names of the values at and under it. */
  variedWithin(): string[] {
    return [
      ...(this.varied === undefined ? [] : [this.varied]),
      ...[...this.inside.values()].flatMap((spot) => spot.variedWithin()),
    ];
  }
}

/** What guards see: the given values, but in a wizard only once the route has asked for them. */
export class Sight<S> {
  /** For each list, the cases that have added an entry. */
  readonly added = new Map<ModelPart<S>, Cases>();
  /** The lists that a guard has seen with entries that are all alike. */
  readonly listsRead = new Set<ModelPart<S>>();
  private readonly root = new Spot<S>([]);

  constructor(
    model: Model<S>,
    private readonly sets: Combinations,
    private readonly initial: S,
    varied: Iterable<string>,
  ) {
    for (const name of varied) this.spotOf(name).varied = name;
    if (!model.reader.isEmbedded) return;
    for (const part of model.parts) {
      const { list, as } = part.description;
      if (list === undefined) continue;
      Object.assign(this.spotOf(list), { list: part, asked: NONE });
      this.spotOf(as!).isAlias = true;
    }
    const steps = model.states.map(({ description }) => description).filter(({ transient }) => !transient);
    for (const name of steps.flatMap(({ fields }) => fields)) if (this.varies(name)) this.spotOf(name).asked = NONE;
  }

  /** From now on, guards see this answer in these cases. Returns the names of the values that it is made of. */
  ask(name: string, cases: Cases): string[] {
    if (!this.varies(name)) return [];
    const spot = this.spotOf(name);
    spot.asked = this.sets.or(spot.asked ?? ALL, cases);
    return [...spot.lineage.slice(1).flatMap(({ varied }) => varied ?? []), ...spot.variedWithin()];
  }

  /** The entries that a list starts with. */
  initialEntries({ description }: ModelPart<S>): readonly unknown[] {
    return (this.initialAt(this.keysOf(description.list!)) as unknown[] | undefined) ?? [];
  }

  /** The stand-in for the switches that a guard gets while the machine is in `state`. */
  from(state: ModelState<S>, trial: Trial): S {
    const open = partsAround(state.part);
    const known = new Map<Spot<S>, unknown>();
    const read = (spot: Spot<S>): unknown => {
      if (known.has(spot)) return known.get(spot);
      const own = ownValue(spot);
      const value = spot.inside.size && isContainer(own) ? withGetters(own, spot.inside, read) : own;
      known.set(spot, value);
      return value;
    };
    const ownValue = (spot: Spot<S>): unknown => {
      const { keys, lineage, list } = spot;
      const source = lineage.find(({ varied }) => varied !== undefined);
      const asks = lineage.flatMap(({ asked }) => asked ?? []);
      const isShown = (): boolean =>
        !asks.length ||
        trial.isAmong(
          asks.reduce((a, b) => this.sets.or(a, b)),
          source?.varied,
        );
      if (list && open.includes(list)) return this.initialAt(keys);
      if (source && isShown()) return valueAt(trial.valueOf(source.varied!), keys.slice(source.keys.length));
      if (source || !list || !isShown() || !trial.isAmong(this.added.get(list) ?? NONE)) return this.initialAt(keys);

      this.listsRead.add(list);
      const first = this.initialEntries(list);
      const { min = 0, as } = list.plan.list!;
      // A `min` that reads its own list finds it as it was.
      known.set(spot, first);
      const count = Math.max(1, (typeof min === 'number' ? min : min(switches)) - first.length);
      return [...first, ...Array.from({ length: count }, () => read(this.spotOf(as)))];
    };
    const switches = standIn(this.initial, this.root.inside, (key) => {
      const spot = this.root.inside.get(key)!;
      const isClosed = spot.isAlias && !open.some(({ description }) => description.as === key);
      return isClosed ? this.initialAt(spot.keys) : read(spot);
    });
    return switches;
  }

  keysOf(name: string): Keys {
    return keysOf(name, Object(this.initial) as object);
  }

  private initialAt([field, ...rest]: Keys): unknown {
    return valueAt((Object(this.initial) as Record<string, unknown>)[field!], rest);
  }

  private varies(name: string): boolean {
    return this.root.inside.has(this.keysOf(name)[0]!);
  }

  private spotOf(name: string): Spot<S> {
    return this.keysOf(name).reduce((holder, key) => {
      if (!holder.inside.has(key)) holder.inside.set(key, new Spot([...holder.keys, key], holder));
      return holder.inside.get(key)!;
    }, this.root);
  }
}
