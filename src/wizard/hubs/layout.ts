import type { GraphLink, GraphReader, GraphState } from '../../machine/index.js';
import { firstLanding, linksOf, waysOn } from '../steps/links.js';
import { type ListDeclaration, partsDeclaredBy, type TaskDeclaration } from './declaration.js';

/** A task, or what all entries of a list have in common. */
export interface PartPlan<A> {
  readonly hub: GraphState<A>;
  readonly first: GraphState<A>;
  /** What links reach from `first` without passing the hub, exits aside. The parts of a hub among them are not listed. */
  readonly states: ReadonlySet<GraphState<A>>;
  readonly task: TaskDeclaration<A> | undefined;
  readonly list: ListDeclaration<A> | undefined;
}

/** Which states of a graph lie in which parts. */
export interface Layout<A> {
  /** In declaration order. */
  readonly partsOf: ReadonlyMap<GraphState<A>, readonly PartPlan<A>[]>;
  /** The innermost part that each state lies in. */
  readonly ownerOf: ReadonlyMap<GraphState<A>, PartPlan<A>>;
}

export function layoutOf<A>(graph: GraphReader<A>): Layout<A> {
  const partsOf = new Map<GraphState<A>, PartPlan<A>[]>();
  const ownerOf = new Map<GraphState<A>, PartPlan<A>>();
  for (const hub of graph.states()) {
    const declaration = partsDeclaredBy(hub);
    if (!declaration) continue;
    const { tasks, list } = declaration;
    const plans = (list ? [list] : tasks).map((each): PartPlan<A> => {
      const first = firstLanding(graph.stateOf(each.first));
      return {
        hub,
        first,
        states: reachedFrom([first], hub),
        task: list ? undefined : (each as TaskDeclaration<A>),
        list,
      };
    });
    partsOf.set(hub, plans);
    for (const plan of plans) for (const state of plan.states) ownerOf.set(state, plan);
  }
  return { partsOf, ownerOf };
}

/** What links that are not `aside` reach from these states without passing `end`, exits aside. */
export function reachedFrom<A>(starts: readonly GraphState<A>[], end?: GraphState<A>): Set<GraphState<A>> {
  const reached = new Set<GraphState<A>>();
  const add = (state: GraphState<A>): unknown => state === end || state.ending === 'exit' || reached.add(state);
  starts.forEach(add);
  for (const state of reached) {
    for (const { definition, target } of linksOf(state)) if (!definition.aside) add(firstLanding(target));
  }
  return reached;
}

/** `plan` and the parts that it lies in, innermost first. */
export function enclosing<A>({ ownerOf }: Layout<A>, plan: PartPlan<A> | undefined): PartPlan<A>[] {
  const plans: PartPlan<A>[] = [];
  for (let each = plan; each && !plans.includes(each); each = ownerOf.get(each.hub)) plans.push(each);
  return plans;
}

/**
 * Whether a link that leaves a step towards its hub is the step's way on, rather than a way out. A trigger is one only if
 * the step has no plain link: "save and return to the list" must not pass for finishing the part. A timer may also stand
 * in for a plain link.
 */
export function finishesPart<A>(
  from: GraphState<A>,
  { definition: { kind, triggers }, source, target }: GraphLink<A>,
): boolean {
  if (!source || kind === 'onError') return false;
  if (kind === 'plain' || kind === 'auto') return true;
  const links = waysOn(from);
  const standsIn = !triggers && links.some((link) => firstLanding(link.target) === firstLanding(target));
  return source === from && (!links.length || standsIn);
}
