import { NONE } from '../../states/declaration.js';
import type { Memory } from '../choosing/memory.js';
import { firstChild, type Move, reenters, SinglePath, type Transition } from '../choosing/topology.js';
import type { LinkNode, StateNode } from '../definition/nodes.js';
import type { Place, Position } from '../definition/position.js';
import { ParallelPosition } from './parallel-position.js';
import { areSideBySide, holderOf, isParallel, leavesAmong, mirror } from './tree.js';

/** Positions multiply with the regions, so only this many are kept. */
const MOST_POSITIONS = 256;

/** The part of a position that a transition replaces: all that is inside `root`, or with none, everything. */
export interface Scope<S> {
  readonly root: StateNode<S> | undefined;
  /** Whether `root` itself is left and entered again. */
  readonly isReentered: boolean;
}

/** What takes the place of one scope. */
interface Change<S> {
  readonly scope: Scope<S>;
  readonly link: LinkNode<S> | undefined;
  /** The child to enter, if `state` is not parallel; with no state, the outermost. */
  childOf(state: StateNode<S> | undefined): StateNode<S> | undefined;
}

/** What a move along `link` replaces: only the region of its target, if that region is current. */
export function scopeOf<S>(link: LinkNode<S>, from: Position<S>): Scope<S> {
  const { target } = link;
  return { root: innermostCurrent(target, from), isReentered: from.has(target) && reenters(link, from) };
}

/** Where links lead in a graph that has parallel states. */
export class RegionTopology<S> extends SinglePath<S> {
  /** Plans are found again by their position's identity, so the same states give the same position. */
  private readonly positions = new Map<string, Position<S>>();

  override placeOf(states: readonly StateNode<S>[]): Place<S> {
    const children = childrenToward(states);
    const all = new Set(states.flatMap(({ path }) => path));
    const isCrowdedOut = (state: StateNode<S>): boolean =>
      !isParallel(state.parent) && children.get(state.parent) !== state;
    if (![...all].some(isParallel) || [...all].some(isCrowdedOut)) return super.placeOf(states);
    const leaves = [...all].filter((state) => !children.has(state));
    return { leaves, holder: holderOf(leaves)!, isParallel: true };
  }

  override along(link: LinkNode<S>, from: Position<S>, memory: Memory<S>): Move<S> {
    return this.alongAll([link], from, memory);
  }

  /** The one move along all of `links`, whose scopes lie side by side, in order. */
  alongAll(links: readonly LinkNode<S>[], from: Position<S>, memory: Memory<S>): Move<S> {
    const changes = links.map((link): Change<S> => {
      const scope = scopeOf(link, from);
      const { path } = link.target;
      // A parent that is not left has no later visit to resume.
      const stays = scope.isReentered ? undefined : scope.root;
      const childOf: Change<S>['childOf'] = (state) => {
        const depth = state?.path.length ?? 0;
        if (!state || (depth < path.length && path[depth - 1] === state)) return path[depth];
        return state === stays ? state.initial : firstChild(state, memory, from);
      };
      return { scope, link, childOf };
    });
    return this.moveOf(changes, from);
  }

  /** A region with a leaf of `place` goes there. The others stay as they are, or if they are entered, start as usual. */
  override jump({ leaves }: Place<S>, from?: Position<S>, memory?: Memory<S>): Move<S> {
    const children = childrenToward(leaves);
    const named = new Set(leaves);
    const childOf: Change<S>['childOf'] = (state) =>
      children.get(state) ?? (named.has(state!) ? undefined : firstChild(state!, memory, from));
    const away = leaves.filter((leaf) => !from?.restsIn(leaf));
    const roots = new Set(away.length ? away.map((leaf) => innermostCurrent(leaf, from)) : leaves);
    const changes = [...roots]
      .sort((a, b) => from!.indexOf(a!) - from!.indexOf(b!))
      .map((root) => ({ scope: { root, isReentered: !away.length }, link: undefined, childOf }));
    return this.moveOf(changes, from);
  }

  besides(state: StateNode<S>, links: readonly LinkNode<S>[]): readonly LinkNode<S>[] {
    return links.filter(({ target }) => areSideBySide(state, target));
  }

  /** Called when the positions are dropped, for whatever else holds them. */
  protected onForget(): void {}

  private moveOf(changes: readonly Change<S>[], from: Position<S> | undefined): Move<S> {
    const old = from?.states ?? NONE;
    const states: StateNode<S>[] = [];
    const departed: StateNode<S>[] = [];
    const arrived: StateNode<S>[] = [];
    let next = 0;
    const transitions = changes.map(({ scope: { root, isReentered }, link, childOf }): Transition<S> => {
      const first = root ? from!.indexOf(root) : 0;
      let end = root ? first + 1 : old.length;
      while (end < old.length && old[end]!.isIn(root!)) end++;
      const before = old.slice(first, end);
      const after = enteredFrom(root ?? childOf(undefined)!, childOf);
      while (next < first) states.push(old[next++]!);
      for (const state of after) states.push(state);
      next = end;

      const oldLeaves = leavesAmong(before);
      const newLeaves = leavesAmong(after);
      for (const leaf of oldLeaves) departed.push(leaf);
      for (const leaf of newLeaves) arrived.push(leaf);
      const stays = root && !isReentered ? 1 : 0;
      return {
        link,
        from: from && holderOf(oldLeaves),
        to: holderOf(newLeaves)!,
        kept: root ? root.path.length - 1 + stays : 0,
        left: before.slice(stays),
        entered: after.slice(stays),
        mirror,
      };
    });
    return {
      from,
      to: this.positionOf(states.concat(old.slice(next))),
      transitions,
      departed: from && { leaves: departed, holder: holderOf(departed)!, isParallel: from.isParallel },
      arrived,
    };
  }

  private positionOf(states: readonly StateNode<S>[]): Position<S> {
    const { graph, positions } = this;
    if (!states.some(isParallel)) return graph.positionOf(states.at(-1)!);
    const key = states.map(({ entry }) => entry.index).join();
    let position = positions.get(key);
    if (position) return position;
    if (positions.size === MOST_POSITIONS) {
      positions.clear();
      this.onForget();
    }
    positions.set(key, (position = new ParallelPosition(states, graph.anyLinks)));
    return position;
  }
}

function innermostCurrent<S>({ path }: StateNode<S>, from: Position<S> | undefined): StateNode<S> | undefined {
  let depth = 0;
  while (depth < path.length && from?.has(path[depth]!)) depth++;
  return depth ? path[depth - 1] : undefined;
}

/** For each parent on the way to `targets`, and for none, its child on that way. */
function childrenToward<S>(targets: readonly StateNode<S>[]): Map<StateNode<S> | undefined, StateNode<S>> {
  const children = new Map<StateNode<S> | undefined, StateNode<S>>();
  for (const { path } of targets)
    path.forEach((state, depth) => children.set(depth ? path[depth - 1] : undefined, state));
  return children;
}

/** `state` and all that entering it enters. */
function enteredFrom<S>(state: StateNode<S>, childOf: Change<S>['childOf'], list: StateNode<S>[] = []): StateNode<S>[] {
  list.push(state);
  for (const child of isParallel(state) ? state.regions : [childOf(state)])
    if (child) enteredFrom(child, childOf, list);
  return list;
}
