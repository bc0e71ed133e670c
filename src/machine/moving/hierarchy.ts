import type { Transition } from '../choosing/topology.js';
import type { StateNode } from '../definition/nodes.js';
import { activation, type Call, caresForActivation, deactivation, enter, leave } from './calls.js';

// Which states of a hierarchy are told of a transition, and in which order. Activation always follows those that change.

/** The states that get `onLeave` or `onEnter`, given the `changed` ones; in the order of entering. */
function toldOf<S>({ link, to, kept }: Transition<S>, changed: readonly StateNode<S>[]): readonly StateNode<S>[] {
  const reach = link?.definition.notifying?.reach ?? 'changed';
  if (reach === 'changed') return changed;
  return reach === 'none' ? [] : [...to.path.slice(reach === 'all' ? 0 : Math.max(kept - 1, 0), kept), ...changed];
}

/** Child first, each state is deactivated and then left. */
export function addLeaving<S>(calls: Call<S>[], transition: Transition<S>, part: number): void {
  const { link, left, mirror } = transition;
  const told = toldOf(transition, left);
  const isReversed = link?.definition.notifying?.leave === 'parent-first';
  const states = isReversed || !told.length ? left : told;
  for (let place = states.length - 1; place >= 0; place--) {
    const node = states[place]!;
    if (place >= states.length - left.length && caresForActivation(node)) calls.push(deactivation(node, part));
    if (!isReversed && told.length) calls.push(leave(node, part));
  }
  if (isReversed) for (const node of mirror?.(told) ?? told) calls.push(leave(node, part));
}

/** Parent first, each state is entered and then activated. */
export function addEntering<S>(calls: Call<S>[], transition: Transition<S>, part: number): void {
  const { link, entered, mirror } = transition;
  const told = toldOf(transition, entered);
  const isReversed = link?.definition.notifying?.enter === 'child-first';
  if (isReversed) for (const node of (mirror?.(told) ?? [...told]).reverse()) calls.push(enter(node, part));
  const states = isReversed || !told.length ? entered : told;
  for (let place = 0; place < states.length; place++) {
    const node = states[place]!;
    if (!isReversed && told.length) calls.push(enter(node, part));
    if (place >= states.length - entered.length && caresForActivation(node)) calls.push(activation(node, part));
  }
}
