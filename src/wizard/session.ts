import {
  EmbeddedMachine,
  type Extension,
  type GraphState,
  type MachineConfiguration,
  type MoveRecord,
  Publisher,
  type SavedSwitches,
  type StoredSnapshot,
} from '../machine/index.js';
import type { StateProvider } from '../providers/provider.js';
import type { StateChange } from '../states/context.js';
import { abortError } from '../states/errors.js';
import type { StateClass } from '../states/state.js';
import { equal } from '../values/equal.js';
import { fieldsWithFiles } from '../values/files.js';
import { type AnswerChange, Answers, type Fields } from './answers.js';
import type { Attempt } from './attempt.js';
import { Feedback } from './feedback.js';
import { IssuesError } from './issues.js';
import { fieldsInUse, LateAnswers } from './late-answers.js';
import { Origins } from './origins.js';
import { Progress } from './progress.js';
import { answersSoFar, projectRoute, type Route } from './route.js';
import { factsOf } from './step-facts.js';
import { loadProgress, saveProgress } from './stored-progress.js';
import { ViewBuilder, type WizardView } from './view.js';

/** An answer as validation would have it. With `origin`, it is a schema's output. */
export interface Output {
  readonly field: string;
  readonly value: unknown;
  readonly origin?: { readonly step: string; readonly input: unknown };
}

/** All that one wizard keeps, held in step with its machine. */
export class Session<A> implements Extension<A> {
  readonly pilot: EmbeddedMachine<A>;
  readonly answers: Answers<A>;
  readonly feedback = new Feedback();
  readonly publisher: Publisher<WizardView<A>>;
  progress!: Progress<A>;
  origins!: Origins<A>;
  route!: Route<A>;
  /** The navigation in hand. */
  navigation: Attempt<A> | undefined;
  /** The validations on blur that are in hand. */
  readonly checks = new Set<Attempt<A>>();
  /** Counts moves, restarts and restores. */
  private visits = 0;
  private readonly heldBack = new LateAnswers();
  /** The failure that an `onError` link is carrying through transient states. */
  private failure: { readonly of: GraphState<A> | undefined; readonly error: unknown } | undefined;

  constructor(
    provider: StateProvider<A>,
    initial: A,
    configuration: MachineConfiguration<A>,
    readonly first: StateClass<A>,
  ) {
    this.answers = new Answers(initial);
    this.pilot = new EmbeddedMachine(provider, this.answers.switches, { ...configuration, historyLimit: 0 }, this);
    const views = new ViewBuilder(this);
    this.publisher = new Publisher(() => views.build());
    this.reset();
  }

  get status(): WizardView<A>['status'] {
    const { current, hasRun } = this.pilot;
    if (!current) return 'idle';
    const ended = current.transient ? hasRun && factsOf(current).isLast : current.ending || this.progress.completed;
    if (!ended) return 'active';
    return current.ending === 'exit' ? 'exited' : 'complete';
  }

  get busy(): boolean {
    return this.navigation !== undefined || this.pilot.busy;
  }

  /** What was typed late. A complete wizard keeps the answers that it submitted, so it has none. */
  get late(): LateAnswers {
    if (!this.heldBack.isEmpty && this.status === 'complete') this.heldBack.release();
    return this.heldBack;
  }

  /** Begins with the initial answers, overlaid with `stored`, and no progress. */
  reset(stored?: Fields): void {
    const steps = this.pilot.graph.states().filter((state) => !state.transient);
    this.answers.reset(new Set(steps.flatMap((step) => step.fields)), stored);
    this.progress = new Progress(this.answers);
    this.origins = new Origins(this.answers);
    this.feedback.clear();
    this.late.release();
    this.failure = undefined;
    this.visits++;
    this.project();
  }

  /** Takes what the user typed, and has the machine try its `auto` links and publish. */
  type(changes: Fields): void {
    const typed = this.late.sort(changes, this.heldFields());
    const changed = this.answers.assign(typed);
    this.noteWrites(changed.filter(({ field }) => !typed.has(field)));
    this.feedback.replace(
      changed.map(({ field }) => field),
      [],
    );
    this.project();
    // A machine at rest publishes by itself.
    if (this.pilot.busy) this.publish();
    if (!this.pilot.disposed) this.pilot.refresh();
  }

  /** Takes what validation made of the answers. That spoils no step that was done. */
  keep(outputs: readonly Output[]): void {
    if (!outputs.length) return;
    this.progress.forgive(this.answers.assign(outputs.map(({ field, value }) => [field, value])));
    for (const { field, origin } of outputs) if (origin) this.origins.record(field, origin.step, origin.input);
    this.origins.follow();
    this.project();
  }

  /** Takes what hooks and actions have written to the answers. */
  refresh(): void {
    const changes = this.answers.look();
    if (!changes.length) return;
    this.noteWrites(changes);
    this.project();
  }

  /** Returns a test of whether the wizard has moved since, or these answers (by default, any) have changed. */
  watch(fields: readonly string[] | undefined): () => boolean {
    const { visits, answers } = this;
    const { revision } = answers;
    const imprints = fields?.map((field) => answers.imprintOf(field));
    return () => {
      this.refresh();
      if (this.visits !== visits) return true;
      return fields
        ? fields.some((field, i) => !equal(imprints![i], answers.imprintOf(field)))
        : answers.revision !== revision;
    };
  }

