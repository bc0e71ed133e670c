import { NONE } from '../../states/declaration.js';
import type { Handler, LinkNode, StateNode } from '../definition/nodes.js';
import { handlersOf, Position } from '../definition/position.js';
import { holderOf, isParallel, leavesAmong } from './tree.js';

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
  private readonly places: ReadonlyMap<StateNode<S>, number>;

  constructor(states: readonly StateNode<S>[], anyLinks: readonly LinkNode<S>[]) {
    const leaves = leavesAmong(states);
    const places = new Map(states.map((state, place) => [state, place]));
    const trunk = branchFrom(
      states,
      places,
      0,
      anyLinks.filter((link) => link.picksAny(states)),
    );
    const branches = regionsFirst(trunk);
    const handlers = branches.flatMap((branch) => branch.handlers);
    super(holderOf(leaves)!, leaves, states, handlers, trunk.tip.ending && trunk.tip, true);
    this.trunk = trunk;
    this.branches = branches;
    this.places = places;
    const done = new Set(branches.filter(({ regions }) => regions.every(hasEnded)).map(({ tip }) => tip));
    this.automatic = this.automatic.filter(({ kind, source }) => kind !== 'onDone' || done.has(source!));
  }

  override has(state: StateNode<S>): boolean {
    return this.places.has(state);
  }

  override restsIn(state: StateNode<S>): boolean {
    const place = this.places.get(state);
    return place !== undefined && this.states[place + 1]?.parent !== state;
  }

  override indexOf(state: StateNode<S>): number {
    return this.places.get(state) ?? -1;
  }
}

const hasEnded = <S>(branch: Branch<S>): boolean => branch.hasEnded;

function branchFrom<S>(
  states: readonly StateNode<S>[],
  places: ReadonlyMap<StateNode<S>, number>,
  first: number,
  others: readonly LinkNode<S>[],
): Branch<S> {
  let last = first;
  while (!isParallel(states[last]) && states[last + 1]?.parent === states[last]) last++;
  const tip = states[last]!;
  const regions = tip.regions.map((region) => branchFrom(states, places, places.get(region)!, NONE));
  // A region that is itself parallel has no final state of its own to go to.
  const hasAllEnded = first === last && regions.length > 0 && regions.every(hasEnded);
  const handlers = handlersOf(states.slice(first, last + 1), others);
  return { tip, handlers, regions, hasEnded: tip.ending !== undefined || hasAllEnded };
}

function regionsFirst<S>(branch: Branch<S>): Branch<S>[] {
  return [...branch.regions.flatMap(regionsFirst), branch];
}
