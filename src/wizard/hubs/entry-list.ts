import { wrongArgument } from '../../states/arguments.js';
import { copy, copyData } from '../../values/copy.js';
import { alike } from '../../values/equal.js';
import type { Keys } from '../../values/paths.js';
import type { Answers, Fields } from '../answers/answers.js';
import type { GuardSight } from '../answers/guard-sight.js';
import { Mask, type Source } from '../answers/mask.js';
import type { Place } from '../answers/places.js';
import type { Projection } from '../route/projection.js';
import type { HubFacts, Stop } from '../route/route.js';
import { type Issue, placed } from '../steps/issues.js';
import type { PartPlan } from './layout.js';
import { type Match, matchEntries } from './match-entries.js';
import type { HubTrack, PartGroup, PartTrack } from './part-track.js';
import { unfinished } from './task-list.js';

const SIGHTS = ['answers', 'switches', 'inputs'] as const;

/** What a list needs of its wizard. */
export interface ListKeeper<A> {
  readonly answers: Answers<A>;
  /** Changes when all entries must be projected anew. */
  readonly epoch: number;
  /** Counts the projections. */
  readonly round: number;
  isAlias(field: unknown): boolean;
  newEntry(parent: HubTrack<A>, plan: PartPlan<A>, id?: string): PartTrack<A>;
  /** Projects an entry, and gives its mask. */
  projectEntry(projection: Projection<A>, entry: PartTrack<A>): Mask;
}

/** What an entry was when it was last projected. */
interface Projected {
  readonly isDone: boolean;
  readonly value: unknown;
  readonly print: unknown;
  readonly mask: Mask;
}

/** The entries of one list. Only those that may have changed are projected again, so a keystroke pays little for the others. */
export class EntryList<A> implements PartGroup<A> {
  parts: PartTrack<A>[] = [];
  max = Infinity;
  /** Hides each entry's abandoned branches. It is in force if the list was projected in the present round. */
  mask: Mask | undefined;
  round = -1;
  private epoch = -1;
  /** By the entries' places. */
  private projected: (Projected | undefined)[] = [];
  /** What the entries' guards have read outside the entry. */
  private readonly reads = new Map<PropertyKey, unknown>();

  constructor(
    private readonly keeper: ListKeeper<A>,
    private readonly track: HubTrack<A>,
    readonly plan: PartPlan<A>,
    readonly place: Place,
  ) {}

  /** The entries as they are kept. */
  get values(): readonly unknown[] {
    const list = this.keeper.answers.valueAt(this.keys);
    return Array.isArray(list) ? list : [];
  }

  private get keys(): Keys {
    return this.track.resolve(this.place.keys);
  }

  /** A list that is off the route has shown nothing. */
  private get shown(): readonly (Projected | undefined)[] {
    return this.round === this.keeper.round || this.track.entry ? this.projected : [];
  }

  /** For each of `given`, the entry that it equals, as typed or as shown. */
  match(given: readonly unknown[]): (Match | undefined)[] {
    const { shown } = this;
    const forms = this.values.map((value, index) => {
      const { mask, print } = shown[index] ?? {};
      return [value, ...(mask ? SIGHTS.map((sight) => mask.apply(value, print, sight)) : [])];
    });
    return matchEntries(given, forms);
  }

  /** Has one part for each value, going by position. */
  align(ids: readonly string[] = []): void {
    const { length } = this.values;
    if (length === this.parts.length) return;
    this.arrange(
      Array.from(
        { length },
        (_, index) => this.parts[index] ?? this.keeper.newEntry(this.track, this.plan, ids[index]),
      ),
    );
  }

  add(): PartTrack<A> {
    const { answers } = this.keeper;
    answers.write([[this.keys, [...this.values, copy(answers.initial[this.plan.list!.as])]]]);
    this.align();
    return this.parts.at(-1)!;
  }

  remove(entry: PartTrack<A>): void {
    const { values } = this;
    const { index } = entry;
    this.arrange(this.parts.filter((part) => part !== entry));
    this.keeper.answers.write([[this.keys, values.filter((_, place) => place !== index)]]);
  }

