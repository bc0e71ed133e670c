import type { GraphLink, GraphState } from '../../machine/index.js';
import type { Guard } from '../../states/link.js';
import type { Place, Places } from '../answers/places.js';
import { asksOf } from '../steps/asks.js';
import { isLast, lineageOf, waysOn } from '../steps/links.js';

/** What a wizard needs to know of a step, its parents' share included. */
export interface StepFacts<A> {
  /** All that it may ask for, in the order of `asks`. */
  readonly declared: readonly Place[];
  /** What it asks for whatever the answers are. */
  readonly always: readonly Place[];
  /** What it asks for while guards hold. */
  readonly revealed: readonly { readonly places: readonly Place[]; readonly guards: readonly Guard<A>[] }[];
  /** The links that `next` may take. */
  readonly links: readonly GraphLink<A>[];
  /** Whether passing it completes the wizard. */
  readonly isLast: boolean;
}

/** Gives the facts of each step of one graph, and gathers them once. */
export function factsReader<A>(places: Places): (step: GraphState<A>) => StepFacts<A> {
  const known = new Map<GraphState<A>, StepFacts<A>>();
  return (step) => {
    let facts = known.get(step);
    if (facts) return facts;
    const asks = (step.transient ? [] : lineageOf(step).flatMap(asksOf)).map(({ names, guards }) => ({
      places: names.map((name) => places.named(name)),
      guards,
    }));
    const placesOf = (some: typeof asks): Place[] => [...new Set(some.flatMap((ask) => ask.places))];
    facts = {
      declared: placesOf(asks),
      always: placesOf(asks.filter(({ guards }) => !guards.length)),
      revealed: asks.filter(({ guards }) => guards.length),
      links: waysOn(step),
      isLast: isLast(step),
    };
    known.set(step, facts);
    return facts;
  };
}
