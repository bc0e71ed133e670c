import { NONE } from '../../states/declaration.js';
import { abortError, DefinitionError, FollowUpError, messageOf } from '../../states/errors.js';
import type { AnyTrigger } from '../../states/trigger.js';
import { discard, isThenable } from '../../values/kinds.js';
import { chooseAutomatic, chooseOverdue } from '../choosing/choose.js';
import { orElse } from '../choosing/guards.js';
import type { Move } from '../choosing/topology.js';
import type { StateNode } from '../definition/nodes.js';
import { type Call, type Caller, deactivations, make } from '../moving/calls.js';
import { Context, type Ends } from '../moving/context.js';
import type { Plan } from '../moving/plan.js';
import { takeLink } from './begin-move.js';
import type { Engine } from './engine.js';
import { disposed, promiseRefused } from './errors.js';
import type { CommandListener } from './extension-points.js';
import { Failures } from './failures.js';
import { SUSPICIOUS, watchForCycle } from './loop-detector.js';
import { conclude } from './outcome.js';
import { type Command, type CommandKind, interrupts, regionsOf, type Run } from './run.js';
import type { Work, WorkOwner } from './work.js';

/** Carries out one command and all that follows from it, until the machine is at rest. The stack does not grow. */
export class RunLoop<S> implements Run<S>, Caller<S> {
  /** Whether the command itself went through. */
  accepted = false;
  moved = false;
  /** Whether a failure has dropped all that was still to come. */
  halted = false;
  move: Move<S> | undefined = undefined;
  interrupted: readonly StateNode<S>[] = NONE;
  interruption: unknown = undefined;
  protected calls: readonly Call<S>[] = NONE;
  protected nextCall = 0;
  /** The context of `calls`, once one of them has been waited for. */
  protected context: Context<S> | undefined = undefined;
  /** The command, the given one or a follow-up, whose calls are being made. */
  protected inHand: Command | undefined = undefined;
  protected followUps: Command[] | undefined = undefined;
  protected tasks = 0;
  protected cycle: string[] | undefined = undefined;
  private awaited: PromiseLike<unknown> | undefined = undefined;
  private trace: CommandListener<S> | undefined;
  private judged = false;
  /** Whether the last move ended where nothing follows by itself, with nothing to watch it. */
  private isCalm = false;
  private triesAutomatic = false;
  /** Whether the move in hand has cut work short. */
  private cuts = false;
  private failures: Failures | undefined = undefined;

  constructor(
    readonly engine: Engine<S>,
    readonly command: Command,
  ) {}

  /**
   * Begins the command on a machine that nothing watches, before which nothing can be due. Says whether that was all: it
   * moved, and nothing follows. The run can then serve another command. Otherwise it must `advance`.
   */
  start(kind: CommandKind, subject: unknown, payload: unknown): boolean {
    const { engine, command } = this;
    command.kind = kind;
    command.subject = subject;
    command.payload = payload;
    this.moved = this.isCalm = false;
    this.tasks = 0;
    this.inHand = undefined;
    this.judged = !engine.isWatched;
    if (!this.judged) return false;
    try {
      this.judge(command);
    } catch (error) {
      this.taskFailed(error);
    }
    return this.isCalm && this.failures === undefined && this.followUps === undefined && !engine.isWatched;
  }

  /** Whether subscribers and stores must hear of the command. */
  get changed(): boolean {
    return this.moved || (this.accepted && !this.command.kind.wakes);
  }

  /** Goes on until the machine rests or waits for an `onRun`; or returns the promise of a call, for the driver to await. */
  advance(): PromiseLike<unknown> | undefined {
    if (this.nextCall < this.calls.length) this.makeCalls(true, this.context);
    while (this.awaited === undefined) {
      try {
        if (!this.beginNextTask()) return undefined;
      } catch (error) {
        this.taskFailed(error);
      }
    }
    const { awaited } = this;
    this.awaited = undefined;
    return awaited;
  }

  /** The order of all that a command sets off. Returns false when nothing is left that can be done now. */
  protected beginNextTask(): boolean {
    const { engine } = this;
    if (this.inHand !== undefined) this.endCommand(true);
    if (engine.stateField !== undefined && this.judged && !this.halted && !engine.disposed) engine.followField();
    const works = engine.workload.of(this);

    if (this.followUps?.length && this.beginFollowUp(works)) return true;
    if (works.length > 0 && this.advanceWork(works)) return true;
    if (works.length > 0 && !engine.started().isParallel) return false;
    if (this.triesAutomatic && !this.halted && this.beginAutomatic()) return true;
    return !this.judged && works.length === 0 && this.beginCommand();
  }

  begin(calls: readonly Call<S>[], context?: Context<S>, move?: Move<S>): void {
    this.takeUp(calls, move);
    this.makeCalls(true, context);
  }

  beginMove(plan: Plan<S>, cause: string, trigger?: AnyTrigger, payload?: unknown, error?: unknown): void {
    this.takeUp(plan.calls, plan.move);
    this.makeCalls(true, undefined, payload, trigger, plan.ends, cause, error);
  }

