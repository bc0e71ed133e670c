import type { GraphReader, GraphState } from '../../machine/index.js';
import { show } from '../../states/arguments.js';
import { DefinitionError } from '../../states/errors.js';
import { equal } from '../../values/equal.js';
import { isWithin, type Keys, valueAt, withValueAt } from '../../values/paths.js';
import type { Aliases, Answers } from '../answers/answers.js';
import { GuardSight } from '../answers/guard-sight.js';
import type { Mask, Write } from '../answers/mask.js';
import type { Place } from '../answers/places.js';
import type { Address } from '../route/journey.js';
import { Planner } from '../route/planner.js';
import { Projection, type Way } from '../route/projection.js';
import type { Route, Stop } from '../route/route.js';
import type { Track } from '../route/track.js';
import { checkLayout } from './check-layout.js';
import { EntryList, type ListKeeper } from './entry-list.js';
import { HubJourney, type PartKeeper, partsAround } from './hub-journey.js';
import { enclosing, type Layout, layoutOf, type PartPlan } from './layout.js';
import { orderWrites } from './order-writes.js';
import { HubTrack, PartTrack, unaskedBy } from './part-track.js';
import { TaskList } from './task-list.js';

/** A step's name, and the id of an entry. */
const ADDRESS = /^(.+)~([^~]+-\d+)$/;

/** Keeps the routes true in a wizard with hubs: the wizard's own, and one for each part. */
export class HubPlanner<A> extends Planner<A> implements ListKeeper<A>, PartKeeper<A> {
  declare journey: HubJourney<A>;
  readonly layout: Layout<A>;
  epoch = 0;
  round = 0;
  /** How many ids the wizard has given out. A restart does not reset it, so that an old URL leads to no new entry. */
  entryCount: number;
  private readonly noAliases: Aliases;
  private readonly placesByPlan = new Map<PartPlan<A> | undefined, readonly Place[]>();

  constructor(graph: GraphReader<A>, answers: Answers<A>, first: GraphState<A>, previous?: Planner<A>) {
    super(graph, answers, first);
    this.layout = layoutOf(graph);
    if (!previous) checkLayout(graph, this.layout, first, answers.initial);
    this.entryCount = (previous as HubPlanner<A> | undefined)?.entryCount ?? 0;
    const aliases = [...this.layout.partsOf.values()].flatMap(([plan]) => plan!.list?.as ?? []);
    this.noAliases = new Map(aliases.map((alias) => [alias, undefined]));
    this.asked = [...this.placesIn(undefined), ...aliases.map((alias) => answers.places.named(alias))];
    this.journey = new HubJourney(this, this.withHubs(new HubTrack(answers, first)), this.journey.side);
  }

  isAlias(field: unknown): boolean {
    return this.noAliases.has(field as string);
  }

  newEntry(parent: HubTrack<A>, plan: PartPlan<A>, id = `${plan.list!.as}-${++this.entryCount}`): PartTrack<A> {
    return this.withHubs(new PartTrack(this.answers, parent, plan, this.placesIn(plan), this.listOf(plan.hub), id));
  }

  /** The lists of a track and of its tasks, which share its scope. */
  listsIn(track: HubTrack<A>): EntryList<A>[] {
    return [...track.groups.values()].flatMap((group) =>
      group instanceof EntryList ? [group] : group.parts.flatMap((task) => this.listsIn(task)),
    );
  }

  override project(): void {
    const { root, open } = this.journey;
    this.round++;
    for (const list of this.listsIn(root)) list.align();
    this.journey.rescueEditOrigin();
    root.tentative.entry = partsAround(open).find(({ isTentative }) => isTentative);
    super.project();
    // A part that has vanished under the user counts for nothing, but must still be drawn.
    const gone = partsAround(open).find(({ index }) => index < 0);
    if (gone) gone.route = new Projection(this, new GuardSight(this.answers, this.asked)).route(gone);
  }

  visitParts(projection: Projection<A>, track: Track<A>, stop: Stop<A>): void {
    stop.hub = (track as Partial<HubTrack<A>>).groups?.get(stop.step)?.project(projection, stop);
  }

  projectEntry(projection: Projection<A>, entry: PartTrack<A>): Mask {
    const { sight, counted } = projection;
    const { pinned } = sight;
    for (const list of this.listsIn(entry)) list.align();
    projection.counted = new Set();
    this.enter(sight, entry);
    entry.project(projection);
    const mask = this.maskOf(entry, entry.places, projection.counted, [entry.alias!]);
    sight.hide(this.answers.places.named(entry.alias!));
    Object.assign(sight, { pinned });
    projection.counted = counted;
    return mask;
  }

