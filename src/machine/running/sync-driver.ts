import { discard, isThenable } from '../../values/kinds.js';
import { Driver } from './driver.js';
import { promiseRefused } from './errors.js';
import { RunLoop } from './run-loop.js';
import type { Command, CommandKind } from './run.js';
import type { Work } from './work.js';

/** The driver of `StateMachine`: a command has come to rest when it returns, and a promise from user code is refused. */
export class SyncDriver<S> extends Driver<S> {
  /** The last run, if it left no trace. Making one costs as much as the rest of a move. */
  private spare: RunLoop<S> | undefined = undefined;

  get awaits(): boolean {
    return false;
  }

  get busy(): boolean {
    return false;
  }

  /** Returns whether the command was accepted, or undefined if it became a follow-up. */
  give(kind: CommandKind, subject?: unknown, payload?: unknown, first?: boolean): boolean | undefined {
    const run = this.spare;
    if (run === undefined || this.run !== undefined) return this.giveAnew(kind, subject, payload, first);
    this.run = run;
    try {
      if (run.start(kind, subject, payload)) return true;
      this.spare = undefined;
      run.advance();
    } finally {
      this.run = undefined;
    }
    return this.settle(run);
  }

  /** The rare cases are kept out of `give`, which the optimiser inlines only while it is short. */
  private giveAnew(kind: CommandKind, subject: unknown, payload: unknown, first?: boolean): boolean | undefined {
    const command = { kind, subject, payload };
    if (this.run) return void this.run.addFollowUp(command, first);
    this.spare = new RunLoop(this.engine, command);
    // Many machines only start, and those need keep no run.
    const isFirst = this.engine.cursor.position === undefined;
    const accepted = this.give(kind, subject, payload);
    if (isFirst) this.spare = undefined;
    return accepted;
  }

  private settle(run: RunLoop<S>): boolean {
    this.comeToRest(run);
    if (run.changed) this.engine.publish(run);
    run.raise();
    return run.accepted;
  }

  submit({ kind, subject, payload }: Command, first?: boolean): void {
    try {
      this.give(kind, subject, payload, first);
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
