import { discard, isThenable } from '../../values/kinds.js';
import { Driver } from './driver.js';
import { promiseRefused } from './errors.js';
import { RunLoop } from './run-loop.js';
import type { Command } from './run.js';
import type { Work } from './work.js';

/** The driver of `StateMachine`: a command has come to rest when it returns, and a promise from user code is refused. */
export class SyncDriver<S> extends Driver<S> {
  get awaits(): boolean {
    return false;
  }

  get busy(): boolean {
    return false;
  }

  /** Returns whether the command was accepted, or undefined if it became a follow-up. */
  give(command: Command, first?: boolean): boolean | undefined {
    if (this.run !== undefined) return void this.run.addFollowUp(command, first);
    const run = (this.run = new RunLoop(this.engine, command));
    try {
      run.advance();
    } finally {
      this.run = undefined;
    }
    this.comeToRest(run);
    if (run.changed) this.engine.publish(run);
    run.raise();
    return run.accepted;
  }

  submit(command: Command, first?: boolean): void {
    try {
      this.give(command, first);
    } catch (error) {
      this.engine.report(error);
    }
  }

  perform(work: Work<S>): void {
    work.call(this.engine);
    if (work.stage !== 'returned' || !isThenable(work.outcome)) return;
    discard(work.outcome);
    const error = promiseRefused('onRun', work.node.name);
    this.engine.workload.cut(work.owner, error, [work]);
    throw error;
  }
}
