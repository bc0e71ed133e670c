import type { Command } from './commands.js';
import { jump } from './move.js';
import type { Node } from './node.js';
import { setAlarm } from './rest.js';
import { Run } from './run.js';

/** A run that may be left waiting, and be cut short while it does. */
export class AsyncRun<S> extends Run<S> {
  private retreated = false;

  /** Stands for the user code that was called last: a step, or an `onRun`. */
  get caller(): unknown {
    const { work } = this.engine;
    return this.nextStep === 0 && work?.run === this ? work : this.steps[this.nextStep - 1];
  }

  /** Stops waiting for the step that was called last. An action is refused; notifications still due are called. */
  hurry(error: unknown, reason: unknown): void {
    this.context!.abort(reason);
    if (this.isRefusable) {
      this.nextStep = this.steps.length;
      this.inHand?.onEnd?.(false, { error });
      this.inHand = undefined;
      this.halt(error);
    } else {
      this.walk(false);
      if (this.inHand) this.endCommand(true);
    }
  }

  /** Takes back a follow-up, and says whether it was still waiting. */
  withdraw(command: Command): boolean {
    const place = this.followUps?.indexOf(command) ?? -1;
    if (place >= 0) this.followUps!.splice(place, 1);
    return place >= 0;
  }

  /** Waiting for an `onRun` is a rest, as far as endless loops and timers go. */
  pause(): void {
    this.tasks = 0;
    this.cycle = undefined;
    setAlarm(this);
  }

  protected override beginNextTask(): boolean {
    return super.beginNextTask() || this.beginRetreat();
  }

  /** A wizard does not rest in a transient state that failed. No `auto` link is tried then, lest it repeat the work. */
  private beginRetreat(): boolean {
    const { host, work, disposed, current } = this.engine;
    const failed = this.halted ? this.moved : this.interruption !== undefined;
    if (!host || !failed || work || disposed || !current?.transient || this.retreated) return false;
    this.retreated = this.halted = true;
    const step = host.retreat(this.interruption) as Node<S> | undefined;
    if (step) jump(this, step, 'back');
    return step !== undefined;
  }
}
