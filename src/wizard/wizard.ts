import type { GraphState, MachineConfiguration, MachineQueries, Snapshot, ViewSource } from '../machine/index.js';
import type { StateProvider } from '../providers/provider.js';
import { wrongArgument } from '../states/arguments.js';
import { abortError, DefinitionError, SnapshotError, StateMachineError } from '../states/errors.js';
import type { State, StateClass, StateRef } from '../states/state.js';
import { type AnyTrigger, checkTrigger, type Trigger } from '../states/trigger.js';
import { isObject } from '../values/kinds.js';
import { Attempt } from './attempt.js';
import type { Issue } from './issues.js';
import { type Navigation, Navigator, stopped } from './navigator.js';
import { Session } from './session.js';
import { validateStep } from './validation.js';
import type { WizardView } from './view.js';

/** Bound, so that they can be handed to a button as they are. */
const HANDLERS = ['setAnswers', 'validate', 'next', 'previous', 'goTo', 'edit', 'fire', 'abort', 'restart'] as const;

/**
 * A multi-step flow over a graph of steps, with no user interface of its own.
 * Navigation never rejects for a failure of your code: it resolves with the reason, and the view shows it.
 */
export class Wizard<A, TState extends State<A> = State<A>> implements ViewSource<WizardView<A, TState>> {
  /** For diagrams and observers; moves go through the wizard. */
  readonly machine: MachineQueries<A, TState>;
  readonly #session: Session<A>;
  #starting: Promise<void> | undefined;

  /** `answers` are the initial ones; the wizard works on a copy. It runs no hook until `start`. */
  constructor(
    provider: StateProvider<A, TState>,
    answers: NoInfer<A>,
    configuration: Omit<MachineConfiguration<NoInfer<A>>, 'stateField' | 'historyLimit'> & {
      first: StateClass<NoInfer<A>>;
    },
  ) {
    if (!isObject(answers)) throw wrongArgument("A wizard's initial answers", 'an object', answers);
    if (!configuration?.first) {
      throw wrongArgument("The configuration's `first`", "the first step's class", configuration?.first);
    }
    if ('stateField' in configuration && configuration.stateField !== undefined) {
      throw new DefinitionError(
        'A wizard is more than its current step, so it takes no stateField. Keep it with persist.',
      );
    }
    this.#session = new Session<A>(provider, answers, configuration, configuration.first);
    this.machine = this.#session.pilot.machine as MachineQueries<A, TState>;
    for (const name of HANDLERS) Object.assign(this, { [name]: this[name].bind(this) });
  }

  /** Vue leaves an object with a tag of its own unwrapped, so a wizard works inside `reactive` and `ref`. */
  get [Symbol.toStringTag](): string {
    return 'Wizard';
  }

  /** Frozen, and the same object until the next change. */
  get view(): WizardView<A, TState> {
    return this.#session.publisher.view as WizardView<A, TState>;
  }

  /** Calls `listener` at once and after each change; returns the function that stops it. */
  subscribe(listener: (view: WizardView<A, TState>) => void): () => void {
    return this.#session.publisher.subscribe(listener as (view: WizardView<A>) => void);
  }

  /** Enters the first step. Does nothing if the wizard has started or been restored. */
  async start(): Promise<void> {
    const { pilot, first, busy } = this.#session;
    pilot.checkAlive();
    if (!pilot.current && !busy) this.#starting = this.#begin(() => pilot.start(first));
    await this.#starting;
  }

  /**
   * Assigns answers, and clears the shown issues of the fields that it changes. The view shows them at once, but a move
   * or an `onRun` in hand goes on with the answers that were validated.
   */
  setAnswers(changes: Partial<A>): void {
    const session = this.#session;
    session.pilot.checkAlive();
    if (!isObject(changes)) throw wrongArgument('The changes to the answers', 'an object', changes);
    session.type(changes);
  }

  /** Shows the current step's issues, or only these fields', as on blur. It never moves, and does not make the wizard busy. */
  async validate(...fields: (keyof A & string)[]): Promise<readonly Issue[]> {
    const session = this.#session;
    const { pilot, feedback, checks } = session;
    pilot.checkAlive();
    const step = pilot.current;
    if (!step || step.transient || session.isOver()) return [];

    const attempt = new Attempt<A>();
    checks.add(attempt);
    try {
      const verdict = await validateStep(session, step, attempt, fields.length ? fields : undefined);
      if (checks.has(attempt) && !verdict.isOutdated()) feedback.showCheck(fields, verdict.issues);
    } catch (error) {
      if (checks.has(attempt)) feedback.showFailedCheck(fields, error);
    }
    checks.delete(attempt);
    session.publish();
    return pilot.current === step ? feedback.about(fields) : [];
  }

  /** Validates the step and takes its first active plain link; after `edit`, goes on to where the edit began. */
  next(): Promise<Navigation> {
    return this.#navigate((navigator) => navigator.next());
  }

