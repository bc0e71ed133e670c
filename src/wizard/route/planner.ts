import type { GraphLink, GraphReader, GraphState } from '../../machine/index.js';
import { wrongArgument } from '../../states/arguments.js';
import type { StateRef } from '../../states/state.js';
import type { Keys } from '../../values/paths.js';
import type { Aliases, Answers } from '../answers/answers.js';
import { GuardSight } from '../answers/guard-sight.js';
import { hideAbandoned } from '../answers/hiding.js';
import type { Mask, Write } from '../answers/mask.js';
import type { Place } from '../answers/places.js';
import { firstLanding } from '../steps/links.js';
import { type Address, Journey } from './journey.js';
import { endMendedIssues } from './lasting-issues.js';
import { Projection, type Projector, type Way } from './projection.js';
import type { Route, Stop } from './route.js';
import { factsReader, type StepFacts } from './step-facts.js';
import { Track } from './track.js';

const NO_ALIASES: Aliases = new Map();

/** Keeps the routes, and with them which answers count, true to the answers and to where the user is. */
export class Planner<A> implements Projector<A> {
  journey: Journey<A>;
  readonly factsOf: (step: GraphState<A>) => StepFacts<A>;
  /** What any step asks for, outside the entries of lists. */
  asked: readonly Place[];
  /** Whether any answer is shown otherwise in an input than in the answers. */
  hasInputs = false;
  private sightSoFar: GuardSight<A> | undefined;
  /** While a track is retraced: how each step of it was left. */
  private retraced: { readonly track: Track<A>; readonly ways: Map<unknown, Way<A>> } | undefined;

  constructor(
    readonly graph: GraphReader<A>,
    readonly answers: Answers<A>,
    first: GraphState<A>,
  ) {
    this.factsOf = factsReader(answers.places);
    this.asked = [...new Set(graph.states().flatMap((step) => this.factsOf(step).declared))];
    this.journey = new Journey(new Track(answers, first), new Track(answers, first));
  }

  /** Projects the routes, and has the answers shown as they demand. */
  project(): void {
    const { root, side } = this.journey;
    const projection = new Projection(this, this.beginSight());
    root.route = projection.route(root);

    endMendedIssues(side);
    const pages = side.step ? [...side.trail.map(({ step }) => step), side.step] : [];
    const onSide = side.step && new Projection(this, this.sightAtStep());
    side.route = { ...side.route, stops: new Map(pages.map((page) => [page, onSide!.visit(side, page, {})])) };
    for (const place of [...this.askedAside(), ...(side.stop?.asked ?? [])]) projection.counted.add(place);

    this.sightSoFar = undefined;
    this.answers.show(this.maskOf(root, this.asked, projection.counted, []), this.aliases());
  }

  /** What the current state's guards see: the answers that the route has asked for up to here. */
  guardsSee(): A {
    if (!this.sightSoFar) {
      const { side } = this.journey;
      this.sightSoFar = this.sightAtStep();
      for (const stop of side.route.stops.values()) this.replay(this.sightSoFar, side, stop);
    }
    return this.sightSoFar.seen;
  }

  /** The wizard has crossed to the next step of the route, which therefore stays as it is. */
  advance(): void {
    const { open } = this.journey;
    if (this.sightSoFar) this.replay(this.sightSoFar, open, open.stop!);
  }

  /**
   * Makes the trail of an open track what today's graph and answers give. Returns whether that leads to the current
   * step; if not, the trail holds all steps that the user can reach.
   */
  retrace(track: Track<A>): boolean {
    const { journey } = this;
    const { crossing } = journey;
    const { trail, step, sealed } = track;
    const went = [...trail.map((passage) => passage.step), step!];
    const ways = new Map(trail.map((passage, place) => [passage.step, { ...passage, to: went[place + 1]! }]));
    const first = firstLanding(track.first);
    Object.assign(track, { trail: trail.slice(0, sealed), step: sealed || first.transient ? went[sealed] : first });
    this.retraced = { track, ways };
    journey.crossing = true;
    track.touch?.();
    this.project();

    const stops = [...track.route.stops.values()].slice(0, track.route.beforeWork);
    const end = stops.findIndex((stop) => stop.step === step);
    Object.assign(track, { trail: end < 0 ? stops.filter((stop) => !stop.step.ending) : stops.slice(0, end), step });
    this.retraced = undefined;
    journey.crossing = crossing;
    track.touch?.();
    this.project();
    return end >= 0;
  }

  wayFrom(
    track: Track<A>,
    step: GraphState<A> | undefined,
    leadsToWork: boolean,
    stops?: Route<A>['stops'],
  ): Way<A> | undefined;
  wayFrom(track: Track<A>, step: GraphState<A> | undefined, leadsToWork: boolean): Way<A> | undefined {
    const way = track === this.retraced?.track ? this.retraced.ways.get(step) : undefined;
    return way && (way.bypassed || way.worked || leadsToWork) ? way : undefined;
  }

  beginsAfresh(track: Track<A>): boolean {
    return track === this.retraced?.track || track.hub !== undefined;
  }

  /** The track whose `origins` are those of the answer that `track` knows by `keys`. */
  scopeOf(track: Track<A>, keys: Keys): Track<A>;
  scopeOf(): Track<A> {
    return this.journey.root;
  }

  /** `held`, the value that `track` knows by `keys`, as it was typed before any schema saw it. */
  typedAt(track: Track<A>, keys: Keys, held: unknown): unknown {
    return this.scopeOf(track, keys).origins.typedAt(keys, held);
  }

