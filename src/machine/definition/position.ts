import { appended, NONE } from '../../states/declaration.js';
import { type Handler, isLinkNode, type LinkNode, linksAmong, type StateNode } from './nodes.js';

/** Some innermost states that can be current together: what a move left, and so an entry of the history. */
export interface Place<S> {
  readonly leaves: readonly StateNode<S>[];
  /** The innermost state that holds all of `leaves`. */
  readonly holder: StateNode<S>;
  /** Whether it lies in a parallel state. Otherwise it has one leaf, which is its holder. */
  readonly isParallel: boolean;
}

/** The plain links to one state. */
export interface Target<S> {
  readonly node: StateNode<S>;
  readonly links: readonly LinkNode<S>[];
}

/** All the states that a machine is in at one moment, and the links that apply there. It never changes. */
export class Position<S> implements Place<S> {
  /** The links among `handlers`. */
  readonly links: readonly LinkNode<S>[];
  /** The links that the machine takes by itself, `anyState`'s first. */
  readonly automatic: readonly LinkNode<S>[];
  /** Whether an `after` or `at` link is among them. */
  readonly isTimed: boolean;
  /** Whether a leaf has an `onRun`. */
  readonly hasTransient: boolean;
  /** Whether nothing follows by itself on arriving here. */
  readonly isCalm: boolean;
  private knownTargets: readonly Target<S>[] | undefined = undefined;

  constructor(
    readonly holder: StateNode<S>,
    readonly leaves: readonly StateNode<S>[],
    /** In the order in which they are entered. */
    readonly states: readonly StateNode<S>[],
    /** In the order in which they win: a state's own, its parents', `anyState`'s. */
    readonly handlers: readonly Handler<S>[],
    /** The state whose `markFinal` has ended the machine. */
    readonly end: StateNode<S> | undefined,
    readonly isParallel: boolean,
  ) {
    const links = (this.links = linksAmong(handlers));
    this.automatic = links.some(isAutomatic) ? links.filter(isAutomatic).sort(anyStateFirst) : NONE;
    this.isTimed = this.automatic.some(isTimed);
    this.hasTransient = leaves.some(isTransient);
    this.isCalm = !this.hasTransient && this.automatic === NONE;
  }

  get name(): string {
    return this.holder.name;
  }

  /** The plain links' targets in declaration order, each once. */
  get targets(): readonly Target<S>[] {
    return (this.knownTargets ??= groupByTarget(this.links));
  }

  /** Whether no link leads out. One of `anyState`'s that points here does not. */
  get isFinal(): boolean {
    return this.links.every((link) => !link.source && this.restsIn(link.target));
  }

  has(state: StateNode<S>): boolean {
    return this.states.includes(state);
  }

  /** Whether `state` is one of the leaves. */
  restsIn(state: StateNode<S>): boolean {
    return state === this.holder;
  }

  /** The place of `state` in `states`, or -1. */
  indexOf(state: StateNode<S>): number {
    return this.states.indexOf(state);
  }

  /** Whether the machine rests in each state of `place`. */
  covers(place: Place<S>): boolean {
    return place.leaves.every((leaf) => this.restsIn(leaf));
  }

  /** The links of one of the leaves, of its parents, and those of `anyState` that apply to it. */
  linksOf(leaf: StateNode<S>): LinkNode<S>[] {
    return this.links.filter((link) => (link.source ? leaf.isIn(link.source) : link.picksAny(leaf.path)));
  }
}

/** The position in one state, with no parallel state on its path. */
export function positionIn<S>(leaf: StateNode<S>, anyLinks: readonly LinkNode<S>[]): Position<S> {
  const { path } = leaf;
  const handlers = handlersOf(path, anyLinks.length ? anyLinks.filter((link) => link.picksAny(path)) : NONE);
  return new Position(leaf, path.length > 1 ? [leaf] : path, path, handlers, leaf.ending && leaf, false);
}

/** The handlers of a line of nested states, innermost first, and then `others`. In a final state, only the reactions. */
export function handlersOf<S>(line: readonly StateNode<S>[], others: readonly LinkNode<S>[]): readonly Handler<S>[] {
  const innermost = line[line.length - 1]!;
  let { handlers } = innermost;
  for (let depth = line.length - 2; depth >= 0; depth--) handlers = handlers.concat(line[depth]!.handlers);
  if (others.length) handlers = handlers.concat(others);
  return innermost.ending ? handlers.filter((handler) => !isLinkNode(handler)) : handlers;
}

/** Whether the state has an `onRun`. */
export const isTransient = <S>(state: StateNode<S>): boolean => state.transient;
const isAutomatic = <S>(link: LinkNode<S>): boolean => link.isAutomatic;
const isTimed = <S>(link: LinkNode<S>): boolean => link.isTimed;
const anyStateFirst = <S>(a: LinkNode<S>, b: LinkNode<S>): number => +!!a.source - +!!b.source;

function groupByTarget<S>(links: readonly LinkNode<S>[]): Target<S>[] {
  const groups = new Map<StateNode<S>, readonly LinkNode<S>[]>();
  for (const link of links) {
    if (link.kind === 'plain') groups.set(link.target, appended(groups.get(link.target), link));
  }
  return Array.from(groups, ([node, links]) => ({ node, links }));
}