  /** Goes to the step before on the route. It never validates, and keeps what was typed. */
  previous(): Promise<Navigation> {
    return this.#navigate((navigator) => navigator.previous());
  }

  /**
   * Goes back freely, or forward across done steps, validating them again.
   * `prefilled` is for opening a stored record: steps that the user has not passed are crossed if they validate.
   */
  async goTo(step: StateRef<A>, options?: { prefilled?: boolean }): Promise<Navigation> {
    const target = this.#stepOf(step);
    return this.#navigate((navigator) => navigator.goTo(target, options?.prefilled === true));
  }

  /** Goes back to a step; `next` then returns to where the edit began. */
  async edit(step: StateRef<A>): Promise<Navigation> {
    const target = this.#stepOf(step);
    return this.#navigate((navigator) => navigator.edit(target));
  }

  /**
   * Gives a trigger to the current state, which is not validated. One that would submit returns instead to an earlier
   * step that is not done. While an `onRun` is awaited, one that its state takes is not dropped.
   */
  fire(trigger: Trigger): Promise<Navigation>;
  fire<P>(trigger: Trigger<P>, payload: P): Promise<Navigation>;
  async fire(trigger: AnyTrigger, payload?: unknown): Promise<Navigation> {
    checkTrigger('What is fired', trigger);
    const session = this.#session;
    if (!session.pilot.takesAtOnce(trigger, payload)) {
      return this.#navigate((navigator) => navigator.fire(trigger, payload));
    }
    const navigator = new Navigator(session);
    session.checks.add(navigator.attempt);
    const outcome = await navigator.fire(trigger, payload).catch((error: unknown) => {
      if (session.checks.has(navigator.attempt)) session.feedback.showFailure(error);
      return stopped('failed');
    });
    session.checks.delete(navigator.attempt);
    session.publish();
    return outcome;
  }

  /** Ends the navigation in hand, such as a validation that hangs. It resolves `failed`, with an error of code `ABORTED`. */
  abort(reason?: unknown): void {
    const { navigation, checks, pilot } = this.#session;
    const attempts = [navigation, ...checks];
    checks.clear();
    const error = abortError('The navigation was aborted.', reason);
    for (const attempt of attempts) attempt?.abort(error, reason);
    pilot.abort(reason);
  }

  /** Begins again with the initial answers and, where the provider makes them, fresh states. Works while busy too. */
  async restart(): Promise<void> {
    const session = this.#session;
    session.pilot.checkAlive();
    session.supersede();
    this.#starting = this.#begin(() => session.pilot.restart(session.first, () => session.reset()));
    await this.#starting;
  }

  /** A deep copy of all that is needed to go on. Its `switches` hold every answer, those of abandoned branches too. */
  snapshot(): Snapshot {
    return this.machine.snapshot();
  }

  /** Goes on from a snapshot, or rejects with a `SnapshotError` and changes nothing. */
  async restore(snapshot: Snapshot): Promise<void> {
    const session = this.#session;
    session.pilot.checkAlive();
    const { progress } = session;
    try {
      await session.pilot.restore(snapshot);
    } catch (error) {
      if (error instanceof SnapshotError || session.progress === progress) throw error;
      // The snapshot was applied, and a hook or a link failed afterwards. To be cut short by a restart is no failure.
      if (!(error instanceof StateMachineError && error.code === 'ABORTED')) session.report(error);
    }
  }

  /** Ends all work, and disposes the states and the per-machine services. May be called again. */
  async dispose(): Promise<void> {
    this.#session.supersede();
    await this.#session.pilot.dispose();
  }

  #stepOf(ref: StateRef<A>): GraphState<A> {
    const { graph } = this.#session.pilot;
    return graph.landing(graph.stateOf(ref));
  }

  async #begin(enter: () => Promise<unknown>): Promise<void> {
    await this.#inHand(new Attempt(), async () => void (await enter()));
  }

  async #navigate(go: (navigator: Navigator<A>) => Promise<Navigation>): Promise<Navigation> {
    const session = this.#session;
    session.pilot.checkAlive();
    if (session.busy) return stopped('busy');
    if (session.isOver()) return stopped('blocked');
    const navigator = new Navigator(session);
    const outcome = await this.#inHand(navigator.attempt, () => go(navigator));
    const { detour } = navigator.attempt;
    if (!outcome) return stopped('failed');
    return detour && outcome.ok ? stopped(detour) : outcome;
  }

  /** Keeps the wizard busy during `work`. If that fails, shows why and gives undefined. */
  async #inHand<T>(attempt: Attempt<A>, work: () => Promise<T>): Promise<T | undefined> {
    const session = this.#session;
    session.navigation = attempt;
    session.feedback.clear();
    session.refresh();
    session.publish();
    try {
      attempt.check();
      return await work();
    } catch (error) {
      if (session.navigation === attempt) session.feedback.showFailure(error);
      return undefined;
    } finally {
      if (session.navigation === attempt) {
        session.navigation = undefined;
        session.publish();
      }
    }
  }
}
