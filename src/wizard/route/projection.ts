import type { GraphLink, GraphReader, GraphState } from '../../machine/index.js';
import { guardResult } from '../../states/arguments.js';
import { NONE } from '../../states/declaration.js';
import type { Guard } from '../../states/link.js';
import type { GuardSight } from '../answers/guard-sight.js';
import type { Place } from '../answers/places.js';
import { firstLanding } from '../steps/links.js';
import type { Journey } from './journey.js';
import { endMendedIssues } from './lasting-issues.js';
import type { Leaving, Route, Stop } from './route.js';
import type { StepFacts } from './step-facts.js';
import type { Track } from './track.js';

/** How a step was once left, where guards cannot tell: through work, or by a trigger. */
export interface Way<A> extends Leaving {
  readonly to: GraphState<A>;
}

/** What a projection asks of its wizard. */
export interface Projector<A> {
  readonly graph: GraphReader<A>;
  readonly journey: Journey<A>;
  factsOf(step: GraphState<A>): StepFacts<A>;
  /** The way on from `step`, or from the track's beginning, if the route is to go on as it went. */
  wayFrom(
    track: Track<A>,
    step: GraphState<A> | undefined,
    leadsToWork: boolean,
    stops: Route<A>['stops'],
  ): Way<A> | undefined;
  /** Whether a parent that resumes is to be entered as on a first visit. */
  beginsAfresh(track: Track<A>): boolean;
  /** Projects the parts of the step, if it is a hub. */
  visitParts?(projection: Projection<A>, track: Track<A>, stop: Stop<A>): void;
}

/** One pass along the routes, with the answers as they are. It takes linear time. */
export class Projection<A> {
  /** What the steps so far ask for. */
  counted = new Set<Place>();

  constructor(
    private readonly projector: Projector<A>,
    readonly sight: GuardSight<A>,
  ) {}

  /** The steps behind, and from there each step's first active plain link to a step that is not yet on the route. */
  route(track: Track<A>): Route<A> {
    const { projector, sight } = this;
    const { graph, journey } = projector;
    const stops = new Map<GraphState<A>, Stop<A>>();
    const landing = projector.beginsAfresh(track) ? firstLanding : graph.landing;
    /** The transient states since the last step. One may lie on the route twice, but not twice in a row. */
    const passedThrough = new Set<GraphState<A>>();
    const leadsOn = (link: GraphLink<A>): boolean => {
      const to = landing(link.target);
      return !(to.transient ? passedThrough : stops).has(to) && graph.guardsPass(link, sight.seen);
    };

    endMendedIssues(track);
    for (const passage of track.trail) stops.set(passage.step, this.visit(track, passage.step, passage));
    const work = track === journey.open && !journey.isAside ? journey.work : undefined;
    if (work && track.step) stops.set(track.step, this.visit(track, track.step, {}));
    let state = work ?? track.step ?? (track.first.transient && projector.wayFrom(track, undefined, true, stops)?.to);
    let beforeWork = Infinity;

    for (state ||= landing(track.first); state !== track.hub;) {
      const facts = projector.factsOf(state);
      let stop: Stop<A> | undefined;
      if (state.transient) {
        passedThrough.add(state);
        beforeWork = Math.min(beforeWork, stops.size);
      } else {
        if (passedThrough.size) passedThrough.clear();
        stops.set(state, (stop = this.visit(track, state, undefined, facts)));
      }
      const link: GraphLink<A> | undefined = stop?.skipped ? stop.skipLink : firstOrNone(facts.links, leadsOn);
      const to: GraphState<A> | undefined = link && landing(link.target);
      const way: Way<A> | undefined = stop && projector.wayFrom(track, state, to?.transient === true, stops);
      if (way && !stops.has(way.to)) {
        Object.assign(stop!, { bypassed: way.bypassed, worked: way.worked });
        state = way.to;
      } else if (to && !(stop?.skipped && stops.has(to))) {
        if (stop && !to.transient && !to.ending) stop.crossing = link;
        state = to;
      } else break;
    }
    return { stops, end: state, known: state === track.hub || projector.factsOf(state).isLast, beforeWork };
  }

  /** Finds what a step asks for, and lets the guards from here on see it. One that was `left` lies behind. */
  visit(track: Track<A>, step: GraphState<A>, left?: Leaving, facts = this.projector.factsOf(step)): Stop<A> {
    const { projector, sight } = this;
    const { always, declared, revealed, links } = facts;
    const stop: Stop<A> = {
      step,
      bypassed: left?.bypassed,
      worked: left?.worked,
      asked: always,
      skipped: projector.journey.isSkipped(track, step),
      skipLink: undefined,
      crossing: undefined,
      hub: undefined,
    };
    if (!left && (stop.skipped || step === track.step)) {
      stop.skipLink = firstOrNone(
        links,
        (link) => !!link.definition.skippable && projector.graph.isActive(link, sight.seen),
      );
      stop.skipped &&= stop.skipLink !== undefined;
    }
    if (stop.skipped) return Object.assign(stop, { asked: NONE });

    this.ask(track, always);
    projector.visitParts?.(this, track, stop);
    if (!revealed.length) return stop;
    const asked = new Set(always);
    for (const { places, guards } of revealed) {
      if (!guards.every((guard) => this.holds(guard, stop))) continue;
      this.ask(track, places);
      for (const place of places) asked.add(place);
    }
    stop.asked = declared.filter((place) => asked.has(place));
    return stop;
  }

  /** These places count from here on. */
  ask(track: Track<A>, places: Iterable<Place>): void {
    for (const place of places) {
      this.counted.add(place);
      this.sight.reveal(place.keys, track.resolve(place.keys));
    }
  }

  /** What a guard of a step's fields or tasks says. One that fails hides nothing, and the step cannot be passed. */
  holds(guard: Guard<A>, stop: Stop<A>): boolean {
    return !!this.read(guard, stop, true);
  }

  /** What a function of the answers gives, or `fallback` if it fails. */
  read<T>(compute: (answers: A) => T, stop: Stop<A>, fallback: T): T {
    try {
      return guardResult(compute(this.sight.seen), stop.step.name);
    } catch (error) {
      stop.failure ??= { error };
      return fallback;
    }
  }
}

/** A guard ahead may throw on an answer that is not yet given. That hides the rest of the route, and is no error until `next` meets it. */
export function firstOrNone<A>(
  links: readonly GraphLink<A>[],
  test: (link: GraphLink<A>) => boolean,
): GraphLink<A> | undefined {
  try {
    return links.find(test);
  } catch {
    return undefined;
  }
}