  /** Whether a step that counts, other than `stop`, asks for just this place. */
  isAskedElsewhere(track: Track<A>, keys: Keys, stop: Stop<A>): boolean {
    const isIt = (place: Place): boolean => place.keys === keys;
    const counted = this.scopeOf(track, keys).counted;
    return !stop.asked.some(isIt) && [...counted].some(isIt);
  }

  /** The scopes that have an answer by these keys: for an alias, every entry that goes by it. */
  scopesOf(keys: Keys): Track<A>[];
  scopesOf(): Track<A>[] {
    return [this.journey.root];
  }

  /** What steps ask for in a field, repeated lists apart, with the scope of each. */
  askedIn(field: string): { readonly scope: Track<A>; readonly place: Place }[] {
    return this.answers.places.inField(field).map((place) => ({ scope: this.journey.root, place }));
  }

  /** All places that a step may be passed with. */
  markedPlaces(step: GraphState<A>): readonly Place[] {
    return this.factsOf(step).declared;
  }

  /** The step that a user means, if it is still there. */
  addressOf(ref: unknown): Address<A> | undefined {
    return { track: this.journey.root, step: this.graph.landing(this.graph.stateOf(ref as StateRef<A>)) };
  }

  /** Throws unless `ref` can mean a part: it is an id, or the first step of a task. */
  checkPart(ref: unknown): void {
    if (typeof ref !== 'string')
      throw wrongArgument('A part', "a part's id, or the first step of one of a Hub's tasks", ref);
  }

  /** Called before each navigation, since guards may read more than the answers. */
  forgetProjections?(): void;

  /** What was given together, in the order and the portions in which it must be taken. */
  batchesOf?(writes: readonly Write[]): Iterable<readonly Write[]>;

  /** The names under which the entries that `track` lies in are seen. */
  aliases(track?: Track<A>): Aliases;
  aliases(): Aliases {
    return NO_ALIASES;
  }

  /** The mask for the answer at `base`, which `scope` is the scope of. */
  maskOf(scope: Track<A>, asked: readonly Place[], counted: ReadonlySet<Place>, base: Keys): Mask {
    const mask = hideAbandoned(this.answers, asked, counted, base, (keys) => scope.resolve(keys));
    scope.counted = counted;
    scope.origins.follow();
    scope.origins.addTo(mask, base);
    this.hasInputs ||= scope.origins.all.length > 0;
    return mask;
  }

  /**
   * Whether taking `link` submits: it completes the wizard, or begins work that leads on. Work that can only come back or
   * exit, such as saving a draft, does not. From a side page, only reaching a final state does.
   */
  submits(link: GraphLink<A>): boolean {
    const { graph, journey } = this;
    const isAside = journey.isAside || link.definition.aside;
    const first = graph.landing(link.target);
    const isAhead = (state: GraphState<A>): boolean => state.ending !== 'exit' && !journey.open.hasReached(state);
    return this.reachedFrom(first, (state) => state.transient && isAhead(state)).some(
      (state) =>
        isAhead(state) &&
        (state.ending || (!isAside && (state.transient ? !this.factsOf(state).links.length : state !== first))),
    );
  }

  /** Whether a side page's link begins the route's own submit, which would pass the step that was left unchecked. */
  submitsFromSide(link: GraphLink<A> | undefined): boolean {
    const { side, root } = this.journey;
    const work = side.step && link?.target;
    if (!work?.transient || !this.leadsTo(root.step!, work)) return false;
    return this.reachedFrom(work, ({ transient }) => transient).some(
      (state) => state.ending === 'final' || (state.transient && this.factsOf(state).isLast),
    );
  }

  /** Whether plain links, whatever their guards, lead from one state to the other. */
  leadsTo(from: GraphState<A>, to: GraphState<A>): boolean {
    return this.reachedFrom(from, () => true).includes(to);
  }

  /** `start`, and what plain links reach from it across the states that they may `cross`. */
  private reachedFrom(start: GraphState<A>, cross: (state: GraphState<A>) => boolean): GraphState<A>[] {
    const reached = new Set([start]);
    for (const state of reached)
      for (const { target } of cross(state) ? this.factsOf(state).links : []) reached.add(this.graph.landing(target));
    return [...reached];
  }

  /** Lets guards see what a step of a route asks for. */
  protected replay(sight: GuardSight<A>, track: Track<A>, { asked }: Stop<A>): void {
    for (const { keys } of asked) sight.reveal(keys, track.resolve(keys));
  }

  /** Lets guards see what the route of `track` asks for: all of it, or up to the current step. */
  protected replayRoute(sight: GuardSight<A>, track: Track<A>, whole: boolean): void {
    if (!whole && !track.step) return;
    for (const stop of track.route.stops.values()) {
      this.replay(sight, track, stop);
      if (!whole && stop.step === track.step) return;
    }
  }

  private sightAtStep(): GuardSight<A> {
    const sight = this.beginSight();
    this.replayRoute(sight, this.journey.root, false);
    return sight;
  }

  private beginSight(): GuardSight<A> {
    const sight = new GuardSight(this.answers, this.asked);
    for (const { keys } of this.askedAside()) sight.reveal(keys, keys);
    return sight;
  }

  /** What the side pages that are done ask for. */
  askedAside(): Place[] {
    const { passes } = this.journey.side;
    return [...passes.marks].flatMap(([page, marks]) =>
      passes.holds(page, [...marks.keys()]) ? [...marks.keys()] : [],
    );
  }
}
