import { discard, isThenable } from '../states/arguments.js';
import { NONE } from '../states/declaration.js';
import { DefinitionError, FollowUpError, messageOf } from '../states/errors.js';
import { chooseAutomatic, chooseOverdue } from './choose.js';
import { type Command, DISPOSE, WAKE } from './commands.js';
import { Context } from './context.js';
import type { Engine } from './engine.js';
import { orElse } from './guards.js';
import { jump, takeLink } from './move.js';
import { Outcome } from './outcome.js';
import { RESTLESS_LIMIT } from './publisher.js';
import { disposed } from './refusals.js';
import { deactivations, type Step } from './steps.js';
import { abortError, type Work } from './work.js';

/** How many of the last states are kept to name a cycle. */
const CYCLE_WINDOW = 200;

/** The error for user code that returned a promise to the synchronous machine. */
export function promiseRefused(hook: string, owner: string): DefinitionError {
  return new DefinitionError(
    `The ${hook} of ${owner} returned a promise, which StateMachine cannot wait for. Use AsyncStateMachine.`,
    { code: 'ASYNC_HOOK' },
  );
}

/** One command and all that follows from it, until the machine is at rest. It is a loop, so the stack does not grow. */
export class Run<S> {
  /** Whether the command itself went through. */
  accepted = false;
  moved = false;
  triesAuto = false;
  context: Context<S> | undefined = undefined;
  /** The error of work that a restore found interrupted, and that no link took. */
  interruption: unknown = undefined;
  private steps: readonly Step<S>[] = NONE;
  private nextStep = 0;
  private judged = false;
  private halted = false;
  private retreated = false;
  /** The command, the given one or a follow-up, whose steps are being walked. */
  private inHand: Command | undefined = undefined;
  private followUps: Command[] | undefined = undefined;
  private tasks = 0;
  private visited: string[] | undefined = undefined;
  private troubles: Outcome | undefined = undefined;

  constructor(
    readonly engine: Engine<S>,
    readonly command: Command,
  ) {}

  get outcome(): Outcome {
    return (this.troubles ??= new Outcome());
  }

  /** Whether subscribers and stores must hear of the command. */
  get changed(): boolean {
    return this.moved || (this.accepted && !this.command.kind.quiet);
  }

  /** Whether the command in hand, which may be a follow-up, replaces whatever the machine was doing. */
  get isReplacing(): boolean {
    return this.inHand?.kind.replaces === true;
  }

  /** Stands for the user code that was called last: a step, or an `onRun`. */
  get caller(): unknown {
    const { work } = this.engine;
    return this.nextStep === 0 && work?.run === this ? work : this.steps[this.nextStep - 1];
  }

  /** Goes on until the machine rests or waits for an `onRun`; or returns the promise of a step, for the driver to await. */
  advance(): PromiseLike<unknown> | undefined {
    for (;;) {
      const promise = this.walk(this.engine.driver.awaits);
      if (promise) return promise;
      try {
        if (!this.beginNextTask()) return undefined;
      } catch (error) {
        this.taskFailed(error);
      }
    }
  }

  /** The order of all that a command sets off. Returns false when nothing is left that can be done now. */
  private beginNextTask(): boolean {
    const { engine } = this;
    if (this.inHand) this.endCommand(true);
    if (engine.field && this.judged && !this.halted && !engine.disposed) engine.follow();
    const work = engine.work?.run === this ? engine.work : undefined;

    if (this.followUps?.length && this.beginFollowUp(work)) return true;
    if (work) return this.advanceWork(work);
    if (this.triesAuto && !this.halted && this.beginAutomatic()) return true;
    if (!this.judged) return this.beginCommand();
    return engine.host !== undefined && this.beginRetreat();
  }

  /** Makes `steps` the task in hand. */
  begin(steps: readonly Step<S>[], context: Context<S> = new Context(this.engine, undefined)): void {
    if (++this.tasks > RESTLESS_LIMIT - CYCLE_WINDOW) this.watchForCycle();
    this.steps = steps;
    this.nextStep = 0;
    this.context = context;
  }

