import { NONE } from '../../states/declaration.js';
import type { Graph } from '../definition/graph.js';
import type { LinkNode, StateNode } from '../definition/nodes.js';
import type { Place, Position } from '../definition/position.js';
import type { Memory } from './memory.js';

/** What one link leaves and enters, or what a move with no link does in one region. */
export interface Transition<S> {
  readonly link: LinkNode<S> | undefined;
  /** The innermost states that hold all that is left, and all that is entered. */
  readonly from: StateNode<S> | undefined;
  readonly to: StateNode<S>;
  /** How many of the states on the path of `to`, from the outermost, are neither left nor entered. */
  readonly kept: number;
  /** Both lists are in the order of entering. */
  readonly left: readonly StateNode<S>[];
  readonly entered: readonly StateNode<S>[];
  /** Turns the regions round in such a list, and keeps parents first. Without regions there is none. */
  readonly mirror?: (states: readonly StateNode<S>[]) => StateNode<S>[];
}

/** A change of position, worked out but not made. It has one transition, or one for each region that moves. */
export interface Move<S> {
  readonly from: Position<S> | undefined;
  readonly to: Position<S>;
  readonly transitions: readonly Transition<S>[];
  /** The leaves in which the machine ceases to rest, and those in which it comes to. A self-link's is in both. */
  readonly departed: Place<S> | undefined;
  readonly arrived: readonly StateNode<S>[];
}

/** Extension point: where links lead. A graph with parallel states brings its own. */
export interface Topology<S> {
  /** Throws if the machine cannot be in all of these at once. A state beside one of its substates is left out. */
  placeOf(states: readonly StateNode<S>[]): Place<S>;
  along(link: LinkNode<S>, from: Position<S>, memory: Memory<S>): Move<S>;
  /** The move to exactly this place, with no link. With no memory, nothing resumes. */
  jump(to: Place<S>, from?: Position<S>, memory?: Memory<S>): Move<S>;
  /** Those of `links` that can still be taken while an `anyState` link holds the machine in `state`. */
  besides?(state: StateNode<S>, links: readonly LinkNode<S>[]): readonly LinkNode<S>[];
}

/** The topology of a machine that is in one state, and its parents, at a time. */
export class SinglePath<S> implements Topology<S> {
  constructor(protected readonly graph: Graph<S>) {}

  placeOf(states: readonly StateNode<S>[]): Place<S> {
    const innermost = states.length > 1 ? states.find((one) => states.every((other) => one.isIn(other))) : states[0];
    if (innermost) return this.graph.positionOf(innermost);
    throw new Error(
      `it cannot be in ${states.map(({ name }) => name).join(' and ')} at once. Add a migration with rename.`,
    );
  }

  along(link: LinkNode<S>, from: Position<S>, memory: Memory<S>): Move<S> {
    const { target } = link;
    // A parent that is not left has no later visit to resume.
    const stays = from.has(target) && !reenters(link, from);
    const leaf = landing((stays && target.initial) || target, memory, from);
    return moveBetween(from, this.graph.positionOf(leaf), target, reenters(link, from), link);
  }

  jump({ holder }: Place<S>, from?: Position<S>): Move<S> {
    return moveBetween(from, this.graph.positionOf(holder), holder, holder === from?.holder, undefined);
  }
}

/** Whether a move along `link` leaves its target and enters it again, given that the machine is in it. */
export function reenters<S>({ source, target }: LinkNode<S>, from: Position<S>): boolean {
  return target === source || from.restsIn(target);
}

/** The child that entering `parent` goes on into, when the machine is leaving `from`. */
export function firstChild<S>(parent: StateNode<S>, memory?: Memory<S>, from?: Position<S>): StateNode<S> | undefined {
  if (!parent.resumes) return parent.initial;
  const present = from?.has(parent) && !from.restsIn(parent) ? from.states[from.indexOf(parent) + 1] : undefined;
  return present ?? memory?.resumed?.get(parent) ?? parent.initial;
}

/** Where following `startIn` from `state` ends. */
export function landing<S>(state: StateNode<S>, memory?: Memory<S>, from?: Position<S>): StateNode<S> {
  for (let child; (child = firstChild(state, memory, from));) state = child;
  return state;
}

function moveBetween<S>(
  from: Position<S> | undefined,
  to: Position<S>,
  target: StateNode<S>,
  reentersTarget: boolean,
  link: LinkNode<S> | undefined,
): Move<S> {
  const old = from?.states ?? NONE;
  const { path } = target;
  let kept = 0;
  while (kept < path.length && old[kept] === path[kept]) kept++;
  if (kept === path.length && reentersTarget) kept--;
  const left = kept ? old.slice(kept) : old;
  const entered = kept ? to.states.slice(kept) : to.states;
  const transitions = [{ link, from: from?.holder, to: to.holder, kept, left, entered }];
  return { from, to, transitions, departed: from, arrived: to.leaves };
}