  override maskOf(scope: Track<A>, asked: readonly Place[], counted: ReadonlySet<Place>, base: Keys): Mask {
    const mask = super.maskOf(scope, asked, counted, base);
    for (const list of this.listsIn(scope as HubTrack<A>)) {
      const keys = list.place.keys.slice(base.length);
      if (list.round !== this.round) mask.at(keys).list = list;
      else if (keys.length) mask.at(keys.slice(0, -1)).inside.set(keys.at(-1)!, list.mask!);
      else return list.mask!;
    }
    return mask;
  }

  override batchesOf(writes: readonly Write[]): Iterable<readonly Write[]> {
    return orderWrites(this.answers, partsAround(this.journey.open), writes);
  }

  override forgetProjections(): void {
    this.epoch++;
  }

  override wayFrom(
    track: Track<A>,
    step: GraphState<A> | undefined,
    leadsToWork: boolean,
    stops: Route<A>['stops'],
  ): Way<A> | undefined {
    const retraced = super.wayFrom(track, step, leadsToWork);
    const way = track instanceof PartTrack && track.ways.size ? track.ways.get(step) : undefined;
    if (retraced || !way) return retraced;
    if (way.bypassed) return step === track.step ? undefined : way;
    const sawTheSame = leadsToWork && equal(unaskedBy(stops.values(), way.marks), way.unasked);
    return sawTheSame && (track as PartTrack<A>).stillHolds(way) ? way : undefined;
  }

  override aliases(track: Track<A> = this.journey.open): Aliases {
    const entries = partsAround(track).filter(({ alias }) => alias);
    if (!entries.length) return this.noAliases;
    // An entry in a task that does not exist is as hidden as the task.
    return new Map([
      ...this.noAliases,
      ...entries.map((entry) => [entry.alias!, entry.isGone ? undefined : entry.keys] as const),
    ]);
  }

  override scopeOf(track: Track<A>, keys: Keys): Track<A> {
    return partsAround(track).find(({ alias }) => alias === keys[0]) ?? this.journey.root;
  }

  override scopesOf(keys: Keys): Track<A>[] {
    return this.isAlias(keys[0]) ? this.entries().filter(({ alias }) => alias === keys[0]) : super.scopesOf(keys);
  }

  override askedIn(field: string): { scope: Track<A>; place: Place }[] {
    const lists = new Set([...this.layout.partsOf.keys()].map((hub) => this.listOf(hub)));
    const inEntries = this.entries().flatMap((scope) =>
      scope.keys[0] === field ? scope.places.map((place) => ({ scope, place })) : [],
    );
    return [...inEntries, ...super.askedIn(field)].filter(
      ({ place }) => !lists.has(place) && !place.inner.some((inner) => lists.has(inner)),
    );
  }

  override typedAt(track: Track<A>, keys: Keys, held: unknown): unknown {
    const kept = track.resolve(keys);
    return this.entries().reduce(
      (value, entry) => {
        const at = entry.origins.all.length ? entry.keys : [];
        if (at.length <= kept.length || !isWithin(at, kept)) return value;
        const rest = at.slice(kept.length);
        return withValueAt(value, rest, entry.origins.typedAt([entry.alias!], valueAt(value, rest)));
      },
      super.typedAt(track, keys, held),
    );
  }

  override markedPlaces(step: GraphState<A>): readonly Place[] {
    const list = this.listOf(step);
    return list ? [...new Set([...super.markedPlaces(step), list])] : super.markedPlaces(step);
  }

  placesBehind(step: GraphState<A>): readonly Place[] {
    const tasks = this.layout.partsOf.get(step)?.filter(({ task }) => task) ?? [];
    return [...this.markedPlaces(step), ...tasks.flatMap((plan) => this.placesIn(plan))];
  }

  override addressOf(ref: unknown): Address<A> | undefined {
    const [, name = ref, id] = (typeof ref === 'string' && ADDRESS.exec(ref)) || [];
    const { step } = super.addressOf(name)!;
    const { root, open } = this.journey;
    if (id === undefined && step.ending && open.step === step) return { track: open, step };
    const entry = id === undefined ? undefined : this.entries().find((each) => each.id === id);
    if (id !== undefined && !entry) return undefined;

    const known = partsAround(entry ?? open);
    let track: HubTrack<A> | undefined = root;
    for (const plan of enclosing(this.layout, this.layout.ownerOf.get(step)).reverse()) {
      track = (plan.list ? known : track?.partsOf(plan.hub))?.find((part) => part.plan === plan);
    }
    if (entry && track?.entry !== entry)
      return step.ending && open.entry === entry && open.step === step ? { track: open, step } : undefined;
    return track && { track, step };
  }

