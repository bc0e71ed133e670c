import type { StateNode } from '../definition/nodes.js';

// Lists of states here are in the order of entering: each state is followed by all that is inside it.

/** Whether it is a `ParallelState`. */
export function isParallel<S>(state: StateNode<S> | undefined): boolean {
  return state?.declaration.parallel !== undefined;
}

/** Whether the state at `place` has a child among `states`. */
export function isFollowedByChild<S>(states: readonly StateNode<S>[], place: number): boolean {
  return place + 1 < states.length && states[place + 1]!.path.length > states[place]!.path.length;
}

/** The innermost of `states`. */
export function leavesAmong<S>(states: readonly StateNode<S>[]): StateNode<S>[] {
  return states.filter((_, place) => !isFollowedByChild(states, place));
}

/** The innermost state that holds all of `states`, if one does. */
export function holderOf<S>(states: readonly StateNode<S>[]): StateNode<S> | undefined {
  const { path } = states[0]!;
  let depth = path.length - 1;
  for (const state of states) while (depth >= 0 && state.path[depth] !== path[depth]) depth--;
  return path[depth];
}

/** Whether the two lie in different regions of one parallel state. */
export function areSideBySide<S>(a: StateNode<S>, b: StateNode<S>): boolean {
  const holder = holderOf([a, b]);
  return holder !== a && holder !== b && isParallel(holder);
}

/** `states` with the regions of each parallel state in reverse, and parents still first. */
export function mirror<S>(states: readonly StateNode<S>[]): StateNode<S>[] {
  const listed = new Set(states);
  const leaves = leavesAmong(states).reverse();
  return [...new Set(leaves.flatMap(({ path }) => path))].filter((state) => listed.has(state));
}
