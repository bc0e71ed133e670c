import type { GraphLink, GraphState } from '../../machine/index.js';
import type { Place } from '../answers/places.js';
import type { Issue } from '../steps/issues.js';

/** How a step was left, where that was not by a plain link straight to the next. */
export interface Leaving {
  /** A trigger, a timer, an `auto` link or a hook left it, so it was not validated. */
  readonly bypassed?: boolean;
  /** Transient states lay between it and the next. */
  readonly worked?: boolean;
}

/** A step behind the current one. */
export interface Passage<A> extends Leaving {
  readonly step: GraphState<A>;
}

/** What a route needs to know of a hub's parts. */
export interface HubFacts {
  /** Its repeated list. */
  readonly list: Place | undefined;
  /** All that its parts ask for, as far as it counts. */
  readonly places: readonly Place[];
  /** Whether its parts let the user go on. */
  readonly allows: boolean;
  /** Why they do not. */
  issues(): readonly Issue[];
}

/** One step of a route, with the answers as they are. */
export interface Stop<A> extends Passage<A> {
  bypassed?: boolean;
  worked?: boolean;
  /** What it asks for now. */
  asked: readonly Place[];
  /** `skip` has left it, so it asks for nothing. */
  skipped: boolean;
  /** The link that `skip` would take. It is looked for only in the current step and in skipped ones ahead. */
  skipLink: GraphLink<A> | undefined;
  /** The link that `goTo` may take: straight to the next step, and into no transient or final state. */
  crossing: GraphLink<A> | undefined;
  hub: HubFacts | undefined;
  /** What a guard of its fields or its parts threw. That is no error until the step is validated. */
  failure?: { readonly error: unknown };
}

/** The steps that led to the current one, the current one, and those that the answers so far lead to. */
export interface Route<A> {
  /** In order. */
  readonly stops: ReadonlyMap<GraphState<A>, Stop<A>>;
  /** Whether it reaches an end, rather than a question that hides the rest. */
  readonly known: boolean;
  /** The state at which it ends. */
  readonly end?: GraphState<A>;
  /** How many stops lie before the first work that is still to be done, or `Infinity`. */
  readonly beforeWork: number;
}

/** The places whose values a step is passed with. */
export function placesOf<A>({ asked, hub }: Stop<A>): readonly Place[] {
  return hub?.list && !asked.includes(hub.list) ? [...asked, hub.list] : asked;
}
