import type { GraphLink, GraphReader, GraphState } from '../../machine/index.js';

/** The state and its parents, innermost first. */
export function lineageOf<A>(state: GraphState<A> | undefined): GraphState<A>[] {
  const lineage: GraphState<A>[] = [];
  for (let each = state; each; each = each.parent) lineage.push(each);
  return lineage;
}

/** A state's own links and then its parents'. None leads out of a final state. */
export function linksOf<A>(state: GraphState<A>): GraphLink<A>[] {
  return state.ending ? [] : lineageOf(state).flatMap(({ links }) => links);
}

/** `linksOf`, and the links of `anyState` that hold in the state. */
export function linksFrom<A>({ anyLinks }: GraphReader<A>, state: GraphState<A>): GraphLink<A>[] {
  const lineage = state.ending ? [] : lineageOf(state);
  return [...linksOf(state), ...anyLinks.filter((link) => lineage.some((each) => link.picks(each)))];
}

/** The plain links that `next` may take. Those of `anyState` and those to side pages are ways out, not ways on. */
export function waysOn<A>(state: GraphState<A>): GraphLink<A>[] {
  return linksOf(state).filter(({ definition }) => definition.kind === 'plain' && !definition.aside);
}

/** Whether passing the state completes the wizard. */
export function isLast<A>(state: GraphState<A>): boolean {
  return (
    !waysOn(state).length && state.links.every(({ definition }) => definition.kind === 'onError' || definition.aside)
  );
}

/** The innermost state that a first visit to `state` reaches. */
export function firstLanding<A>(state: GraphState<A>): GraphState<A> {
  return state.initial ? firstLanding(state.initial) : state;
}
