import { NONE } from '../../states/declaration.js';
import { delayOf } from '../choosing/deadlines.js';
import type { Facts } from '../choosing/facts.js';
import type { Memory } from '../choosing/memory.js';
import type { Move, Transition } from '../choosing/topology.js';
import type { LinkNode } from '../definition/nodes.js';
import { isTransient, type Place, type Position } from '../definition/position.js';
import type { Caller } from './calls.js';
import type { Context } from './context.js';

/** What a move other than `back` does to the history: it is emptied, left alone, not added to, or added to. */
type Recording = 'oneWay' | 'self' | 'detour' | 'step';

/** What a move changes in a machine's memory, worked out once for all the times that it is made. */
export class Commit<S> {
  /** The links that begin anew with this move: their waits, and their counts of triggers. */
  readonly beginning: readonly LinkNode<S>[];
  private readonly record: Recording;
  /** The entry for the history, if adding it is all that there is to remember. That is so for most moves. */
  private readonly soleEntry: Place<S> | undefined;

  constructor(readonly move: Move<S>) {
    this.beginning = move.to.links.some(lastsForVisit) ? linksBeginning(move) : NONE;
    this.record = recordOf(move);
    const isPlain = this.record === 'step' && !this.beginning.length && move.transitions.every(leavesNoTrace);
    this.soleEntry = isPlain ? move.departed : undefined;
  }

  get name(): string {
    return this.move.to.name;
  }

  /** The moment at which the state changes: all is brought up to date, with no hook in between. */
  apply(change: Context<S>, caller: Caller<S>): void {
    const { move, soleEntry } = this;
    const { engine } = caller;
    const { history } = engine.memory;
    if (soleEntry !== undefined && history !== undefined && history.ahead.length === 0) history.push(soleEntry);
    else this.remember(engine, change.cause);
    engine.cursor.position = move.to;
    caller.onCommit(move, change);
  }

  private recordIn(memory: Memory<S>, cause: string): void {
    const { record, move } = this;
    if (cause === 'reset') return memory.forgetWay();
    if (!move.from) return;
    const history = memory.openHistory();
    if (cause === 'back') return history.stepBack(move.departed!);
    if (history.ahead.length) history.ahead = cause === 'forward' ? history.ahead.slice(0, -1) : [];
    if (record === 'step') history.push(move.departed!);
    else if (record === 'oneWay') history.clear();
    // A detour that ends where it began, such as a failed submit, must not make `back` lead to this very state.
    else if (record === 'detour' && history.previous && move.to.covers(history.previous)) history.pop();
  }

  private remember({ memory, clock }: Facts<S>, cause: string): void {
    for (const { link, left } of this.move.transitions) {
      if (link?.definition.throttle) memory.note(link, { takenAt: clock.now() });
      if (link) memory.endVisit(link);
      for (const state of left.slice(1)) memory.noteLeftIn(state);
    }
    for (const link of this.beginning) memory.endVisit(link);
    this.recordIn(memory, cause);
  }
}

/** Starts an `after` link's wait. `anyState`'s does not run in the state that it leads to. */
export function startDelay<S>({ memory, clock, switches }: Facts<S>, link: LinkNode<S>, position: Position<S>): void {
  if (link.kind !== 'after' || (!link.source && position.has(link.target))) return;
  memory.note(link, { deadline: clock.now() + delayOf(link, switches) });
}

const lastsForVisit = <S>(link: LinkNode<S>): boolean => link.isTimed || link.kind === 'onAll';

function recordOf<S>({ from, to, departed, transitions }: Move<S>): Recording {
  if (!from) return 'self';
  if (transitions.some(({ link }) => link?.definition.oneWay)) return 'oneWay';
  if (to.covers(from)) return 'self';
  return transitions[0]!.link?.isAutomatic || departed!.leaves.some(isTransient) ? 'detour' : 'step';
}

function leavesNoTrace<S>({ link, left }: Transition<S>): boolean {
  return link !== undefined && left.length < 2 && !link.definition.throttle && !lastsForVisit(link);
}

/** `anyState`'s links begin anew with each move; a state's own only when that state is entered. */
function linksBeginning<S>({ to, transitions }: Move<S>): LinkNode<S>[] {
  const entered = new Set(transitions.flatMap((transition) => transition.entered));
  return to.links.filter((link) => lastsForVisit(link) && (!link.source || entered.has(link.source)));
}
