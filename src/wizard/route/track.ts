import type { GraphState } from '../../machine/index.js';
import type { Keys } from '../../values/paths.js';
import type { AnswerChange, Answers } from '../answers/answers.js';
import { Origins } from '../answers/origins.js';
import type { Place } from '../answers/places.js';
import type { Issue } from '../steps/issues.js';
import { type Mark, Passes } from './passes.js';
import { type Passage, placesOf, type Route, type Stop } from './route.js';

/** An issue that a submit found with a step's answers. It is shown on that step until it ends. */
export interface LastingIssue<A> {
  readonly step: GraphState<A>;
  readonly issue: Issue;
  /** The answers whose change ends it. */
  readonly marks: Map<Place, Mark>;
}

/** One line of steps, and how far the user has come on it: the wizard's own, its side pages, or a part of a hub. */
export class Track<A> {
  /** A part's, for `open` and `remove`. */
  readonly id: string = '';
  /** The steps behind the current one. */
  trail: Passage<A>[] = [];
  /** The current step; while a transient state runs, the step before it. */
  step: GraphState<A> | undefined;
  /** How many steps of the trail lie behind a `oneWay` link. */
  sealed = 0;
  issues: readonly LastingIssue<A>[] = [];
  route: Route<A> = { stops: new Map(), known: false, beforeWork: Infinity };
  readonly passes: Passes<A> = new Passes(this);
  /** The wizard's own track and each entry of a list are a scope of answers. These are its places that count, and their origins. */
  counted: ReadonlySet<Place> = new Set();
  readonly origins: Origins<A>;
  /** For a part: the hub at which it ends, and the track of that. */
  readonly hub: GraphState<A> | undefined;
  readonly parent: Track<A> | undefined;

  constructor(
    protected readonly answers: Answers<A>,
    /** The state in which it begins. */
    readonly first: GraphState<A>,
  ) {
    this.origins = new Origins(answers, (keys) => this.resolve(keys));
  }

  /** The current step on the route. */
  get stop(): Stop<A> | undefined {
    return this.step && this.route.stops.get(this.step);
  }

  /** Where an answer that its steps know by `keys` is kept. */
  resolve(keys: Keys): Keys {
    return keys;
  }

  /** What the progress goes by: the imprint of the answer that its steps know as `place`. */
  imprintOf({ keys }: Place): unknown {
    return this.answers.imprintAt(this.resolve(keys));
  }

  /** The text by which `goTo` and URLs know one of its steps. */
  addressOf(step: GraphState<A>): string {
    return step.name;
  }

  /** The keys by which its steps know the answer that is kept at `keys`. */
  relative?(keys: Keys): Keys;

  /** An issue that was found in `finder`, as its own steps would put it; undefined if it is about another entry. */
  localize?(issue: Issue, finder: Track<A>): Issue | undefined;

  /** Called when its progress has changed. */
  touch?(): void;

  /** This track and all that lie inside it. */
  withParts(): Track<A>[] {
    return [this];
  }

  isDone(stop: Stop<A>): boolean {
    return stop.skipped || (stop.hub?.allows !== false && this.passes.holds(stop.step, placesOf(stop)));
  }

  /** Whether the wizard may go on past this step. */
  isSettled(stop: Stop<A>): boolean {
    return stop.bypassed === true || this.isDone(stop);
  }

  /** Whether the step was left unanswered when the user was last on it. */
  wasSkipped(step: GraphState<A>): boolean {
    return this.passes.skips.has(step);
  }

  markDone(stop: Stop<A>): void {
    this.passes.pass(stop.step, placesOf(stop));
    this.touch?.();
  }

  markUndone(step: GraphState<A>): void {
    this.passes.undo(step);
    this.touch?.();
  }

  /** Keeps steps done despite changes that are not the user's: all of them, or these. */
  forgive(changes: readonly AnswerChange[], steps: Iterable<GraphState<A>> = this.passes.marks.keys()): void {
    for (const step of steps) this.passes.forgive(changes, this.passes.marks.get(step));
  }

  /** Keeps done what lies behind a `oneWay` link. */
  forgiveSealed(changes: readonly AnswerChange[]): void {
    this.forgive(changes, changes.length ? this.trail.slice(0, this.sealed).map(({ step }) => step) : []);
  }

  /** The stops of the trail. */
  behind(): Stop<A>[] {
    return this.trail.map(({ step }) => this.route.stops.get(step)!);
  }

  /** The first step behind that must be passed again before the wizard goes on. */
  firstUnfinished(): Stop<A> | undefined {
    return this.behind().find((stop) => !this.isSettled(stop));
  }

  /** The place of `step` on the trail; the trail's length for the current step; else -1. */
  placeOf(step: GraphState<A>): number {
    return step === this.step ? this.trail.length : this.trail.findIndex((passage) => passage.step === step);
  }

  /** Whether `step` is the current one or lies behind it. */
  hasReached(step: GraphState<A>): boolean {
    return this.placeOf(step) >= 0;
  }

  /** Whether `step` lies behind a `oneWay` link. */
  isSealed(step: GraphState<A>): boolean {
    return this.sealed > 0 && this.hasReached(step) && this.placeOf(step) < this.sealed;
  }

  /** A migration may have renamed two steps to one, and a route has each step once. */
  listEachOnce(): void {
    const listed = new Set([this.step]);
    const sealed = this.trail.slice(0, this.sealed);
    this.trail = this.trail.filter(({ step }) => !listed.has(step) && listed.add(step));
    this.sealed = this.trail.filter((passage) => sealed.includes(passage)).length;
  }

  /** Makes `step`, which is on the route, the current one, as if the user had come along the route. */
  standAt(step: GraphState<A> | undefined): void {
    const stops = [...this.route.stops.values()];
    const place = stops.findIndex((stop) => stop.step === step);
    this.trail = stops.slice(0, Math.max(place, 0));
    this.step = step;
  }
}
