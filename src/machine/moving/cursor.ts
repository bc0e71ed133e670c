import type { StateNode } from '../definition/nodes.js';
import type { Position } from '../definition/position.js';

/** Where a machine is, and which of its states are switched on. */
export class Cursor<S> {
  /** Undefined before the start. */
  position: Position<S> | undefined = undefined;
  /** The states between their `onActivate` and their `onDeactivate`. Those with neither hook are not listed. */
  active: Set<StateNode<S>> | undefined = undefined;
}
