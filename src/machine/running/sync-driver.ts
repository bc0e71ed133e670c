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
    if (this.run !== undefined) return void this.run.addFollowUp({ kind, subject, payload }, first);
    const run = (this.run = this.spare ??= new RunLoop(this.engine, { kind, subject, payload }));
    const { command } = run;
    command.kind = kind;
    command.subject = subject;
    command.payload = payload;
    try {
      if (run.start()) return true;
      this.spare = undefined;
      run.advance();
    } finally {
      this.run = undefined;
    }
    return this.settle(run);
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
