import type { GraphState } from '../../machine/index.js';
import { equal } from '../../values/equal.js';
import { isWithin, type Keys, valueAt, withValueAt } from '../../values/paths.js';
import type { AnswerChange, Answers } from '../answers/answers.js';
import type { Place } from '../answers/places.js';
import type { Mark } from '../route/passes.js';
import type { Projection, Way } from '../route/projection.js';
import type { HubFacts, Stop } from '../route/route.js';
import { Track } from '../route/track.js';
import { type Issue, placed } from '../steps/issues.js';
import { titleOf } from '../steps/step.js';
import type { PartPlan } from './layout.js';

/** The parts of one hub, on one track. */
export interface PartGroup<A> {
  /** In order, with the tasks that do not exist now. */
  readonly parts: readonly PartTrack<A>[];
  /** Projects the parts, and lets the guards from here on see their answers. */
  project(projection: Projection<A>, stop: Stop<A>): HubFacts;
}

/** A way that a part's route goes on by, though its guards cannot tell. */
export interface KeptWay<A> extends Way<A> {
  /** For work: the steps before it, and their answers when it succeeded. */
  readonly after: readonly GraphState<A>[];
  readonly marks: Map<Place, Mark>;
  /** Those of the answers that the work did not see, as they were skipped or not revealed. */
  readonly unasked: readonly string[];
}

/** The names of the marked answers that none of these stops asks for. */
export function unaskedBy<A>(stops: Iterable<Stop<A>>, marks: ReadonlyMap<Place, Mark>): string[] {
  const asked = new Set([...stops].flatMap((stop) => [...stop.asked, ...(stop.hub?.places ?? [])]));
  return [...marks.keys()].flatMap((place) => (asked.has(place) ? [] : place.name));
}

/** A track that may have hubs on it. */
export class HubTrack<A> extends Track<A> {
  readonly groups = new Map<GraphState<A>, PartGroup<A>>();
  /** The hubs that a timer, an `auto` link or a hook left, so that their parts need not be finished. */
  readonly waived = new Set<GraphState<A>>();
  /** Undefined for the wizard's own track. */
  readonly plan: PartPlan<A> | undefined;
  /** The innermost entry that it is, or lies in. */
  readonly entry: PartTrack<A> | undefined;

  /** Shared by all tracks of a wizard: the open entry that was tentative when the routes were last projected. */
  readonly tentative: { entry?: PartTrack<A> | undefined } = {};

  override imprintOf(place: Place): unknown {
    const print = super.imprintOf(place);
    return this.tentative.entry ? this.withoutTentative(this.resolve(place.keys), print) : print;
  }

  /**
   * `value`, which stands for the answer that is kept at `keys`, less a tentative entry. Progress and the guards after its hub
   * go by that, so that the routes are as the user would find them on leaving it.
   */
  withoutTentative(keys: Keys, value: unknown): unknown {
    const { entry } = this.tentative;
    const list = entry && !entry.isGone && entry.keys.slice(0, -1);
    if (!list || !isWithin(list, keys)) return value;
    const rest = list.slice(keys.length);
    const entries = valueAt(value, rest);
    if (!Array.isArray(entries)) return value;
    return withValueAt(
      value,
      rest,
      entries.filter((_, index) => index !== entry.index),
    );
  }

  /** A trigger skips a hub's own validation, but not its parts. */
  override isSettled(stop: Stop<A>): boolean {
    return (stop.hub?.allows !== false || this.waived.has(stop.step)) && super.isSettled(stop);
  }

  /** The parts of its hubs, or of one of them. */
  partsOf(hub?: GraphState<A>): readonly PartTrack<A>[] {
    return hub ? (this.groups.get(hub)?.parts ?? []) : [...this.groups.values()].flatMap(({ parts }) => parts);
  }

  override forgiveSealed(changes: readonly AnswerChange[]): void {
    if (!changes.length) return;
    super.forgiveSealed(changes);
    for (const { step } of this.trail.slice(0, this.sealed))
      for (const part of this.partsOf(step)) for (const track of part.withParts()) track.forgive(changes);
  }

  override withParts(tracks: Track<A>[] = []): Track<A>[] {
    tracks.push(this);
    if (this.groups.size)
      for (const { parts } of this.groups.values()) for (const part of parts) part.withParts(tracks);
    return tracks;
  }
}

/** A task, or one entry of a list. */
export class PartTrack<A> extends HubTrack<A> {
  declare readonly hub: GraphState<A>;
  declare readonly plan: PartPlan<A>;
  declare readonly entry: PartTrack<A> | undefined;
  /** By the step that was left, or by undefined for work with which the part begins. */
  readonly ways = new Map<GraphState<A> | undefined, KeptWay<A>>();
  /** Its place among the hub's parts that exist, or -1 if it does not. */
  index = -1;
  progress: 'not-started' | 'in-progress' | 'done' = 'not-started';
  /** The tasks that keep it locked. */
  waitsFor: readonly PartTrack<A>[] = [];
  /** Whether a step of it was passed before a restore, though perhaps with answers that the snapshot could not hold. */
  wasBegun = false;
  isOpen = false;
  /** How the present visit began, if not by `goTo` or `edit`. */
  openedBy: 'open' | 'add' | undefined;
  /** Whether its progress has changed since it was projected. */
  isStale = true;

  constructor(
    answers: Answers<A>,
    override readonly parent: HubTrack<A>,
    plan: PartPlan<A>,
    /** What its steps ask for, with its lists and what its tasks ask for. */
    readonly places: readonly Place[],
    /** For an entry: its list and its id. */
    private readonly list?: Place,
    id?: string,
  ) {
    super(answers, plan.first);
    Object.assign(this, { plan, hub: plan.hub, entry: list ? this : parent.entry, tentative: parent.tentative });
    Object.assign(this, { id: id ?? this.addressOf(plan.first) });
  }