  /** Calls the steps that are left. Without `awaits`, their promises are not waited for. */
  private walk(awaits: boolean): PromiseLike<unknown> | undefined {
    const { steps, context } = this;
    while (this.nextStep < steps.length) {
      const step = steps[this.nextStep++]!;
      try {
        const result = step.call(step.subject as never, context!, this);
        if (result === undefined || !isThenable(result)) continue;
        if (awaits) return result;
        discard(result);
        if (!this.engine.driver.awaits) this.refusePromise(step);
      } catch (error) {
        this.stepFailed(error);
      }
    }
    return undefined;
  }

  /** The step that was called last threw, or its promise was rejected. */
  stepFailed(error: unknown): void {
    if (!this.isRefusable) return this.outcome.note(error);
    this.nextStep = this.steps.length;
    this.taskFailed(error);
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

  /** Whether the step that was called last can refuse its task. */
  private get isRefusable(): boolean {
    return this.steps[this.nextStep - 1]?.refuses === true;
  }

  addFollowUp(command: Command, first = false): void {
    if (first) (this.followUps ??= []).unshift(command);
    else (this.followUps ??= []).push(command);
  }

  /** Takes back a follow-up, and says whether it was still waiting. */
  withdraw(command: Command): boolean {
    const place = this.followUps?.indexOf(command) ?? -1;
    if (place >= 0) this.followUps!.splice(place, 1);
    return place >= 0;
  }

  /** A `dispose` is never dropped: its caller counts on the machine being gone. */
  dropFollowUps(): void {
    const { followUps = [] } = this;
    this.followUps = followUps.filter(({ kind }) => kind === DISPOSE);
    for (const command of followUps) {
      if (command.kind === DISPOSE) continue;
      command.onEnd?.(false, { error: abortError('The command was dropped, because what came before it failed.') });
    }
  }

  /** Fails the command with `error`, and drops all that was still to come. An `onRun` that has begun is seen through. */
  halt(error: unknown): void {
    const { engine } = this;
    this.outcome.fail(error);
    this.dropFollowUps();
    this.judged = true;
    if (engine.work?.run === this) {
      if (engine.work.stage !== 'due') return;
      engine.work = undefined;
    }
    this.halted = true;
  }

  /** Waiting for an `onRun` is a rest, as far as endless loops go. */
  pause(): void {
    this.tasks = 0;
    this.visited = undefined;
    this.setAlarm();
  }

  /** Sets the timer, and tells the keepers. */
  finish(): void {
    const { engine } = this;
    if (!this.moved && !this.accepted) return;
    this.setAlarm();
    if (!engine.keepers.length || !this.changed || engine.disposed) return;
    // A restore gives what the store holds already. Saving it again would make the copy that is at work conflict.
    const onlyRestored = this.command.kind.loads && (!this.moved || this.interruption !== undefined);
    if (!onlyRestored) engine.tellKeepers();
  }

  /** Throws what the command's caller must hear of. */
  raise(): void {
    this.troubles?.raise(this.engine.current?.name);
  }

  /** Takes a subscriber's error. */
  note(error: unknown): void {
    this.outcome.note(error);
  }

  private beginCommand(): boolean {
    const { engine, command } = this;
    const { replaces, still } = command.kind;
    if (engine.field && !engine.disposed) {
      if (replaces) orElse(undefined, () => engine.follow());
      else engine.follow();
      const leftBehind = engine.active.length ? deactivations(engine, engine.current) : NONE;
      if (leftBehind.length) {
        this.begin(leftBehind);
        return true;
      }
    }
    const from = replaces || still || command.kind === WAKE || engine.disposed ? undefined : engine.current;
    const overdue = from && chooseOverdue(engine, from);
    if (overdue) {
      takeLink(this, overdue);
    } else {
      this.judged = true;
      this.judge(command);
    }
    return true;
  }

  /** Once its `onRun` has begun, a state handles only what interrupts; the rest waits for the outcome. */
  private beginFollowUp(work: Work<S> | undefined): boolean {
    const followUps = this.followUps!;
    const place = work && work.stage !== 'due' ? followUps.findIndex((each) => this.engine.isInterruptedBy(each)) : 0;
    if (place < 0) return false;
    this.judge(place ? followUps.splice(place, 1)[0]! : followUps.shift()!);
    return true;
  }

  private judge(command: Command): void {
    this.inHand = command;
    if (this.engine.disposed && command.kind !== DISPOSE && command.kind !== WAKE) throw disposed();
    if (command.kind.judge(this, command.subject, command.payload) === false) this.endCommand(false);
  }

  private endCommand(accepted: boolean): void {
    const command = this.inHand!;
    this.inHand = undefined;
    if (accepted) this.triesAuto = !command.kind.still;
    if (command === this.command) this.accepted = accepted;
    else command.onEnd?.(accepted);
  }

  private advanceWork(work: Work<S>): boolean {
    this.steps = NONE;
    this.nextStep = 0;
    if (work.stage === 'waiting') return false;
    if (work.stage === 'due' || work.stage === 'ready') this.engine.driver.perform(work);
    else work.conclude();
    return true;
  }

  private beginAutomatic(): boolean {
    const { engine } = this;
    const from = engine.current;
    this.triesAuto = false;
    if (!from?.situation.automatic.length || engine.disposed) return false;
    const now = from.isTimed ? (engine.openAlarm().triedUntil = engine.clock.now()) : 0;
    const edge = chooseAutomatic(engine, from, now);
    if (edge) takeLink(this, edge);
    return edge !== undefined;
  }

  /** A wizard does not rest in a transient state that failed. No `auto` link is tried then, lest it repeat the work. */
  private beginRetreat(): boolean {
    const { engine } = this;
    const failed = this.halted ? this.moved : this.interruption !== undefined;
    if (!failed || engine.work || engine.disposed || !engine.current?.transient || this.retreated) return false;
    this.retreated = this.halted = true;
    const step = engine.host!.retreat(this.interruption) as Engine<S>['current'];
    if (step) jump(this, step, 'back');
    return step !== undefined;
  }

  /** The command's own refusal reaches the caller as it is. What fails after it is a follow-up's failure. */
  private taskFailed(error: unknown): void {
    const { inHand } = this;
    this.inHand = undefined;
    const isFollowUp = inHand ? inHand !== this.command : this.moved;
    if (inHand && isFollowUp) inHand.onEnd?.(false, { error });
    const code = error instanceof DefinitionError && error.code;
    if (!isFollowUp || code === 'ENDLESS_LOOP' || code === 'ASYNC_HOOK') return this.halt(error);
    const message = `The machine is in ${this.engine.current?.name}, but what was to follow failed: ${messageOf(error)}`;
    this.halt(new FollowUpError(message, { cause: error }));
  }

  private refusePromise({ hook, subject, refuses }: Step<S>): void {
    const error = promiseRefused(hook, subject.name);
    if (refuses) throw error;
    // The move completes first, and one such error says all.
    if (!this.outcome.failed) this.outcome.fail(error);
  }

  private watchForCycle(): void {
    const visited = (this.visited ??= []);
    const name = this.engine.current?.name ?? '';
    if (this.tasks <= RESTLESS_LIMIT || this.halted) return void visited.push(name);
    const cycle = [...visited.slice(Math.max(visited.lastIndexOf(name), 0)), name].join(' → ');
    throw new DefinitionError(
      `The machine made 10,000 moves without coming to rest, round ${cycle}. Give one of these links a guard that ends the cycle.`,
      { code: 'ENDLESS_LOOP' },
    );
  }

  private setAlarm(): void {
    const { engine } = this;
    if (!engine.alarm && !engine.current?.isTimed) return;
    const alarm = engine.openAlarm();
    // A timer that tried again at once what it has just failed at would never end.
    if (this.halted && this.command.kind === WAKE) alarm.triedUntil = engine.clock.now();
    try {
      alarm.set(engine.asleep ? undefined : alarm.nextDeadline());
    } catch (error) {
      alarm.set(undefined);
      if (!this.halted) this.note(error);
    }
  }
}
