import type { GraphLink, GraphState, MoveRecord } from '../../machine/index.js';
import type { Place } from '../answers/places.js';
import { Journey } from '../route/journey.js';
import type { Track } from '../route/track.js';
import { EntryList } from './entry-list.js';
import { finishesPart, type Layout, type PartPlan } from './layout.js';
import { type HubTrack, PartTrack, unaskedBy } from './part-track.js';

/** What a journey through parts needs of its wizard. */
export interface PartKeeper<A> {
  readonly layout: Layout<A>;
  /** What a step is passed with, its hub's parts included. */
  placesBehind(step: GraphState<A>): readonly Place[];
  newEntry(parent: HubTrack<A>, plan: PartPlan<A>, id?: string): PartTrack<A>;
}

/** A jump into a part that has been asked for. */
export interface Destination<A> {
  readonly step: GraphState<A>;
  /** Called when the move stands, so that a new entry is made only then. */
  part(): PartTrack<A>;
}

/** The open parts at and above `track`, outermost first. */
export function partsAround<A>(track: Track<A>): PartTrack<A>[] {
  return track.parent ? [...partsAround(track.parent), track as PartTrack<A>] : [];
}

/** Where the user is among hubs and their parts. */
export class HubJourney<A> extends Journey<A> {
  declare open: HubTrack<A>;
  declare readonly root: HubTrack<A>;
  destination: Destination<A> | undefined;
  /** Whether reaching the hub now would be leaving the part rather than finishing it. */
  private breaksOff = false;

  constructor(
    private readonly keeper: PartKeeper<A>,
    root: HubTrack<A>,
    side: Track<A>,
  ) {
    super(root, side);
  }

  override follow(move: MoveRecord<A>): void {
    const { destination } = this;
    const { from, to, edge, cuts } = move;
    this.destination = undefined;
    this.open.touch?.();
    if (!from?.transient) this.breaksOff = false;
    this.breaksOff ||= !edge || cuts || !finishesPart(from!, edge);
    if (edge || to !== destination?.step) return super.follow(move);
    this.standIn(destination.part(), to.transient ? undefined : to);
    this.breaksOff = false;
    super.follow({ ...move, from: undefined });
  }

  /** Opens `part` at `step`, as if the user had come along each route on the way. */
  standIn(part: HubTrack<A>, step: GraphState<A> | undefined): void {
    const parts = partsAround(part);
    this.closeSidePages();
    this.closeUpTo((track) => parts.includes(track));
    for (const each of parts) {
      each.parent.standAt(each.hub);
      each.isOpen = true;
      // What the user does in a part must not be dropped by skipping its hub again.
      if (each.parent.passes.skips.has(each.hub)) each.parent.markUndone(each.hub);
    }
    part.standAt(step);
    this.open = part;
  }

  /** Opens or closes parts until the innermost is of `plan`. With no entry to open, it opens one that is gone. */
  openPlan(plan: PartPlan<A> | undefined): void {
    if (!plan || partsAround(this.open).some((part) => part.plan === plan))
      return this.closeUpTo((part) => part.plan === plan);
    this.openPlan(this.keeper.layout.ownerOf.get(plan.hub));
    super.arrive(plan.hub, undefined);
    const part = plan.list
      ? this.keeper.newEntry(this.open, plan, '')
      : this.open.partsOf(plan.hub).find((task) => task.plan === plan)!;
    part.isOpen = true;
    this.open = part;
  }

  /** An edit whose origin lay in an entry that is gone goes back to that entry's hub. */
  rescueEditOrigin(): void {
    const gone = this.editOrigin && partsAround(this.editOrigin.track).find(({ alias, index }) => alias && index < 0);
    if (!gone) return;
    const isThere = this.here === gone.parent && gone.parent.step === gone.hub;
    this.editOrigin = isThere ? undefined : { track: gone.parent, step: gone.hub };
  }

  override hasReached(step: GraphState<A>): boolean {
    return [this.root, ...partsAround(this.open)].some((track) => track.hasReached(step));
  }

  protected override depart(from: GraphState<A>, to: GraphState<A>, edge: GraphLink<A> | undefined): void {
    const { open, passing, isAside } = this;
    if (open instanceof PartTrack && !isAside && passing?.stop.step === from) open.ways.delete(from);
    super.depart(from, to, edge);
    if (!edge || isAside || !open.groups.has(from)) return;
    if (this.departure.bypassed && !edge.definition.triggers) open.waived.add(from);
    else open.waived.delete(from);
  }

  protected override arrive(to: GraphState<A>, edge: GraphLink<A> | undefined): void {
    const { open, departure, isAside } = this;
    const plan = this.keeper.layout.ownerOf.get(to);
    // A dead end stays in the part, so that the way back leads into it.
    const stays = plan === open.plan || to.reversible;
    const finishes = to === open.hub && !this.breaksOff && !isAside;
    if (open instanceof PartTrack && !isAside && (stays ? edge && !to.ending && !open.hasReached(to) : finishes))
      this.keepWay(open, to);
    if (!stays) {
      // The hub has not been bypassed: its parts must still be finished.
      this.departure = { oneWay: departure.oneWay };
      this.openPlan(plan);
    }
    super.arrive(to, edge);
    this.wentOn ||= finishes;
  }

  protected override isSidePage(to: GraphState<A>, edge: GraphLink<A> | undefined): boolean {
    const isOnOuterRoute =
      !edge?.definition.aside &&
      !this.side.hasReached(to) &&
      partsAround(this.open).some(({ parent }) => parent.route.stops.has(to));
    return (
      !this.keeper.layout.ownerOf.has(to) &&
      !this.keeper.layout.partsOf.has(to) &&
      !isOnOuterRoute &&
      super.isSidePage(to, edge)
    );
  }

  /** Remembers how a part's step was left, if its guards cannot tell. */
  private keepWay(part: PartTrack<A>, to: GraphState<A>): void {
    const { bypassed, worked } = this.departure;
    if (!bypassed && !worked) return;
    const after = bypassed || !part.step ? [] : [...part.trail.map(({ step }) => step), part.step];
    const marks = part.passes.marksOf(after.flatMap((step) => this.keeper.placesBehind(step)));
    const unasked = unaskedBy(
      after.map((step) => part.route.stops.get(step)!),
      marks,
    );
    part.ways.set(part.step, { to, bypassed, worked, after, marks, unasked });
  }

  private closeUpTo(stays: (part: PartTrack<A>) => boolean): void {
    for (const part of partsAround(this.open).reverse()) {
      if (stays(part)) return;
      const group = part.parent.groups.get(part.hub);
      if (part.isTentative && !part.isGone && group instanceof EntryList) group.remove(part);
      Object.assign(part, { isOpen: false, openedBy: undefined, trail: [], step: undefined, sealed: 0 });
      part.touch();
      this.open = part.parent;
    }
  }
}
