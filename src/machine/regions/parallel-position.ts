import { NONE } from '../../states/declaration.js';
import type { Handler, LinkNode, StateNode } from '../definition/nodes.js';
import { handlersOf, Position } from '../definition/position.js';
import { holderOf, isFollowedByChild, isParallel, leavesAmong } from './tree.js';

/** A line of nested current states, from the outermost or from a region, down to a leaf or to a parallel state. */
export interface Branch<S> {
  /** The innermost state of the line. */
  readonly tip: StateNode<S>;
  /** The handlers of the line's own states; for the outermost line, `anyState`'s too. */
  readonly handlers: readonly Handler<S>[];
  /** The branches of the tip's regions. */
  readonly regions: readonly Branch<S>[];
  readonly hasEnded: boolean;
}

/** A position inside a parallel state. */
export class ParallelPosition<S> extends Position<S> {
  readonly trunk: Branch<S>;
  /** Each after those of its regions. */
  readonly branches: readonly Branch<S>[];
  declare automatic: readonly LinkNode<S>[];
  private readonly places = new Map<StateNode<S>, number>();

  constructor(states: readonly StateNode<S>[], anyLinks: readonly LinkNode<S>[]) {
    const leaves = leavesAmong(states);
    const branches: Branch<S>[] = [];
    const trunk = readBranch(
      states,
      { place: 0 },
      anyLinks.filter((link) => link.picksAny(states)),
      branches,
    );
    const handlers: Handler<S>[] = [];
    for (const branch of branches) handlers.push(...branch.handlers);
    super(holderOf(leaves)!, leaves, states, handlers, trunk.tip.ending && trunk.tip, true);
    this.trunk = trunk;
    this.branches = branches;
    states.forEach((state, place) => this.places.set(state, place));
    if (!this.automatic.length) return;
    const done = new Set(branches.filter(({ regions }) => regions.every(hasEnded)).map(({ tip }) => tip));
    this.automatic = this.automatic.filter(({ kind, source }) => kind !== 'onDone' || done.has(source!));
  }

  override has(state: StateNode<S>): boolean {
    return this.places.has(state);
  }

  override restsIn(state: StateNode<S>): boolean {
    const place = this.places.get(state);
    return place !== undefined && !isFollowedByChild(this.states, place);
  }

  override indexOf(state: StateNode<S>): number {
    return this.places.get(state) ?? -1;
  }
}

const hasEnded = <S>(branch: Branch<S>): boolean => branch.hasEnded;

/** The branch that begins at `next.place` in `states`, which is moved past it. Each is added to `all` after its regions'. */
function readBranch<S>(
  states: readonly StateNode<S>[],
  next: { place: number },
  others: readonly LinkNode<S>[],
  all: Branch<S>[],
): Branch<S> {
  const first = next.place;
  while (!isParallel(states[next.place]) && isFollowedByChild(states, next.place)) next.place++;
  const line = states.slice(first, ++next.place);
  const tip = states[next.place - 1]!;
  const regions = tip.declaration.parallel?.regions.map(() => readBranch(states, next, NONE, all)) ?? NONE;
  // A region that is itself parallel has no final state of its own to go to.
  const hasAllEnded = line.length === 1 && regions.length > 0 && regions.every(hasEnded);
  const branch = { tip, handlers: handlersOf(line, others), regions, hasEnded: !!tip.ending || hasAllEnded };
  all.push(branch);
  return branch;
}