  /** The name under which an entry is seen. */
  get alias(): string | undefined {
    return this.plan.list?.as;
  }

  /** Where an entry is kept. One that is gone is its alias's initial value, to which nothing can be written. */
  get keys(): Keys {
    return this.index < 0 ? [this.alias!] : [...this.parent.resolve(this.list!.keys), `${this.index}`];
  }

  /** Whether it, or a part that it lies in, does not exist. */
  get isGone(): boolean {
    return this.index < 0 || (this.parent instanceof PartTrack && this.parent.isGone);
  }

  get isOptional(): boolean {
    return this.plan.task?.optional === true;
  }

  /** Whether it lets the user go on from its hub. */
  get isFinished(): boolean {
    return this.progress === 'done' || (this.isOptional && this.progress === 'not-started');
  }

  /** Whether one of its own steps was passed or skipped. */
  get isBegun(): boolean {
    return this.wasBegun || this.passes.marks.size + this.passes.skips.size > 0;
  }

  /** Whether none of its steps was passed, and its answers are the initial ones. */
  get isUntouched(): boolean {
    const asked = this.list ? [[this.alias!]] : this.places.map(({ keys }) => keys);
    return (
      !this.isBegun &&
      asked.every((keys) => this.answers.isInitial(this.resolve(keys), keys)) &&
      !this.withParts().some((part) => (part as PartTrack<A>).isBegun)
    );
  }

  /** Whether leaving it now would drop it: it is an entry, and untouched on the visit that `add` began. */
  get isTentative(): boolean {
    return this.openedBy === 'add' && this.isUntouched;
  }

  get title(): string {
    const { task, list, first } = this.plan;
    if (list?.title) return list.title(this.answers.seenAt(this.keys, 'switches') as never, this.index);
    return (typeof task?.title === 'function' ? task.title() : task?.title) ?? titleOf(first);
  }

  /** Where `open` leads: to the first step that is not done, or as near to it as work allows; else to the first. */
  get entrance(): GraphState<A> {
    const stops = [...this.route.stops.values()].filter(({ step }) => !step.ending);
    const place = Math.max(
      stops.findIndex((stop) => !this.isSettled(stop)),
      0,
    );
    return stops[Math.min(place, this.route.beforeWork - 1)]?.step ?? this.first;
  }

  /** `step` if all before it on the route are done, or else the step that needs the user first. */
  furthestTowards(step: GraphState<A>): GraphState<A> {
    const stops = [...this.route.stops.values()].filter((stop) => !stop.step.ending).slice(0, this.route.beforeWork);
    return (stops.find((stop) => stop.step === step || !this.isSettled(stop)) ?? stops.at(-1))?.step ?? this.first;
  }

  /** Finds its route, and from that how far it is. */
  project(projection: Projection<A>): void {
    const route = (this.route = projection.route(this));
    const isDone =
      route.end === this.hub &&
      route.beforeWork === Infinity &&
      [...route.stops.values()].every((stop) => this.isSettled(stop));
    this.progress = isDone ? 'done' : this.isUntouched ? 'not-started' : 'in-progress';
    this.isStale = false;
  }

  /** Forgets all progress. */
  forget(): void {
    for (const each of [this.passes.marks, this.passes.skips, this.ways, this.waived]) each.clear();
    Object.assign(this, { wasBegun: false, issues: [], trail: [], step: undefined });
    this.touch();
  }

  /** Whether the answers before its work are as they were when it succeeded. */
  stillHolds({ marks }: KeptWay<A>): boolean {
    return [...marks].every(([place, mark]) => mark.matches(this.imprintOf(place)));
  }

  override resolve(keys: Keys): Keys {
    return keys[0] === this.alias ? [...this.keys, ...keys.slice(1)] : this.parent.resolve(keys);
  }

  override relative(keys: Keys): Keys {
    const own = this.list && this.keys;
    return own && isWithin(keys, own)
      ? [this.alias!, ...keys.slice(own.length)]
      : (this.parent.relative?.(keys) ?? keys);
  }

  override localize(issue: Issue, finder: Track<A>): Issue | undefined {
    const keys = this.answers.places.ofIssue(issue);
    if (!keys) return issue;
    const [kept, found] = [this.resolve(keys), finder.resolve(keys)];
    // Outside an entry, a path under its alias means that place in every entry.
    if (found !== keys && !equal(found, kept)) return undefined;
    const own = this.relative(kept);
    if (equal(own, keys)) return issue;
    const moved = { ...issue };
    delete moved.path;
    return placed(
      moved,
      own.map((key) => (/^\d+$/.test(key) ? +key : key)),
    );
  }

  override addressOf({ name }: GraphState<A>): string {
    return this.entry ? `${name}~${this.entry.id}` : name;
  }

  override touch(): void {
    this.isStale = true;
    this.parent.touch?.();
  }

  /** Its steps lie behind a `oneWay` link if its hub does. */
  override isSealed(): boolean {
    return this.parent.isSealed(this.hub);
  }

  override wasSkipped(step: GraphState<A>): boolean {
    return super.wasSkipped(step) || this.ways.get(step)?.bypassed === true;
  }

  override markUndone(step: GraphState<A>): void {
    super.markUndone(step);
    if (this.wasSkipped(step)) this.ways.delete(step);
  }

  override forgive(changes: readonly AnswerChange[]): void {
    super.forgive(changes);
    for (const { marks } of this.ways.values()) this.passes.forgive(changes, marks);
  }
}
