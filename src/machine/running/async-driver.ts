import { abortError, DefinitionError, messageOf } from '../../states/errors.js';
import { isThenable } from '../../values/kinds.js';
import type { Context } from '../moving/context.js';
import { AsyncRunLoop } from './async-run-loop.js';
import { Driver } from './driver.js';
import { endlessSubscriber, LOOP_LIMIT } from './loop-detector.js';
import { OwnCommand } from './own-command.js';
import { type Command, interrupts } from './run.js';
import type { Work } from './work.js';

/** A command, and whom to tell of its outcome. */
interface Ticket<S> {
  readonly run: AsyncRunLoop<S>;
  resolve(accepted: boolean): void;
  reject(error: unknown): void;
}

/** The driver that awaits promises. Commands queue up, and one at a time goes on. */
export class AsyncDriver<S> extends Driver<S> {
  declare run: AsyncRunLoop<S> | undefined;
  /** While it is set, the stores hear of no change. */
  batch: { changed: boolean } | undefined;
  /** Whether the stores are to hear of a change when the command in hand has come to rest. */
  private owesStores = false;
  private queue: Ticket<S>[] = [];
  /** The command that awaits a hook or an action, during which nothing else happens. Each wait is a new object. */
  private wait: { readonly ticket: Ticket<S> } | undefined;
  /** The commands that have begun and await an `onRun`, or are ready to go on. */
  private parked: Ticket<S>[] = [];
  /** Counts the times that the engine stopped to wait. */
  private pauses = 0;
  private driving = false;
  private pumping = false;
  /** Counts the commands given since `pump` began, which only subscribers and listeners can do. */
  private givenMeanwhile = 0;
  /** Each `abort` and `dispose` from inside user code. They take effect as soon as the engine stops. */
  private readonly deferred: (() => void)[] = [];
  private shownBusy = false;
  /** The errors with which commands were last cut short: by a command that replaces them, and by `abort`. */
  private cancellation: unknown;
  private abortion: unknown;

  get awaits(): boolean {
    return true;
  }

  get busy(): boolean {
    if (this.driving && this.shownBusy) return true;
    return this.wait !== undefined || this.parked.length > 0 || this.queue.length > 0;
  }

  /** Takes a command from a caller who gets `result` of whether it was accepted. */
  give<T>(command: Command, result: (accepted: boolean) => T): Promise<T> {
    if (this.driving) return this.giveFromInside(command, result);
    return new Promise((resolve, reject) => {
      if (this.pumping && ++this.givenMeanwhile > LOOP_LIMIT) throw endlessSubscriber();
      const { engine } = this;
      const ticket: Ticket<S> = {
        run: new AsyncRunLoop(engine, command),
        resolve: (accepted) => resolve(result(accepted)),
        reject,
      };
      if (!command.kind.replaces || !this.busy || engine.disposed) return this.enqueue(ticket);
      // A command that will be refused must not cost the work in hand.
      command.kind.rehearse?.(engine, command.subject);
      this.pump(() => this.replaceAllWith(ticket));
    });
  }

  submit(command: Command, first?: boolean, giver?: Context<S>): void {
    const { engine } = this;
    const { pending } = engine.workload;
    const work = giver && pending.find(({ context }) => context === giver);
    if (work) {
      const run = runOf(work);
      run.addFollowUp({ ...command, giver: work }, first);
      if (this.run === run || !interrupts(engine, command)) return;
      run.isPrompted = true;
      return this.pump();
    }
    // A timer is no follow-up: a failure of the command in hand must not drop it.
    const run = !command.kind.wakes && (this.run ?? (pending[0] && !interrupts(engine, command) && runOf(pending[0])));
    if (run) return run.addFollowUp(command, first);
    this.enqueue({
      run: new AsyncRunLoop(engine, command),
      resolve() {},
      // What was cancelled on purpose must not crash the program. An observer may care for work that `abort` ended.
      reject: (error) => (error === this.cancellation ? undefined : engine.report(error, error === this.abortion)),
    });
  }