  /** Ends the navigation and the validations in hand, for something that replaces them. They show nothing more. */
  supersede(): void {
    const attempts = [this.navigation, ...this.checks];
    this.navigation = undefined;
    this.checks.clear();
    const error = abortError('The wizard was restarted, restored or disposed.');
    for (const attempt of attempts) attempt?.abort(error);
  }

  publish(): void {
    this.takeLate();
    this.publisher.outdate();
    this.publisher.publish({ note: (error) => this.pilot.report(error) });
  }

  guardSwitches(): A {
    this.answers.absorb();
    return answersSoFar(this.answers, this.progress);
  }

  onMove(move: MoveRecord<A>, change: StateChange<A>): void {
    this.visits++;
    this.noteWrites(this.answers.look(), true);
    const wentOn = this.progress.follow(move);
    this.project();

    this.feedback.show([]);
    if (move.cuts && this.navigation) this.navigation.detour = 'redirected';
    this.followFailure(move, change.error, wentOn);
    for (const attempt of [this.navigation, ...this.checks]) attempt?.overtake();
  }

  onPublish(): void {
    this.refresh();
    this.publish();
  }

  isOver(): boolean {
    return this.status !== 'active';
  }

  retreat(interruption: unknown): GraphState<A> | undefined {
    if (interruption !== undefined) this.feedback.showFailure(interruption);
    // With no step to return to, the wizard stays, and must not pass for complete.
    if (!this.progress.step) this.pilot.forgetRun();
    return this.progress.step;
  }

  report(error: unknown): void {
    this.feedback.showFailure(error);
    this.publish();
  }

  initialSwitches(): A {
    return this.answers.initialCopy();
  }

  save(unwanted: readonly string[] | undefined): SavedSwitches {
    this.refresh();
    const { answers } = this;
    const all = this.late.addTo(answers.all());
    const omitted = unwanted ? [...new Set([...unwanted, ...fieldsWithFiles(all)])] : [];
    const switches = Object.fromEntries(Object.entries(all).filter(([field]) => !omitted.includes(field)));
    const lost = this.isOver() ? [] : omitted.filter((field) => !answers.isInitial(field));
    const section = saveProgress(this.progress, this.origins, {
      omitted,
      lost,
      unchecked: this.late.unchecked(answers),
    });
    return { switches, omitted, section, format: 1 };
  }

  load(snapshot: StoredSnapshot, stateNamed: (name: string) => GraphState<A>): () => void {
    const make = loadProgress(snapshot.wizard, stateNamed);
    return () => {
      this.supersede();
      const isKept = (field: string): boolean => snapshot.omitted.includes(field);
      const kept = Object.entries(this.late.addTo(this.answers.all())).filter(([field]) => isKept(field));
      const keptOrigins = this.origins.list().filter(({ field }) => isKept(field));
      this.reset({ ...Object.fromEntries(kept), ...(snapshot.switches as Fields) });
      ({ progress: this.progress, origins: this.origins } = make(this.answers, this.pilot.current!, keptOrigins));
      // The snapshot cannot vouch for answers that it does not hold.
      if (!this.isOver()) this.progress.askAgain(snapshot.omitted.filter((field) => !this.answers.isInitial(field)));
      this.project();
    };
  }

  /** The fields that typing cannot change now. */
  private heldFields(): ReadonlySet<string> {
    if (this.status === 'complete') return new Set(this.progress.doneSteps().flatMap((step) => factsOf(step).fields));
    return this.isOver() ? new Set() : fieldsInUse(this.pilot, this.progress);
  }

  /** Lets in what was typed late, once the machine rests at a step. */
  private takeLate(): void {
    if (!this.late.isEmpty && !this.pilot.busy && !this.heldFields().size) this.type(this.late.release());
  }

  /** `onError` links that send the user back are a failure that they must hear of. Those that lead on have dealt with it. */
  private followFailure({ from, to, edge }: MoveRecord<A>, error: unknown, wentOn: boolean): void {
    const isOnError = edge?.definition.kind === 'onError';
    const failure = isOnError ? { of: from, error } : this.failure;
    // A retry will have an outcome of its own.
    this.failure = to.transient && to !== failure?.of ? failure : undefined;
    if (!failure || to.transient) return;
    if (!wentOn || (isOnError && error instanceof IssuesError)) this.feedback.showFailure(failure.error);
    if (!wentOn && this.navigation) this.navigation.detour = 'failed';
  }

  /** The answers have changed, and of that, `writes` were not the user's doing. */
  private noteWrites(writes: readonly AnswerChange[], moving = this.pilot.current?.transient === true): void {
    if (writes.length) this.progress.noteWrites(writes, moving);
    this.origins.follow();
  }

  private project(): void {
    const { graph, current } = this.pilot;
    this.route = projectRoute(graph, this.answers, this.progress, current ?? graph.landing(graph.stateOf(this.first)));
    this.answers.show(this.route.fields);
    this.publisher.outdate();
  }
}
