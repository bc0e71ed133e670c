import type { GraphLink, GraphState, MoveRecord } from '../../machine/index.js';
import type { Leaving, Stop } from './route.js';
import type { Track } from './track.js';

/** One step, and the track that it is on. */
export interface Address<A> {
  readonly track: Track<A>;
  readonly step: GraphState<A>;
}

/** How the current step was left, while transient states run. */
export interface Departure extends Leaving {
  readonly oneWay?: boolean;
}

/** The step that `next`, `skip` or a crossing is leaving. It is done as soon as its link is taken. */
export interface Passing<A> {
  readonly stop: Stop<A>;
  readonly skips: boolean;
}

/** Where the user is, and how each move of the machine changes that. */
export class Journey<A> {
  /** The innermost open part, or `root`. */
  open: Track<A>;
  /** Whether an `aside` link has led away from the current step. */
  isAside = false;
  /** The side pages that were done, but with an answer that a snapshot could not hold. A submit shows each once more. */
  readonly owed = new Set<GraphState<A>>();
  /** The transient state that the machine is in. */
  work: GraphState<A> | undefined;
  departure: Departure = {};
  passing: Passing<A> | undefined;
  /** Whether `goTo` or an edit is on its way, so that the current step is not on screen. */
  crossing = false;
  /** Whether the last move to a step led on, rather than back. */
  wentOn = false;
  /** Whether `next` has passed the last step. */
  completed = false;
  /** Where the edit in hand began. */
  editOrigin: Address<A> | undefined;

  constructor(
    readonly root: Track<A>,
    /** Its trail and its step are the side pages that are open. */
    readonly side: Track<A>,
  ) {
    this.open = root;
  }

  /** The track of the page to draw. */
  get here(): Track<A> {
    return this.side.step ? this.side : this.open;
  }

  /** Whether what `step` asks for is left out, since `skip` has left it and it is not on screen again. */
  isSkipped(track: Track<A>, step: GraphState<A>): boolean {
    if (step !== track.step) return track.passes.skips.has(step);
    if (this.passing?.stop.step === step) return this.passing.skips;
    return track === this.open && !this.isAside && (this.crossing || !!this.work) && track.passes.skips.has(step);
  }

  /** Whether the user may go back to this step, which is the current one or lies behind it. */
  canReturnTo(track: Track<A>, place: number): boolean {
    return place >= track.sealed && !this.departure.oneWay;
  }

  /** Where `previous` leads. */
  previousStep(): GraphState<A> | undefined {
    const { open, side, work } = this;
    if (this.isAside)
      return this.departure.oneWay ? undefined : ((work ? side.step : side.trail.at(-1)?.step) ?? open.step);
    let place = open.trail.length - (work ? 0 : 1);
    // From a dead end, even a step that a trigger left is where the user was.
    while (!work && !open.step?.ending && open.trail[place]?.bypassed) place--;
    const step = work ? open.step : open.trail[place]?.step;
    return this.canReturnTo(open, step ? place : 0) ? (step ?? open.hub) : undefined;
  }

  /** The step to return to from work that failed. */
  get stepBeforeWork(): GraphState<A> | undefined {
    return this.here.step ?? this.open.hub;
  }

  follow({ from, to, edge }: MoveRecord<A>): void {
    if (edge?.definition.aside) this.isAside = true;
    if (from && !from.transient) this.depart(from, to, edge);
    this.departure = { ...this.departure, worked: this.departure.worked || to.transient };
    if (edge?.definition.oneWay) this.departure = { ...this.departure, oneWay: true };
    this.passing = undefined;
    this.work = to.transient ? to : undefined;
    if (to.transient) return;
    this.owed.delete(to);

    if (this.isAside && this.isSidePage(to, edge)) this.wentOn = moveAlong(this.side, to, {});
    else this.arrive(to, edge);
    this.departure = {};
    if (!this.isAside && to === this.editOrigin?.step && this.open === this.editOrigin.track)
      this.editOrigin = undefined;
  }

  /** Whether `step` is the current one or lies behind it, on any open track. */
  hasReached(step: GraphState<A>): boolean {
    return this.open.hasReached(step);
  }

  protected depart(from: GraphState<A>, to: GraphState<A>, edge: GraphLink<A> | undefined): void {
    const { here, passing, isAside } = this;
    const passed = from === passing?.stop.step && edge?.definition.kind === 'plain' && !edge.definition.aside;
    // The step that an `aside` link leaves has not been bypassed: it must still be answered.
    this.departure = { bypassed: !passed && !isAside };
    if (!passed) {
      if (edge && !isAside) here.passes.skips.delete(from);
      return;
    }
    // "Add another" is asked again in each round, and its action may have emptied the answers that validated.
    if (here.hasReached(to)) here.markUndone(from);
    else if (passing.skips) here.passes.skip(from);
    else here.markDone(passing.stop);
    if (!this.crossing && !passing.skips) here.issues = here.issues.filter(({ step }) => step !== from);
  }

  /** The machine has reached a step that is no side page. */
  protected arrive(to: GraphState<A>, edge: GraphLink<A> | undefined): void {
    const { open, departure } = this;
    if (this.isAside && !to.ending && !open.hasReached(to)) catchUp(open, to);
    this.closeSidePages();
    this.wentOn = moveAlong(open, to, departure);
    // A way back undoes the departure, and with it a point of no return that was part of it.
    const seals = this.wentOn ? departure.oneWay : edge?.definition.oneWay;
    open.sealed = seals ? open.trail.length : Math.min(open.sealed, open.trail.length);
  }

  protected closeSidePages(): void {
    this.isAside = false;
    this.side.standAt(undefined);
  }

  /** A side page's link to a step of the route leads back onto it, so that none is passed unseen. */
  protected isSidePage(to: GraphState<A>, edge: GraphLink<A> | undefined): boolean {
    if (to.ending || this.hasReached(to)) return false;
    return edge?.definition.aside === true || this.side.hasReached(to) || !this.open.route.stops.has(to);
  }
}

/** A side page leads to a step ahead, so the steps between come to lie behind, and must be passed like any there. */
function catchUp<A>(track: Track<A>, to: GraphState<A>): void {
  const { stops, known, beforeWork } = track.route;
  if (known && !stops.has(to)) return;
  const all = [...stops.values()];
  track.trail = stops.has(to) ? all.slice(0, all.indexOf(stops.get(to)!)) : all;
  track.step = undefined;
  // Work between them has not run.
  const lastBeforeWork = track.trail[beforeWork - 1];
  if (lastBeforeWork) track.markUndone(lastBeforeWork.step);
}

/** A move to a step that is already behind cuts the trail back to it. Returns whether it led on instead. */
function moveAlong<A>(track: Track<A>, to: GraphState<A>, { bypassed, worked }: Leaving): boolean {
  const behind = track.placeOf(to);
  if (behind >= 0) track.trail.length = behind;
  else if (track.step) track.trail.push({ step: track.step, bypassed, worked });
  track.step = to;
  return behind < 0;
}