  perform(work: Work<S>): void {
    const { engine } = this;
    if (work.stage === 'due' && engine.storeHooks.length) {
      runOf(work).isUnsaved = false;
      const saved = Promise.all(engine.storeHooks.map(async (hook) => hook.beforeRun()));
      return this.awaitWork(work, saved, () => (work.stage = 'ready'));
    }
    work.call(engine);
    if (work.stage === 'returned' && isThenable(work.outcome)) {
      this.awaitWork(work, work.outcome, (next) => work.end('returned', next));
    }
  }

  abort(reason: unknown): void {
    if (this.driving) return void this.deferred.push(() => this.abort(reason));
    const error = abortError(`The work was aborted${reason === undefined ? '.' : `: ${messageOf(reason)}`}`, reason);
    this.abortion = error;
    this.pump(() => {
      const hurried = this.hurry(error, reason ?? error);
      const { workload } = this.engine;
      if (hurried && !workload.of(hurried).length) hurried.halt(error);
      for (const work of workload.pending) work.abort(error, reason ?? error);
    });
  }

  /** Tells the stores of a change that no command made, as soon as no move is half made. */
  notifyStores(): void {
    if (this.run || this.busy) this.owesStores = true;
    else if (!this.engine.disposed) this.tellStores();
  }

  protected override tellStores(): void {
    this.owesStores = false;
    if (this.batch) this.batch.changed = true;
    else super.tellStores();
  }

  /** Ends the commands in hand and the queued ones. `next` goes ahead of any that the abort's listeners give. */
  private replaceAllWith(next: Ticket<S>): void {
    const error = abortError('The command was cut short, because the machine was reset, restored or disposed.');
    this.cancellation = error;
    this.hurry(error, error);
    const { queue, parked } = this;
    this.queue = [...queue.filter(({ run }) => run.command.kind.disposes), next];
    this.parked = [];
    // They are not settled as usual: nobody is to hear of, or store, a rest that the replacing command ends at once.
    for (const ticket of parked) {
      ticket.run.halt(error);
      this.answer(ticket);
    }
    for (const ticket of queue) if (!ticket.run.command.kind.disposes) ticket.reject(error);
    this.engine.workload.cut(undefined, error);
  }

  /** Stops waiting for a call, and returns the command that was waiting, which is then ready to go on. */
  private hurry(error: unknown, reason: unknown): AsyncRunLoop<S> | undefined {
    const ticket = this.wait?.ticket;
    if (!ticket) return undefined;
    const { run } = ticket;
    this.wait = undefined;
    this.parked.unshift(ticket);
    this.inside(run, () => run.hurry(error, reason));
    this.run = undefined;
    return run;
  }

  /** A command from a hook is a follow-up. Its failure is raised by the outer command, so it is never left unhandled. */
  private giveFromInside<T>(given: Command, result: (accepted: boolean) => T): Promise<T> {
    if (given.kind.disposes && this.engine.disposed) return Promise.resolve(result(false));
    const run = this.run!;
    const { pauses } = this;
    const { callee } = run;
    let onEnd!: NonNullable<Command['onEnd']>;
    const promise = new OwnCommand<T>((resolve, reject) => {
      onEnd = (accepted, failure) => (failure ? reject(failure.error) : resolve(result(accepted)));
    });
    const command = { ...given, onEnd };
    promise.catch(() => {});
    run.addFollowUp(command);
    if (given.kind.disposes) {
      this.deferred.push(() => {
        if (!run.withdraw(command)) return;
        this.give(given, Boolean).then(onEnd, (error: unknown) => {
          onEnd(false, { error });
          this.engine.report(error, error === this.abortion);
        });
      });
    }
    promise.onAwait = () => {
      const hookIsAwaited = !this.driving && this.pauses === pauses + 1 && run.callee === callee;
      if (!hookIsAwaited || !run.withdraw(command)) return;
      const message =
        "A hook awaits a command of its own machine, which would wait for that hook for ever. Use the context's transitionTo or fire, which are follow-ups.";
      onEnd(false, { error: new DefinitionError(message, { code: 'DEADLOCK' }) });
    };
    return promise;
  }

