import type { GraphLink, GraphState } from '../machine/index.js';

/** What a wizard needs to know of a step, its parents' share included. */
export interface StepFacts<A> {
  readonly fields: readonly string[];
  /** The plain links that `next` may take. Those of `anyState` are ways out, not ways on, so they are not among them. */
  readonly links: readonly GraphLink<A>[];
  /** Whether passing it completes the wizard. */
  readonly isLast: boolean;
}

const known = new WeakMap<object, unknown>();

export function factsOf<A>(step: GraphState<A>): StepFacts<A> {
  let facts = known.get(step) as StepFacts<A> | undefined;
  if (!facts) known.set(step, (facts = gather(step)));
  return facts;
}

function gather<A>(step: GraphState<A>): StepFacts<A> {
  const lineage: GraphState<A>[] = [];
  for (let each: GraphState<A> | undefined = step; each; each = each.parent) lineage.push(each);
  const links = step.ending
    ? []
    : lineage.flatMap((each) => each.links).filter((link) => link.definition.kind === 'plain');
  return {
    fields: [...new Set(lineage.flatMap((each) => each.fields))],
    links,
    isLast: !links.length && step.links.every((link) => link.definition.kind === 'onError'),
  };
}
