import type { StateProvider } from '../providers/provider.js';
import { isThenable } from '../states/arguments.js';
import { DefinitionError, messageOf } from '../states/errors.js';
import { type Command, DISPOSE } from './commands.js';
import type { MachineConfiguration } from './configuration.js';
import { type Driver, Engine } from './engine.js';
import { OwnCommand } from './own-command.js';
import { Run } from './run.js';
import { abortError, type Work } from './work.js';

/** A command, and whom to tell of its outcome. */
interface Ticket<S> {
  readonly run: Run<S>;
  resolve(accepted: boolean): void;
  reject(error: unknown): void;
}

/** The asynchronous driver: decides which command goes on, and when. What each does is the engine's business. */
export class Scheduler<S> implements Driver<S> {
  readonly awaits = true;
  readonly engine: Engine<S>;
  private queue: Ticket<S>[] = [];
  /** The command that awaits a hook or an action, during which nothing else happens. Each wait is a new object. */
  private wait: { readonly ticket: Ticket<S> } | undefined;
  /** The commands that have begun and await an `onRun`, or are ready to go on. */
  private parked: Ticket<S>[] = [];
  /** Counts the times that the engine stopped to wait. */
  private pauses = 0;
  private driving = false;
  private pumping = false;
  /** An abort from inside user code, which takes effect as soon as that code is waited for. */
  private deferred: (() => void) | undefined;
  private shownBusy = false;
  private cancellation: unknown;

  constructor(provider: StateProvider<S>, switches: S, configuration: MachineConfiguration<S> | undefined) {
    this.engine = new Engine(this, provider, switches, configuration);
  }

  get busy(): boolean {
    return this.wait !== undefined || this.parked.length > 0 || this.queue.length > 0;
  }

  /** Takes a command from a caller who gets `result` of whether it was accepted. */
  give<T>(command: Command, result: (accepted: boolean) => T): Promise<T> {
    if (this.driving) return this.giveFromInside(command, result);
    return new Promise((resolve, reject) => {
      const { kind } = command;
      if (kind.replaces && this.busy && !this.engine.disposed) {
        // A command that will be refused must not cost the work in hand.
        kind.rehearse?.(this.engine, command.subject);
        this.cancelAll();
      }
      this.enqueue(command, (accepted) => resolve(result(accepted)), reject);
    });
  }

  submit(engine: Engine<S>, command: Command, first: boolean): void {
    const run = engine.run ?? (engine.work && !engine.isInterruptedBy(command) ? engine.work.run : undefined);
    // A timer is no follow-up: a failure of the command in hand must not drop it.
    if (run && !command.kind.quiet) return run.addFollowUp(command, first);
    this.enqueue(
      command,
      () => {},
      // Nobody needs to hear that a timer's turn was cancelled along with everything else.
      (error) => error === this.cancellation || engine.report(error),
    );
  }

  perform(work: Work<S>): void {
    const { keepers } = this.engine;
    if (work.stage === 'due' && keepers.length) {
      const saved = Promise.all(keepers.map(async (keeper) => keeper.beforeRun()));
      return this.awaitWork(work, saved, () => (work.stage = 'ready'));
    }
    work.call();
    if (work.stage === 'returned' && isThenable(work.outcome)) {
      this.awaitWork(work, work.outcome, (next) => work.end('returned', next));
    }
  }

  abort(reason: unknown): void {
    if (this.driving) return void (this.deferred ??= () => this.abort(reason));
    const error = abortError(`The work was aborted${reason === undefined ? '.' : `: ${messageOf(reason)}`}`, reason);
    const ticket = this.hurry(error, reason ?? error);
    const { work } = this.engine;
    if (work && work.stage !== 'threw') {
      work.end('threw', error);
      work.context?.abort(reason ?? error);
    }
    if (ticket && work?.run !== ticket.run && !ticket.run.outcome.failed) ticket.run.halt(error);
    if (ticket) this.parked.unshift(ticket);
    this.pump();
  }

  /** Ends the command in hand and the queued ones, for a command that replaces them. */
  private cancelAll(): void {
    const error = abortError('The command was cut short, because the machine was reset, restored or disposed.');
    this.cancellation = error;
    const hurried = this.hurry(error, error);
    const { queue, parked } = this;
    this.queue = [];
    this.parked = [];
    this.engine.work?.cut(undefined, error);
    // They are not settled as usual: nobody is to hear of, or store, a rest that the replacing command ends at once.
    for (const ticket of hurried ? [...parked, hurried] : parked) {
      if (ticket !== hurried || !ticket.run.outcome.failed) ticket.run.halt(error);
      this.answer(ticket);
    }
    for (const ticket of queue) ticket.reject(error);
  }