  override checkPart(ref: unknown): void {
    if (typeof ref === 'string' || this.taskBeginningWith(ref)) return;
    throw new DefinitionError(
      `${show(ref)} begins no task. Give the first step of a hub's task, or a part's id from the view.`,
      { code: 'INVALID_ARGUMENT' },
    );
  }

  /** The part that a user means by its id, or by its first step, if it is still there. */
  findPart(ref: unknown): PartTrack<A> | undefined {
    const plan = this.taskBeginningWith(ref);
    const part = plan
      ? this.addressOf(plan.first.state)?.track
      : this.journey.root.withParts().find(({ id }) => id && id === ref);
    return part as PartTrack<A> | undefined;
  }

  /** Whether a part exists, and its hub is on the route. */
  isLive(part: Track<A>): boolean {
    return partsAround(part).every(
      ({ index, parent, hub }) => index >= 0 && parent.route.stops.get(hub)?.hub !== undefined,
    );
  }

  protected override replay(sight: GuardSight<A>, track: Track<A>, stop: Stop<A>): void {
    const group = stop.hub && (track as HubTrack<A>).groups.get(stop.step);
    const open =
      group && partsAround(this.journey.open).find((part) => part.parent === track && part.hub === stop.step);
    // What a hub reveals may depend on its parts, so their guards cannot see it.
    super.replay(sight, track, open ? { ...stop, asked: this.factsOf(stop.step).always } : stop);
    if (!group) return;
    if (!(group instanceof EntryList)) {
      for (const task of group.parts) {
        if (task.index >= 0) this.replayRoute(sight, task, task !== open);
        if (task === open) return;
      }
    } else if (open) {
      sight.hide(group.place);
      this.enter(sight, open);
      this.replayRoute(sight, open, false);
    } else {
      group.show(sight);
    }
  }

  /** Lets guards see an entry under its alias, before any of its steps has asked. */
  private enter(sight: GuardSight<A>, entry: PartTrack<A>): void {
    sight.put([entry.alias!], this.answers.valueAt(entry.keys));
    for (const place of entry.places) sight.hide(place);
  }

  private entries(): PartTrack<A>[] {
    return (this.journey.root.withParts() as PartTrack<A>[]).filter(({ alias }) => alias);
  }

  private taskBeginningWith(ref: unknown): PartPlan<A> | undefined {
    return [...this.layout.partsOf.values()]
      .flat()
      .find(({ task, first }) => task && [task.first, first.stateClass, first.name].includes(ref as string));
  }

  private listOf(hub: GraphState<A>): Place | undefined {
    const list = this.layout.partsOf.get(hub)?.[0]!.list;
    return list && this.answers.places.named(list.list);
  }

  /** What the steps of a part, or of none, ask for: with their lists, and with what their tasks ask for. */
  private placesIn(plan: PartPlan<A> | undefined): readonly Place[] {
    let places = this.placesByPlan.get(plan);
    if (!places) {
      // What a parent asks for is among the facts of its substates, wherever they lie.
      const steps = plan ? [...plan.states] : this.graph.states().filter((state) => !this.layout.ownerOf.has(state));
      const isOwn = ({ keys }: Place): boolean => !!plan || !this.isAlias(keys[0]);
      this.placesByPlan.set(
        plan,
        (places = [...new Set(steps.flatMap((step) => this.placesBehind(step)))].filter(isOwn)),
      );
    }
    return places;
  }

  private withHubs<T extends HubTrack<A>>(track: T): T {
    for (const [hub, plans] of this.layout.partsOf) {
      if (this.layout.ownerOf.get(hub) !== track.plan) continue;
      const list = this.listOf(hub);
      const taskOf = (plan: PartPlan<A>): PartTrack<A> =>
        this.withHubs(new PartTrack(this.answers, track, plan, this.placesIn(plan)));
      track.groups.set(hub, list ? new EntryList(this, track, plans[0]!, list) : new TaskList(plans.map(taskOf)));
    }
    return track;
  }
}
