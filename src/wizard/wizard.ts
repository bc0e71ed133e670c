import type { MachineConfiguration, MachineQueries, Snapshot, ViewSource } from '../machine/index.js';
import type { StateProvider } from '../providers/provider.js';
import { wrongArgument } from '../states/arguments.js';
import { abortError, DefinitionError, SnapshotError, StateMachineError } from '../states/errors.js';
import type { State, StateClass, StateRef } from '../states/state.js';
import { type AnyTrigger, checkTrigger, type Trigger } from '../states/trigger.js';
import { isObject } from '../values/kinds.js';
import { ASSEMBLY, Assembly } from './assembly.js';
import type { Navigator } from './navigation/navigator.js';
import { type Navigation, stopped } from './navigation/outcome.js';
import type { Session } from './navigation/session.js';
import type { Address } from './route/journey.js';
import type { Issue } from './steps/issues.js';
import type { Path, ValueAt } from './steps/path.js';
import { Attempt } from './validation/attempt.js';
import { concerning } from './validation/feedback.js';
import { validateStep } from './validation/validate-step.js';
import type { WizardView } from './view/view.js';

/** Bound, so that they can be handed to a button as they are. */
const HANDLERS = [
  'setAnswer',
  'setAnswers',
  'validate',
  'next',
  'previous',
  'skip',
  'goTo',
  'edit',
  'open',
  'add',
  'remove',
  'fire',
  'abort',
  'restart',
] as const;

/**
 * A multi-step flow over a graph of steps, with no user interface of its own.
 * Navigation never rejects for a failure of your code: it resolves with the reason, and the view shows it.
 */
export class Wizard<A, TState extends State<A> = State<A>> implements ViewSource<WizardView<A, TState>> {
  /** For diagrams and observers; moves go through the wizard. */
  readonly machine: MachineQueries<A, TState>;
  readonly #assembly: Assembly<A>;
  readonly #session: Session<A>;
  #starting: Promise<void> | undefined;