  /** A list that replaces this one: an entry that equals an old one keeps its id, its progress and its hidden answers. */
  merge(given: unknown[], keys: Keys, source: Source): unknown {
    const { values, parts } = this;
    const matches = this.match(given);
    const twins = new Set(given.filter((_, place) => matches[place]));
    const merged = matches.map((match, place) => {
      // One object twice would be two entries that change together.
      if (!match) return twins.has(given[place]) || !twins.add(given[place]) ? copyData(given[place]) : given[place];
      const { index, isSameObject } = match;
      if (!isSameObject) return values[index];
      const mask = given[place] === values[index] ? undefined : this.shown[index]?.mask;
      return mask ? mask.merge(given[place], values[index], [...keys, `${index}`], source) : given[place];
    });
    if (!source.isTrial)
      this.arrange(
        matches.map((match) => (match && parts[match.index]) ?? this.keeper.newEntry(this.track, this.plan)),
      );
    return merged;
  }

  project(projection: Projection<A>, stop: Stop<A>): HubFacts {
    const { keeper, place, parts, values } = this;
    const { sight } = projection;
    const prints = keeper.answers.imprintAt(this.keys) as readonly unknown[];

    sight.hide(place);
    const { seen } = sight;
    const isFresh =
      this.epoch === keeper.epoch &&
      [...this.reads].every(([field, value]) => alike((seen as Fields)[field as string], value));
    if (!isFresh) this.reads.clear();
    sight.seen = this.watching(seen as object) as A;
    const tentative = this.track.tentative.entry;
    let { length } = parts;
    let allDone = true;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index]!;
      const value = values[index];
      const print = prints[index];
      let last = this.projected[index];
      if (!isFresh || !last || part.isStale || part.isOpen || last.value !== value || last.print !== print) {
        const mask = keeper.projectEntry(projection, part).reusing(last?.mask);
        if (mask !== last?.mask) this.mask = undefined;
        this.projected[index] = last = { isDone: part.progress === 'done', value, print, mask };
      }
      if (part === tentative) length--;
      else allDone &&= last.isDone;
    }
    sight.seen = seen;
    this.epoch = keeper.epoch;
    this.round = keeper.round;
    this.mask ??= this.joinMasks();

    const list = keeper.answers.valueAt(this.keys) ?? [];
    if (!Array.isArray(list))
      stop.failure = { error: wrongArgument(`"${place.name}", which ${stop.step.name} repeats,`, 'a list', list) };
    projection.counted.add(place);
    this.show(sight);
    const { min: least = 0, max: most = Infinity } = this.plan.list!;
    const min = typeof least === 'number' ? least : projection.read(least, stop, 0);
    const max = (this.max = typeof most === 'number' ? most : projection.read(most, stop, Infinity));
    const ofLength = issuesOfLength(place, length, min, max);
    return {
      list: place,
      places: [place],
      allows: allDone && !ofLength.length,
      issues: () => [...ofLength, ...unfinished(parts)],
    };
  }

  /** Lets guards see the list, less its entries' abandoned branches. */
  show(sight: GuardSight<A>): void {
    const { answers } = this.keeper;
    const { keys, mask } = this;
    if (!mask || !answers.has(keys)) return;
    const shown = this.track.withoutTentative(
      keys,
      mask.apply(answers.valueAt(keys), answers.imprintAt(keys), 'switches'),
    );
    sight.put(this.place.keys, shown);
    sight.pinned = [...sight.pinned, [this.place.keys, shown]];
  }

  private arrange(parts: PartTrack<A>[]): void {
    this.projected = parts.map(({ index }) => this.projected[index]);
    this.mask = undefined;
    for (const part of this.parts) part.isStale ||= parts[part.index] !== part;
    for (const part of this.parts) part.index = -1;
    parts.forEach((part, index) => (part.index = index));
    this.parts = parts;
    this.track.touch?.();
  }

  private joinMasks(): Mask {
    const joined = Object.assign(new Mask(), { list: this });
    this.projected.forEach((entry, index) => {
      const { inside, hidden, input, list } = entry!.mask;
      if (inside.size || hidden || input || list) joined.inside.set(`${index}`, entry!.mask);
    });
    return joined;
  }

  private watching(seen: object): object {
    const { reads, keeper, track } = this;
    return new Proxy(seen, {
      get(target, field, receiver) {
        const value: unknown = Reflect.get(target, field, receiver);
        const isOutside = !keeper.isAlias(field) || track.resolve([field as string])[0] !== field;
        if (isOutside && !reads.has(field)) reads.set(field, copyData(value));
        return value;
      },
    });
  }
}

function issuesOfLength({ keys }: Place, length: number, min: number, max: number): Issue[] {
  if (length < min)
    return [placed({ message: `Add at least ${min}${length ? ` in all` : ''}.`, code: 'too-few' }, keys)];
  return length > max
    ? [placed({ message: `There may be at most ${max}. Remove ${length - max}.`, code: 'too-many' }, keys)]
    : [];
}
