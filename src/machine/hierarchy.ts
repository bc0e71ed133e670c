import type { NotifyingPolicy } from '../states/link.js';
import type { Move } from './move.js';
import type { Node } from './node.js';
import { activation, caresForActivation, deactivation, enter, leave } from './steps.js';

// Which states of a hierarchy a move leaves and enters, and in which order they are told.

/** How many states, from the outermost, a move from `from` to `target` stays in. */
export function sharedDepth<S>(from: Node<S>, target: Node<S>, reentersTarget: boolean): number {
  const old = from.situation.path;
  const next = target.situation.path;
  let depth = 0;
  while (depth < next.length && old[depth] === next[depth]) depth++;
  return depth === next.length && reentersTarget ? depth - 1 : depth;
}

/** The depth from which states get `onLeave` and `onEnter`. Activation always follows the states that change. */
function toldDepth(kept: number, policy: NotifyingPolicy | undefined): number {
  switch (policy?.reach) {
    case 'all':
      return 0;
    case 'shared-parent':
      return Math.max(kept - 1, 0);
    case 'none':
      return Infinity;
    default:
      return kept;
  }
}

/** Child first, each state is deactivated and then left. */
export function addLeaving<S>({ from, edge, kept, steps }: Move<S>): void {
  if (!from) return;
  const { path } = from.situation;
  const policy = edge?.definition.notifying;
  const told = toldDepth(kept, policy);
  const reversed = policy?.leave === 'parent-first';
  for (let depth = path.length - 1; depth >= 0; depth--) {
    const node = path[depth]!;
    if (depth >= kept && caresForActivation(node)) steps.push(deactivation(node));
    if (depth >= told && !reversed) steps.push(leave(node));
  }
  if (reversed) steps.push(...path.slice(told).map(leave));
}

/** Parent first, each state is entered and then activated. */
export function addEntering<S>({ to, edge, kept, steps }: Move<S>): void {
  const { path } = to.situation;
  const policy = edge?.definition.notifying;
  const told = toldDepth(kept, policy);
  const reversed = policy?.enter === 'child-first';
  if (reversed) steps.push(...path.slice(told).reverse().map(enter));
  for (let depth = 0; depth < path.length; depth++) {
    const node = path[depth]!;
    if (depth >= told && !reversed) steps.push(enter(node));
    if (depth >= kept && caresForActivation(node)) steps.push(activation(node));
  }
}
