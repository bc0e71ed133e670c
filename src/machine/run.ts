import { NONE } from '../states/declaration.js';
import { abortError, DefinitionError, FollowUpError, messageOf } from '../states/errors.js';
import { discard, isThenable } from '../values/kinds.js';
import { chooseAutomatic, chooseOverdue } from './choose.js';
import { type Command, DISPOSE, WAKE } from './commands.js';
import { Context } from './context.js';
import type { Engine } from './engine.js';
import { orElse } from './guards.js';
import { type Move, takeLink } from './move.js';
import type { Node } from './node.js';
import { Outcome } from './outcome.js';
import { disposed, promiseRefused } from './refusals.js';
import { SUSPICIOUS, watchForCycle } from './restless.js';
import { admit } from './shortcut.js';
import { callStep, deactivations, type Step } from './steps.js';
import { Work } from './work.js';

/** One command and all that follows from it, until the machine is at rest. It is a loop, so the stack does not grow. */
export class Run<S> {
  /** Whether the command itself went through. */
  accepted = false;
  moved = false;
  triesAuto = false;
  context: Context<S> | undefined = undefined;
  /** The error of work that a restore found interrupted, and that no link took. */
  interruption: unknown = undefined;
  protected steps: readonly Step<S>[] = NONE;
  protected nextStep = 0;
  private judged = false;
  /** Whether a failure has dropped all that was still to come. */
  halted = false;
  /** The command, the given one or a follow-up, whose steps are being walked. */
  protected inHand: Command | undefined = undefined;
  protected followUps: Command[] | undefined = undefined;
  protected tasks = 0;
  protected cycle: string[] | undefined = undefined;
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

  /** Goes on until the machine rests or waits for an `onRun`; or returns the promise of a step, for the driver to await. */
  advance(): PromiseLike<unknown> | undefined {
    for (;;) {
      const promise = this.nextStep < this.steps.length ? this.walk(this.engine.driver.awaits) : undefined;
      if (promise !== undefined) return promise;
      try {
        if (!this.beginNextTask()) return undefined;
      } catch (error) {
        this.taskFailed(error);
      }
    }
  }

  /** Makes `move` as the command. Returns true if that was all, and then the run can serve again; otherwise it must `advance`. */
  repeat(move: Move<S>): boolean {
    this.inHand = this.command;
    this.judged = true;
    this.moved = false;
    let change: Context<S>;
    try {
      change = admit(this.engine, move);
    } catch (error) {
      this.taskFailed(error);
      return false;
    }
    this.steps = move.steps;
    this.nextStep = 0;
    this.walk(false, change);
    return this.troubles === undefined && this.followUps === undefined;
  }

  /** The order of all that a command sets off. Returns false when nothing is left that can be done now. */
  protected beginNextTask(): boolean {
    const { engine } = this;
    if (this.inHand) this.endCommand(true);
    if (engine.field && this.judged && !this.halted && !engine.disposed) engine.follow();
    const work = engine.work?.run === this ? engine.work : undefined;

    if (this.followUps?.length && this.beginFollowUp(work)) return true;
    if (work) return this.advanceWork(work);
    if (this.triesAuto && !this.halted && this.beginAutomatic()) return true;
    if (!this.judged) return this.beginCommand();
    return false;
  }

  /** Makes `steps` the task in hand. */
  begin(steps: readonly Step<S>[], context: Context<S> = new Context(this.engine, undefined)): void {
    if (++this.tasks > SUSPICIOUS && !this.halted) watchForCycle((this.cycle ??= []), this.engine.current?.name);
    this.steps = steps;
    this.nextStep = 0;
    this.context = context;
  }

  /** Calls the steps that are left. Without `awaits`, their promises are not waited for. */
  protected walk(awaits: boolean, context = this.context!): PromiseLike<unknown> | undefined {
    const { steps } = this;
    while (this.nextStep < steps.length) {
      const step = steps[this.nextStep++]!;
      try {
        const result = callStep(step, context, this);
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

  /** Whether the step that was called last can refuse its task. */
  protected get isRefusable(): boolean {
    return this.steps[this.nextStep - 1]?.refuses === true;
  }

  /** The `onRun` of `node` is due, and this command ends only when that has. */
  addWork(node: Node<S>): Work<S> {
    return (this.engine.work = new Work(this, node));
  }

  addFollowUp(command: Command, first = false): void {
    if (first) (this.followUps ??= []).unshift(command);
    else (this.followUps ??= []).push(command);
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

  protected endCommand(accepted: boolean): void {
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
    const now = from.situation.isTimed ? (engine.openAlarm().triedUntil = engine.clock.now()) : 0;
    const edge = chooseAutomatic(engine, from, now);
    if (edge) takeLink(this, edge);
    return edge !== undefined;
  }

  /** The command's own refusal reaches the caller as it is. What fails after it is a follow-up's failure. */
  private taskFailed(error: unknown): void {
    const { inHand } = this;
    this.inHand = undefined;
    const isFollowUp = inHand ? inHand !== this.command : this.moved;
    if (inHand && isFollowUp) inHand.onEnd?.(false, { error });
    const code = error instanceof DefinitionError && error.code;
    if (!isFollowUp || code === 'ENDLESS_LOOP' || code === 'ASYNC_HOOK') return this.halt(error);
    const message = `The command got as far as ${this.engine.current?.name}, but what was to follow failed: ${messageOf(error)}`;
    this.halt(new FollowUpError(message, { cause: error }));
  }

  private refusePromise({ hook, subject, refuses }: Step<S>): void {
    const error = promiseRefused(hook, subject.name);
    if (refuses) throw error;
    // The move completes first, and one such error says all.
    if (!this.outcome.failed) this.outcome.fail(error);
  }
}
