import type { AnyTrigger } from '../../states/trigger.js';
import { chooseHandler } from '../choosing/choose.js';
import type { Facts } from '../choosing/facts.js';
import type { Handler, LinkNode, StateNode } from '../definition/nodes.js';
import type { Position } from '../definition/position.js';
import type { Branch, ParallelPosition } from './parallel-position.js';
import { scopeOf } from './topology.js';
import { areSideBySide } from './tree.js';

/**
 * What takes a trigger in each region, in order. The states of a line get it only if none of the regions inside them
 * takes it. The links whose guards refused it are added to `refused`.
 */
export function chooseHandlers<S>(
  facts: Facts<S>,
  from: ParallelPosition<S>,
  trigger: AnyTrigger,
  payload: unknown,
  refused: LinkNode<S>[],
  { regions, handlers }: Branch<S> = from.trunk,
  chosen: Handler<S>[] = [],
): Handler<S>[] {
  const before = chosen.length;
  for (const region of regions) chooseHandlers(facts, from, trigger, payload, refused, region, chosen);
  const handler = chosen.length === before && chooseHandler(facts, from, trigger, payload, refused, handlers);
  if (handler) chosen.push(handler);
  return chosen;
}

/** Of two links that would replace the same state, only the earlier. */
export function withoutRivals<S>(links: readonly LinkNode<S>[], from: Position<S>): LinkNode<S>[] {
  // The links come in the order of their regions, so the roots that are taken do too, and only the last can be inside the next.
  const taken: LinkNode<S>[] = [];
  let last: StateNode<S> | undefined;
  for (const link of links) {
    const { root } = scopeOf(link, from);
    if (taken.length && !(root && last && areSideBySide(root, last))) continue;
    taken.push(link);
    last = root;
  }
  return taken;
}