  private takeUp(calls: readonly Call<S>[], move: Move<S> | undefined): void {
    if (++this.tasks > SUSPICIOUS) this.watchForCycle();
    this.calls = calls;
    this.nextCall = 0;
    this.move = move;
  }

  private watchForCycle(): void {
    if (!this.halted) watchForCycle((this.cycle ??= []), this.engine.cursor.position?.name);
  }

  /**
   * Makes the calls that are left. With `mayWait`, on a driver that awaits, it stops at the first promise. Unless a
   * context is `given` it is made here, beside its use, where the optimiser inlines its constructor.
   */
  protected makeCalls(
    mayWait: boolean,
    given: Context<S> | undefined,
    payload?: unknown,
    trigger?: AnyTrigger,
    ends?: Ends<S>,
    cause?: string,
    error?: unknown,
  ): void {
    const { calls } = this;
    const context = given ?? new Context(this.engine, payload, trigger, ends, cause, error);
    for (let place = this.nextCall; place < calls.length;) {
      const call = calls[place]!;
      this.nextCall = ++place;
      try {
        const result = make(call, context, this);
        if (result !== undefined && isThenable(result) && this.waitsFor(result, call, context, mayWait)) return;
      } catch (thrown) {
        this.callFailed(thrown);
        place = this.nextCall;
      }
    }
  }

  private waitsFor(
    promise: PromiseLike<unknown>,
    { hook, subject, refuses }: Call<S>,
    context: Context<S>,
    mayWait: boolean,
  ): boolean {
    const { awaits } = this.engine.mailbox;
    if (awaits && mayWait) {
      this.awaited = promise;
      this.context = context;
      return true;
    }
    discard(promise);
    if (awaits) return false;
    const error = promiseRefused(hook, subject.name);
    if (refuses) throw error;
    // The move completes first, and one such error says all.
    if (!this.failures?.failed) this.fail(error);
    return false;
  }

  /** The call that was made last threw, or its promise was rejected. */
  callFailed(error: unknown): void {
    if (!this.isRefusable) return this.note(error);
    this.nextCall = this.calls.length;
    this.taskFailed(error);
  }

  /** Whether the call that was made last can refuse its task. */
  protected get isRefusable(): boolean {
    return this.calls[this.nextCall - 1]?.refuses === true;
  }

  onDepart({ departed }: Move<S>): void {
    const { workload } = this.engine;
    const works = workload.pending.filter(({ node }) => departed!.leaves.includes(node));
    this.cuts = works.length > 0;
    workload.cut(this, undefined, works);
  }

  onCommit(move: Move<S>, change: Context<S>): void {
    const { engine } = this;
    this.moved = true;
    this.isCalm = move.to.isCalm && !engine.isWatched && engine.workload.visits === undefined;
    if (!this.isCalm) this.followMove(move, change);
  }

  private followMove(move: Move<S>, change: Context<S>): void {
    const { engine } = this;
    this.triesAutomatic = change.cause !== 'reset';
    if (move.to.hasTransient || engine.workload.visits !== undefined) this.renewWork(move, change);
    if (engine.isWatched) this.announce(move, change);
  }

  private announce({ from, to, transitions }: Move<S>, change: Context<S>): void {
    const { engine, cuts } = this;
    this.cuts = false;
    engine.timer?.renew();
    engine.publisher?.outdate();
    engine.extension?.onMove({ from: from?.holder, to: to.holder, edge: transitions[0]!.link, cuts }, change);
    this.trace?.onMove(transitions, change);
    engine.stateField?.set(engine.switches, to.name);
  }

  /** The `onRun` of each transient state that a move reaches is due. A retry keeps the payload of the first try. */
  private renewWork({ departed, arrived }: Move<S>, { cause, payload }: Context<S>): void {
    const { workload } = this.engine;
    const due = cause === 'reset' ? NONE : arrived.filter((node) => node.transient);
    const payloads = due.map((node) => (payload === undefined ? workload.visits?.get(node)?.payload : payload));
    workload.forget(departed?.leaves);
    due.forEach((node, place) => workload.add(this, node, payloads[place]));
  }

  onCut(work: object, by: WorkOwner | undefined, reason: unknown): void {
    if (by === this) return;
    const hasMoreWork = this.engine.workload.of(this).length > 0;
    this.dropFollowUps(hasMoreWork ? work : undefined);
    this.triesAutomatic = false;
    if ((by as RunLoop<S> | undefined)?.inHand?.kind.replaces) this.halt(reason);
  }

  addFollowUp(command: Command, first = false): void {
    if (first) (this.followUps ??= []).unshift(command);
    else (this.followUps ??= []).push(command);
  }

  /** Drops the follow-ups, or only those that `work` gave. */
  private dropFollowUps(work?: object): void {
    const { followUps = [] } = this;
    const isKept = ({ kind, giver }: Command): unknown => kind.disposes || (work && giver !== work);
    this.followUps = followUps.filter(isKept);
    for (const command of followUps) {
      if (isKept(command)) continue;
      command.onEnd?.(false, { error: abortError('The command was dropped, because what came before it failed.') });
    }
  }

