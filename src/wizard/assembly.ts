import { EmbeddedMachine, type MachineConfiguration, Publisher } from '../machine/index.js';
import type { StateProvider } from '../providers/provider.js';
import type { StateClass } from '../states/state.js';
import { copy } from '../values/copy.js';
import { discard } from '../values/kinds.js';
import { Answers, type Fields } from './answers/answers.js';
import { type Kit, kitFor } from './kit.js';
import type { Navigator } from './navigation/navigator.js';
import { type Navigation, stopped } from './navigation/outcome.js';
import { Session } from './navigation/session.js';
import { Draft } from './route/draft.js';
import type { Attempt } from './validation/attempt.js';
import type { WizardView } from './view/view.js';

/** Keys a wizard's assembly. It is a registered symbol, so that the adapters of one build reach a wizard of the other. */
export const ASSEMBLY: unique symbol = Symbol.for('stateyard.assembly');

/** The insides of a wizard, for the adapters. Undefined for anything else. */
export function assemblyOf<A>(wizard: object): Assembly<A> | undefined {
  return (wizard as { [ASSEMBLY]?: Assembly<A> })[ASSEMBLY];
}

/** The pieces of one wizard, joined to each other and to its machine. */
export class Assembly<A> {
  readonly session: Session<A>;
  readonly publisher: Publisher<WizardView<A>>;
  readonly kit: Kit;
  /** Extension point: makes each call of one of the wizard's handlers, so that an inspector can hear of it. */
  tracer: (handler: (...args: unknown[]) => unknown, args: unknown[], name: string) => unknown = (handler, args) =>
    handler(...args);
  private readonly answers: Answers<A>;

  constructor(
    provider: StateProvider<A>,
    initial: A,
    configuration: MachineConfiguration<A> & { recheck?: boolean },
    readonly first: StateClass<A>,
  ) {
    const answers = (this.answers = new Answers(initial));
    const machine = new EmbeddedMachine(
      provider,
      answers.switches,
      { ...configuration, historyLimit: 0 },
      {
        guardSwitches: () => session.guardSwitches(),
        onMove: (move, change) => session.onMove(move, change),
        onPublish: () => session.onPublish(),
        isOver: () => session.isOver(),
        retreat: (interruption) => session.retreat(interruption),
        report: (error) => session.report(error),
        initialSwitches: () => copy(answers.initial) as A,
        save: (omitted) => snapshots.save(omitted),
        load: (snapshot, stateNamed) => snapshots.load(snapshot, stateNamed),
      },
    );
    this.publisher = new Publisher(() => views.build());
    const session: Session<A> = (this.session = new Session(machine, this.publisher, configuration.recheck === true));
    this.kit = kitFor(machine.graph);
    const views = new this.kit.ViewBuilder(session);
    const snapshots = new this.kit.WizardSnapshots(session, (stored) => this.newDraft(stored));
    try {
      this.reset();
    } catch (error) {
      discard(machine.dispose());
      throw error;
    }
  }

  /** Begins with the initial answers and no progress. */
  reset(): void {
    this.session.begin(this.newDraft());
    this.session.draft.project();
  }

  /** Carries out one navigation. Only one that `goesBack` may begin in a dead end. */
  async navigate(
    go: (navigator: Navigator<A>) => Promise<Navigation> | undefined,
    goesBack = false,
  ): Promise<Navigation> {
    const { session } = this;
    session.machine.checkAlive();
    if (session.busy) return stopped('busy');
    if (goesBack ? !session.isOpen : session.isOver()) return stopped('blocked');
    const navigator = new this.kit.Navigator(session);
    const outcome = await this.inHand(
      navigator.attempt,
      async () => (await (navigator.recover?.() ?? go(navigator))) ?? stopped('blocked'),
    );
    const { detour } = navigator.attempt;
    if (!outcome) return stopped('failed');
    return detour && outcome.ok ? stopped(detour) : outcome;
  }

  /** Keeps the wizard busy during `work`. If that fails, shows why and gives undefined. */
  async inHand<T>(attempt: Attempt<A>, work: () => Promise<T>): Promise<T | undefined> {
    const { session } = this;
    const { draft } = session;
    const { moves } = draft;
    session.navigation = attempt;
    session.feedback.clear();
    draft.isCalm = false;
    draft.look();
    draft.planner.forgetProjections?.();
    draft.project();
    session.publish();
    try {
      attempt.check();
      return await work();
    } catch (error) {
      if (session.navigation === attempt) session.showFailure(error, draft.moves !== moves);
      return undefined;
    } finally {
      if (session.navigation === attempt) {
        session.navigation = undefined;
        draft.isCalm = false;
        session.publish();
      }
    }
  }

  private newDraft(stored?: Fields): Draft<A> {
    const { machine, draft } = this.session;
    this.answers.reset(stored);
    const planner = new this.kit.Planner(
      machine.graph,
      this.answers,
      machine.graph.stateOf(this.first),
      draft?.planner,
    );
    return new Draft(planner, () => this.publisher.outdate());
  }
}