  private enqueue(ticket: Ticket<S>): void {
    this.queue.push(ticket);
    this.pump();
  }

  /** Drives one command after another, for as long as any can go on. None does until `prepare` has returned. */
  private pump(prepare?: () => void): void {
    if (this.pumping) return prepare?.();
    this.pumping = true;
    this.givenMeanwhile = 0;
    try {
      prepare?.();
      for (;;) {
        while (this.deferred.length) this.deferred.shift()!();
        const ticket = !this.wait && this.takeNext();
        if (!ticket) return;
        this.drive(ticket);
      }
    } finally {
      this.pumping = false;
    }
  }

  private takeNext(): Ticket<S> | undefined {
    const { engine, parked, queue } = this;
    const resumable = parked.findIndex(({ run }) => run === this.run || run.isPrompted || !run.waitsForWork);
    if (resumable >= 0) return parked.splice(resumable, 1)[0];
    if (!engine.workload.pending.length) return queue.shift();
    const interrupting = queue.findIndex(({ run }) => interrupts(engine, run.command));
    return interrupting < 0 ? undefined : queue.splice(interrupting, 1)[0];
  }

  private drive(ticket: Ticket<S>): void {
    const { engine } = this;
    const { run } = ticket;
    const promise = this.inside(run, () => run.advance());
    run.isPrompted = false;
    if (!promise) this.run = undefined;
    if (!promise && !engine.workload.of(run).length) return this.settle(ticket);

    this.pauses++;
    if (promise) this.awaitCall(ticket, promise);
    else this.park(ticket);
    if (!promise || !this.shownBusy) this.publish(run);
  }

  /** Leaves a command to wait for its work. What one region has done meanwhile is saved, though the others work on. */
  private park(ticket: Ticket<S>): void {
    const { engine } = this;
    const { run } = ticket;
    const position = engine.started();
    this.parked.push(ticket);
    run.pause();
    if (engine.timer || position.isTimed) this.setTimer(run);
    if (run.isUnsaved && position.isParallel) this.tellStores();
    run.isUnsaved = false;
  }

  private awaitCall(ticket: Ticket<S>, promise: PromiseLike<unknown>): void {
    const wait = (this.wait = { ticket });
    const resume = (failure?: { error: unknown }): void => {
      if (this.wait !== wait) return;
      this.wait = undefined;
      if (failure) ticket.run.callFailed(failure.error);
      this.parked.unshift(ticket);
      this.pump();
    };
    Promise.resolve(promise).then(
      () => resume(),
      (error: unknown) => resume({ error }),
    );
  }

  /** An outcome that comes after the work was cut short or aborted is discarded. */
  private awaitWork(work: Work<S>, promise: PromiseLike<unknown>, onValue: (value: unknown) => void): void {
    work.stage = 'waiting';
    const resume = (record: () => void): void => {
      if (work.stage !== 'waiting') return;
      record();
      this.pump();
    };
    Promise.resolve(promise).then(
      (value) => resume(() => onValue(value)),
      (error: unknown) => resume(() => work.end('threw', error)),
    );
  }

  private settle(ticket: Ticket<S>): void {
    const { run } = ticket;
    this.comeToRest(run);
    if (this.owesStores && !this.engine.disposed) this.tellStores();
    if (run.changed || (this.shownBusy && !this.busy)) this.publish(run);
    this.answer(ticket);
  }

  private answer({ run, resolve, reject }: Ticket<S>): void {
    try {
      run.raise();
    } catch (error) {
      return reject(error);
    }
    resolve(run.accepted);
  }

  private publish(run: AsyncRunLoop<S>): void {
    this.shownBusy = this.busy;
    this.engine.publish(run);
  }

  /** Calls `work`, during which any command comes from user code of `run`. */
  private inside<T>(run: AsyncRunLoop<S>, work: () => T): T {
    this.run = run;
    this.driving = true;
    try {
      return work();
    } finally {
      this.driving = false;
    }
  }
}

function runOf<S>(work: Work<S>): AsyncRunLoop<S> {
  return work.owner as AsyncRunLoop<S>;
}