  fail(error: unknown): void {
    this.trace?.onError(error);
    (this.failures ??= new Failures()).fail(error);
  }

  /** An `onRun` that has begun is seen through, and so is that of each region. */
  halt(error: unknown, work?: object): void {
    const { workload, cursor } = this.engine;
    this.fail(error);
    this.dropFollowUps(work);
    this.judged = true;
    const [own] = workload.of(this);
    if (work || (own && (own.stage !== 'due' || cursor.position!.isParallel))) return;
    if (own) workload.close(own, 'dropped');
    this.halted = true;
  }

  /** Takes the error of a notification or a subscriber. */
  note(error: unknown): void {
    this.trace?.onError(error);
    (this.failures ??= new Failures()).note(error);
  }

  /** Throws what the command's caller must hear of. */
  raise(): void {
    this.trace?.onEnd(this.accepted);
    this.failures?.raise(this.engine.cursor.position?.name);
  }

  private beginCommand(): boolean {
    const { engine } = this;
    if (engine.tracer !== undefined) this.trace ??= engine.tracer(this.command);
    if ((engine.stateField !== undefined || engine.cursor.position?.isTimed === true) && this.beginCatchingUp())
      return true;
    this.judged = true;
    this.judge(this.command);
    return true;
  }

  /** Before a command is judged, the machine follows `stateField`, and takes the links that are overdue. */
  private beginCatchingUp(): boolean {
    const { engine } = this;
    const { cursor } = engine;
    const { replaces, still, wakes } = this.command.kind;
    if (engine.disposed) return false;
    if (engine.stateField) {
      if (replaces) orElse(undefined, () => engine.followField());
      else engine.followField();
      const leftBehind = deactivations(cursor, cursor.position);
      if (leftBehind.length) {
        this.begin(leftBehind);
        return true;
      }
    }
    const overdue = !(replaces || still || wakes) && cursor.position && chooseOverdue(engine, cursor.position);
    if (overdue) takeLink(this, overdue, 'link');
    return !!overdue;
  }

  /** Once its `onRun` has begun, a state handles only what interrupts; the rest waits for the outcome. */
  private beginFollowUp(works: readonly Work<S>[]): boolean {
    const followUps = this.followUps!;
    const hasBegun = works.some(({ stage }) => stage !== 'due');
    const place = hasBegun ? followUps.findIndex((each) => interrupts(this.engine, each)) : 0;
    if (place < 0) return false;
    this.judge(place ? followUps.splice(place, 1)[0]! : followUps.shift()!);
    return true;
  }

  private judge(command: Command): void {
    const { kind } = command;
    this.inHand = command;
    if (this.engine.disposed) refuseAfterDispose(kind);
    if (kind.judge(this, command.subject, command.payload) === false) this.endCommand(false);
  }

  protected endCommand(accepted: boolean): void {
    const command = this.inHand!;
    this.inHand = undefined;
    if (accepted) this.triesAutomatic = !command.kind.still;
    if (command === this.command) this.accepted = accepted;
    else command.onEnd?.(accepted);
  }

  private advanceWork(works: readonly Work<S>[]): boolean {
    this.calls = NONE;
    this.nextCall = 0;
    const work = works.find(({ stage }) => stage !== 'waiting');
    if (work?.stage === 'due' || work?.stage === 'ready') this.engine.mailbox.perform(work);
    else if (work) this.conclude(work);
    return work !== undefined;
  }

  protected conclude(work: Work<S>): void {
    // Among regions, the automatic links were tried while this work went on.
    this.triesAutomatic ||= this.engine.started().isParallel;
    conclude(this, work);
  }

  private beginAutomatic(): boolean {
    const { engine } = this;
    const from = engine.cursor.position;
    this.triesAutomatic = false;
    if (from === undefined || from.automatic.length === 0 || engine.disposed) return false;
    const now = from.isTimed ? (engine.openTimer().triedUntil = engine.clock.now()) : 0;
    const links = from.isParallel ? regionsOf(engine).automaticLinks(this) : from.automatic;
    const link = chooseAutomatic(engine, from, links, now);
    if (link) takeLink(this, link, 'link');
    return link !== undefined;
  }

  /** The command's own refusal reaches the caller as it is. What fails after it is a follow-up's failure. */
  private taskFailed(error: unknown): void {
    const { inHand } = this;
    this.inHand = undefined;
    const isFollowUp = inHand ? inHand !== this.command : this.moved;
    if (inHand && isFollowUp) inHand.onEnd?.(false, { error });
    const code = error instanceof DefinitionError && error.code;
    if (!isFollowUp || code === 'ENDLESS_LOOP' || code === 'ASYNC_HOOK') return this.halt(error);
    const message = `The command got as far as ${this.engine.cursor.position?.name}, but what was to follow failed: ${messageOf(error)}`;
    this.halt(new FollowUpError(message, { cause: error }));
  }
}

function refuseAfterDispose({ disposes, wakes }: CommandKind): void {
  if (!disposes && !wakes) throw disposed();
}
