import { checkTime } from '../choosing/deadlines.js';
import type { Move } from '../choosing/topology.js';
import type { LinkNode } from '../definition/nodes.js';
import { isTransient, type Position } from '../definition/position.js';
import { action, type Call, type Caller, type Mover, notification } from './calls.js';
import { Commit, startDelay } from './commit.js';
import { type Context, type Ends, endsOf } from './context.js';
import { addEntering, addLeaving } from './hierarchy.js';
import { type MoveHook, type Observation, observerCalls } from './observers.js';

/** The calls that make a move. It holds nothing of one occasion, so it serves each time that the same move is made. */
export class Plan<S> {
  readonly calls: Call<S>[] = [];
  /** Where it begins, if from there its link is known to lead to the same position each time. */
  fixedFrom: Position<S> | undefined = undefined;
  readonly ends: Ends<S>;
  private readonly commit: Commit<S>;

  /** @param deactivating Given for a reset, which makes these calls in place of leaving and entering. */
  constructor(
    readonly move: Move<S>,
    readonly observers: readonly Observation<S>[],
    deactivating?: readonly Call<S>[],
  ) {
    this.ends = endsOf(move.transitions[0]);
    this.commit = new Commit(move);
    if (deactivating) this.planReset(deactivating);
    else this.planMove();
  }

  /** The order of a move. Its guards have passed. With several transitions, each line is done for all before the next. */
  private planMove(): void {
    const { calls } = this;
    const { from, to, transitions } = this.move;
    const last = transitions.length - 1;

    // Guards and actions can refuse a move.
    for (let part = 0; part <= last; part++) this.addActions(transitions[part]!.link, part);
    this.addTimeChecks();

    // Notifications cannot: from here on all calls are made, and the move stands.
    if (from) {
      this.addDeparture();
      for (let part = last; part >= 0; part--) this.addObservers('onLeave', part);
      for (let part = last; part >= 0; part--) addLeaving(calls, transitions[part]!, part);
    }
    this.addCommit(); // The state changes.
    for (let part = 0; part <= last; part++) this.addObservers('onTransition', part);
    for (let part = 0; part <= last; part++) addEntering(calls, transitions[part]!, part);
    this.addTimerStarts();
    for (let part = 0; part <= last; part++) this.addObservers('onEnter', part);
    if (this.observers.length && to.isFinal) this.addObservers('onFinal', last);
  }

  private planReset(deactivating: readonly Call<S>[]): void {
    this.addTimeChecks();
    this.addDeparture();
    this.calls.push(...deactivating);
    this.addCommit();
    this.addTimerStarts();
    this.addObservers('onReset', 0);
  }

  private addObservers(hook: MoveHook, part: number): void {
    if (this.observers.length) this.calls.push(...observerCalls(this.observers, hook, part));
  }

  private addActions(link: LinkNode<S> | undefined, part: number): void {
    link?.definition.actions?.forEach((each) =>
      this.calls.push(action('action', link, (_, change) => each(change), part)),
    );
  }

  private addTimeChecks(): void {
    for (const link of this.commit.beginning) {
      if (link.isTimed) this.calls.push(action('time', link, (_, { switches }) => checkTime(link, switches)));
    }
  }

  private addDeparture(): void {
    if (!this.move.departed?.leaves.some(isTransient)) return;
    this.calls.push(notification('depart', this.commit, ({ move }, _, caller) => caller.onDepart(move)));
  }

  private addCommit(): void {
    this.calls.push(notification('commit', this.commit, applyCommit));
  }

  /** Delays are read after `onEnter`, which may set what they depend on. */
  private addTimerStarts(): void {
    for (const link of this.commit.beginning) {
      if (!link.isTimed) continue;
      this.calls.push(notification('time', link, (_, __, { engine }) => startDelay(engine, link, this.move.to)));
    }
  }
}

function applyCommit<S>(commit: Commit<S>, change: Context<S>, caller: Caller<S>): void {
  commit.apply(change, caller);
}

/** Whether the same links lead to the same position each time. If a parent resumes, they may not. */
export function isFixed<S>({ transitions }: Move<S>): boolean {
  return !transitions.some(({ entered }) => entered.some((state) => state.resumes));
}

/** A machine, as far as planning its next move goes. */
interface Observed<S> extends Mover<S> {
  readonly observers: readonly Observation<S>[];
}

/** The plan of the move along `link`: the last one, if that still holds. */
export function planAlong<S>(mover: Observed<S>, link: LinkNode<S>): Plan<S> {
  const last = link.lastPlan as Plan<S> | undefined;
  const holds = last !== undefined && last.fixedFrom === mover.cursor.position && last.observers === mover.observers;
  return holds ? last : replan(mover, link, last);
}

function replan<S>({ topology, cursor, memory, observers }: Observed<S>, link: LinkNode<S>, last?: Plan<S>): Plan<S> {
  const move = topology.along(link, cursor.position!, memory);
  if (last?.move.to === move.to && last.move.from === move.from && last.observers === observers) return last;
  const plan = new Plan(move, observers);
  if (isFixed(move)) plan.fixedFrom = move.from;
  return (link.lastPlan = plan);
}