  /** Stops waiting for a step. An action is refused; notifications still due are called, but not awaited. */
  private hurry(error: unknown, reason: unknown): Ticket<S> | undefined {
    const ticket = this.wait?.ticket;
    if (!ticket) return undefined;
    const { run } = ticket;
    this.wait = undefined;
    this.inside(run, () => {
      run.context?.abort(reason);
      if (run.isRefusable) run.stepFailed(error);
      else run.walk(false);
    });
    this.engine.run = this.deferred = undefined;
    return ticket;
  }

  /** A command from a hook is a follow-up. Its failure is raised by the outer command, so it is never left unhandled. */
  private giveFromInside<T>(given: Command, result: (accepted: boolean) => T): Promise<T> {
    const run = this.engine.run!;
    const { pauses } = this;
    let command!: Command;
    const promise = new OwnCommand<T>((resolve, reject) => {
      command = {
        ...given,
        onEnd: (accepted, failure) => (failure ? reject(failure.error) : resolve(result(accepted))),
      };
    });
    promise.catch(() => {});
    run.addFollowUp(command);
    if (given.kind === DISPOSE) {
      this.deferred = () => {
        if (run.withdraw(command)) this.give(given, Boolean).then(command.onEnd, (error) => this.engine.report(error));
      };
    }
    promise.onAwait = () => {
      const hookIsAwaited = !this.driving && this.pauses === pauses + 1;
      if (!hookIsAwaited || !run.withdraw(command)) return;
      const message =
        "A hook awaits a command of its own machine, which would wait for that hook for ever. Use the context's transitionTo or fire, which are follow-ups.";
      command.onEnd!(false, { error: new DefinitionError(message, { code: 'DEADLOCK' }) });
    };
    return promise;
  }

  private enqueue(command: Command, resolve: Ticket<S>['resolve'], reject: Ticket<S>['reject']): void {
    this.queue.push({ run: new Run(this.engine, command), resolve, reject });
    this.pump();
  }

  /** Drives one command after another, for as long as any can go on. */
  private pump(): void {
    if (this.pumping || this.driving) return;
    this.pumping = true;
    try {
      for (let ticket; !this.wait && (ticket = this.takeNext());) this.drive(ticket);
    } finally {
      this.pumping = false;
    }
  }

  private takeNext(): Ticket<S> | undefined {
    const { engine, parked, queue } = this;
    const { work } = engine;
    const resumable = parked.findIndex(
      ({ run }) => run === engine.run || work?.run !== run || work.stage !== 'waiting',
    );
    if (resumable >= 0) return parked.splice(resumable, 1)[0];
    if (!work) return queue.shift();
    const interrupting = queue.findIndex(({ run }) => engine.isInterruptedBy(run.command));
    return interrupting < 0 ? undefined : queue.splice(interrupting, 1)[0];
  }

  private drive(ticket: Ticket<S>): void {
    const { engine } = this;
    const { run } = ticket;
    const promise = this.inside(run, () => run.advance());
    const { deferred } = this;
    this.deferred = undefined;
    if (!promise) engine.run = undefined;
    if (!promise && engine.work?.run !== run) return this.settle(ticket);

    this.pauses++;
    if (promise) {
      this.awaitStep(ticket, promise);
    } else {
      this.parked.push(ticket);
      run.pause();
    }
    if (!promise || !this.shownBusy) this.publish(run);
    deferred?.();
  }

  private awaitStep(ticket: Ticket<S>, promise: PromiseLike<unknown>): void {
    const wait = (this.wait = { ticket });
    const resume = (failure?: { error: unknown }): void => {
      if (this.wait !== wait) return;
      this.wait = undefined;
      if (failure) ticket.run.stepFailed(failure.error);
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
      if (this.engine.work !== work || work.stage !== 'waiting') return;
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
    run.finish();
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

  private publish(run: Run<S>): void {
    this.shownBusy = this.busy;
    this.engine.publish(run);
  }

  /** Calls `work`, during which any command comes from user code of `run`. */
  private inside<T>(run: Run<S>, work: () => T): T {
    this.engine.run = run;
    this.driving = true;
    try {
      return work();
    } finally {
      this.driving = false;
    }
  }
}