  /** `answers` are the initial ones; the wizard works on a copy. It runs no hook until `start`. */
  constructor(
    provider: StateProvider<A, TState>,
    answers: NoInfer<A>,
    configuration: Omit<MachineConfiguration<NoInfer<A>>, 'stateField' | 'historyLimit'> & {
      first: StateClass<NoInfer<A>>;
      /** Before a submit, projects the route anew and validates each step of it again. */
      recheck?: boolean;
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
    if (!['undefined', 'boolean'].includes(typeof configuration.recheck)) {
      throw wrongArgument("The configuration's recheck", 'true or false', configuration.recheck);
    }
    this.#assembly = new Assembly<A>(provider, answers, configuration, configuration.first);
    this.#session = this.#assembly.session;
    this.machine = this.#session.machine.machine as MachineQueries<A, TState>;
    Object.defineProperty(this, ASSEMBLY, { value: this.#assembly });
    for (const name of HANDLERS) {
      const handler = this[name].bind(this) as (...args: unknown[]) => unknown;
      Object.assign(this, { [name]: (...args: unknown[]) => this.#assembly.tracer(handler, args, name) });
    }
  }

  /** Vue leaves an object with a tag of its own unwrapped, so a wizard works inside `reactive` and `ref`. */
  get [Symbol.toStringTag](): string {
    return 'Wizard';
  }

  /** Frozen, and the same object until the next change. */
  get view(): WizardView<A, TState> {
    return this.#assembly.publisher.view as WizardView<A, TState>;
  }

  /** Calls `listener` at once and after each change; returns the function that stops it. */
  subscribe(listener: (view: WizardView<A, TState>) => void): () => void {
    return this.#assembly.publisher.subscribe(listener as (view: WizardView<A>) => void);
  }

  /** Enters the first step. Does nothing if the wizard has started or been restored. */
  async start(): Promise<void> {
    const { machine, busy } = this.#session;
    machine.checkAlive();
    if (!machine.current && !busy) this.#starting = this.#begin(() => machine.start(this.#assembly.first));
    await this.#starting;
  }

  /** Assigns one answer, by its field or its path. Nothing that a view has shown is changed in place. */
  setAnswer<P extends Path<A>>(path: P, value: ValueAt<A, P>): void {
    this.#session.machine.checkAlive();
    if (typeof path !== 'string') throw wrongArgument("An answer's path", "a text, such as 'address.city'", path);
    this.#session.draft.answers.places.checkRoot(path);
    this.#type([[path, value]]);
  }

  /**
   * Assigns answers, and clears the shown issues of the places that it changes. The view shows them at once, but a move
   * or an `onRun` in hand goes on with the answers that were validated. Given nothing, it looks for changes made in place.
   */
  setAnswers(changes: Partial<A> = {}): void {
    this.#session.machine.checkAlive();
    if (!isObject(changes)) throw wrongArgument('The changes to the answers', 'an object', changes);
    this.#type(Object.entries(changes));
  }

  /** Shows the current step's issues, or only those at these paths, as on blur. It never moves, and does not make the wizard busy. */
  async validate(...paths: Path<A>[]): Promise<readonly Issue[]> {
    const session = this.#session;
    const { machine, feedback, checks, draft } = session;
    machine.checkAlive();
    const watched = paths.map((path) => draft.answers.places.keysOf(String(path)));
    const step = machine.current;
    if (!step || step.transient || session.isOver()) return [];

    const attempt = new Attempt<A>();
    checks.add(attempt);
    try {
      const verdict = await validateStep(
        session,
        draft.journey.here,
        step,
        attempt,
        paths.length ? watched : undefined,
      );
      if (checks.has(attempt) && !verdict.isOutdated()) feedback.showCheck(paths, verdict.issues);
    } catch (error) {
      if (checks.has(attempt)) feedback.showFailedCheck(paths, error);
    }
    checks.delete(attempt);
    session.publish();
    return machine.current === step ? concerning(paths, this.view.issues) : [];
  }

  /** Validates the step and takes its first active plain link; after `edit`, goes on to where the edit began. */
  next(): Promise<Navigation> {
    return this.#assembly.navigate((navigator) => navigator.next());
  }

  /** Goes to the step before on the route. It never validates, and keeps what was typed. */
  previous(): Promise<Navigation> {
    return this.#assembly.navigate((navigator) => navigator.previous(), true);
  }

  /** Takes the first active `skippable` link without validating. What the step asks for then does not count. */
  skip(): Promise<Navigation> {
    return this.#assembly.navigate((navigator) => navigator.skip());
  }

  /**
   * Goes back freely, or forward across done steps, validating them again.
   * `prefilled` is for opening a stored record: steps that the user has not passed are crossed if they validate.
   */
  async goTo(step: StateRef<A>, options?: { prefilled?: boolean }): Promise<Navigation> {
    return this.#goBy(step, (navigator, target) => navigator.goTo(target, options?.prefilled === true));
  }

  /** Goes back to a step; `next` then returns to where the edit began. */
  async edit(step: StateRef<A>): Promise<Navigation> {
    return this.#goBy(step, (navigator, target) => navigator.edit(target));
  }

  /** Opens a part of a hub, given by its id, or a task by its first step. */
  async open(part: string | StateClass<A>): Promise<Navigation> {
    this.#session.draft.planner.checkPart(part);
    return this.#assembly.navigate((navigator) => navigator.open?.(part), true);
  }

  /** At a hub that repeats, opens a new entry. */
  add(): Promise<Navigation> {
    return this.#assembly.navigate((navigator) => navigator.add?.());
  }

  /** At its hub, removes an entry, or empties a task. */
  async remove(part: string | StateClass<A>): Promise<Navigation> {
    this.#session.draft.planner.checkPart(part);
    return this.#assembly.navigate((navigator) => navigator.remove?.(part));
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
    if (!session.machine.takesAtOnce(trigger, payload)) {
      return this.#assembly.navigate((navigator) => navigator.fire(trigger, payload));
    }
    const navigator = new this.#assembly.kit.Navigator(session);
    session.checks.add(navigator.attempt);
    const outcome = await navigator.fire(trigger, payload).catch((error: unknown) => {
      if (session.checks.has(navigator.attempt)) session.showFailure(error, true);
      return stopped('failed');
    });
    session.checks.delete(navigator.attempt);
    session.publish();
    return outcome;
  }

  /** Ends the navigation in hand, such as a validation that hangs. It resolves `failed`, with an error of code `ABORTED`. */
  abort(reason?: unknown): void {
    const { navigation, checks, machine } = this.#session;
    const attempts = [navigation, ...checks];
    checks.clear();
    const error = abortError('The navigation was aborted.', reason);
    for (const attempt of attempts) attempt?.abort(error, reason);
    machine.abort(reason);
  }

  /** Begins again with the initial answers and, where the provider makes them, fresh states. Works while busy too. */
  async restart(): Promise<void> {
    const session = this.#session;
    session.machine.checkAlive();
    session.supersede();
    this.#starting = this.#begin(() => session.machine.restart(this.#assembly.first, () => this.#assembly.reset()));
    await this.#starting;
  }

  /** A deep copy of all that is needed to go on. Its `switches` hold every answer, those of abandoned branches too. */
  snapshot(): Snapshot {
    return this.machine.snapshot();
  }

  /** Goes on from a snapshot, or rejects with a `SnapshotError` and changes nothing. */
  async restore(snapshot: Snapshot): Promise<void> {
    const session = this.#session;
    session.machine.checkAlive();
    const { draft } = session;
    try {
      await session.machine.restore(snapshot);
    } catch (error) {
      if (error instanceof SnapshotError || session.draft === draft) throw error;
      // The snapshot was applied, and a hook or a link failed afterwards. To be cut short by a restart is no failure.
      if (!(error instanceof StateMachineError && error.code === 'ABORTED')) session.report(error);
    }
  }

  /** Ends all work, and disposes the states and the per-machine services. May be called again. */
  async dispose(): Promise<void> {
    this.#session.supersede();
    await this.#session.machine.dispose();
  }

  #type(given: readonly (readonly [string, unknown])[]): void {
    const session = this.#session;
    const { answers, planner } = session.draft;
    const writes = given.map(([name, value]) => [answers.keysOf(name), value] as const);
    for (const batch of planner.batchesOf?.(writes) ?? [writes])
      session.type(answers.resolveAll(batch), given.length === 1, !given.length);
  }

  /** An address whose entry is gone leads nowhere. */
  #goBy(
    ref: StateRef<A>,
    go: (navigator: Navigator<A>, target: Address<A>) => Promise<Navigation>,
  ): Promise<Navigation> {
    const find = (): Address<A> | undefined => this.#session.draft.planner.addressOf(ref);
    // An unknown step is the caller's mistake, so it is refused before the navigation begins.
    find();
    return this.#assembly.navigate(async (navigator) => {
      const target = find();
      return target ? go(navigator, target) : stopped('redirected');
    }, true);
  }

  async #begin(enter: () => Promise<unknown>): Promise<void> {
    await this.#assembly.inHand(new Attempt(), enter);
  }
}
