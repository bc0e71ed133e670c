import type { Move } from '../choosing/topology.js';
import type { StateNode } from '../definition/nodes.js';
import type { Context } from '../moving/context.js';
import { jump } from './begin-move.js';
import { RunLoop } from './run-loop.js';
import type { Command } from './run.js';
import type { Work } from './work.js';

/** A run that may be left waiting, and be cut short while it does. */
export class AsyncRunLoop<S> extends RunLoop<S> {
  /** Whether one of its `onRun`s has given a follow-up that does not wait for the outcome. */
  isPrompted = false;
  /** Whether it has moved, or acted on an outcome, since a store last heard of it. */
  isUnsaved = false;
  private retreated = false;

  /** Stands for the user code that was called last: a call, or an `onRun`. */
  get callee(): unknown {
    const works = this.nextCall === 0 ? this.engine.workload.of(this) : undefined;
    return works?.[0] ?? this.calls[this.nextCall - 1];
  }

  /** Whether it has work, and can do nothing until a promise of that settles. */
  get waitsForWork(): boolean {
    const works = this.engine.workload.of(this);
    return works.length > 0 && works.every(({ stage }) => stage === 'waiting');
  }

  /** Stops waiting for the call that was made last. An action is refused; notifications still due are called. */
  hurry(error: unknown, reason: unknown): void {
    this.context!.abort(reason);
    if (this.isRefusable) {
      this.nextCall = this.calls.length;
      this.inHand?.onEnd?.(false, { error });
      this.inHand = undefined;
      this.halt(error);
    } else {
      this.makeCalls(false, this.context);
      if (this.inHand) this.endCommand(true);
    }
  }

  /** Takes back a follow-up, and says whether it was still waiting. */
  withdraw(command: Command): boolean {
    const place = this.followUps?.indexOf(command) ?? -1;
    if (place >= 0) this.followUps!.splice(place, 1);
    return place >= 0;
  }

  /** Waiting for an `onRun` is a rest, as far as endless loops go. */
  pause(): void {
    this.tasks = 0;
    this.cycle = undefined;
  }

  override onCommit(move: Move<S>, change: Context<S>): void {
    this.isUnsaved = true;
    super.onCommit(move, change);
  }

  protected override conclude(work: Work<S>): void {
    this.isUnsaved = true;
    super.conclude(work);
  }

  protected override beginNextTask(): boolean {
    return super.beginNextTask() || this.beginRetreat();
  }

  /** An extension may lead back out of a transient state that failed. No `auto` link is tried then, lest it repeat the work. */
  private beginRetreat(): boolean {
    const { extension, workload, disposed, cursor, topology } = this.engine;
    const failed = this.halted ? this.moved : this.interruption !== undefined;
    if (!extension || !failed || disposed || this.retreated) return false;
    if (workload.pending.length || !cursor.position?.hasTransient) return false;
    this.retreated = this.halted = true;
    const state = extension.retreat(this.interruption) as StateNode<S> | undefined;
    if (state) jump(this, topology.placeOf([state]), 'back');
    return state !== undefined;
  }
}
