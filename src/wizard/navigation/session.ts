import type { EmbeddedMachine, GraphLink, GraphState, MoveRecord } from '../../machine/index.js';
import type { StateChange } from '../../states/context.js';
import { abortError } from '../../states/errors.js';
import { equal } from '../../values/equal.js';
import { discard } from '../../values/kinds.js';
import { type Keys, KeysSet } from '../../values/paths.js';
import { LateAnswers } from '../answers/late-answers.js';
import type { Write } from '../answers/mask.js';
import type { Draft } from '../route/draft.js';
import { placesOf, type Stop } from '../route/route.js';
import type { Track } from '../route/track.js';
import { IssuesError } from '../steps/issues.js';
import { linksFrom } from '../steps/links.js';
import type { Attempt } from '../validation/attempt.js';
import { Feedback } from '../validation/feedback.js';

export type Status = 'idle' | 'active' | 'complete' | 'exited';

/** Whoever shows a wizard. */
export interface Audience {
  outdate(): void;
  publish(failures: { note(error: unknown): void }): void;
}

/** What is going on in a wizard now: the work in hand, what the user is told, and what waits to be let in. */
export class Session<A> {
  /** A restart or a restore replaces it. */
  draft!: Draft<A>;
  readonly feedback = new Feedback();
  /** The navigation in hand. */
  navigation: Attempt<A> | undefined;
  /** The validations on blur that are in hand. */
  readonly checks = new Set<Attempt<A>>();
  /** Set for a page that is only shown. The user is not there, so no timer, link or hook may move the wizard. */
  isOnlyShown = false;
  /** Set for a post whose page showed other answers than the present ones. With it, no recheck passes. */
  isStale = false;
  private readonly heldBack = new LateAnswers();
  /** The failure that an `onError` link is carrying through transient states. */
  private failure: { readonly of: GraphState<A> | undefined; readonly error: unknown } | undefined;

  constructor(
    readonly machine: EmbeddedMachine<A>,
    private readonly audience: Audience,
    /** Whether a submit first checks the whole route again. */
    public rechecks: boolean,
  ) {}

  get status(): Status {
    const { current } = this.machine;
    if (!current) return 'idle';
    const { isAside, completed } = this.draft.journey;
    const ended = current.transient ? this.hasWorkEnded && (!isAside || current.ending) : current.ending || completed;
    if (!ended) return 'active';
    return current.ending === 'exit' ? 'exited' : 'complete';
  }

  get busy(): boolean {
    return this.navigation !== undefined || this.machine.busy;
  }

  /** Whether the user may go back: the wizard is active, or in a dead end. */
  get isOpen(): boolean {
    const { status, machine } = this;
    return !machine.disposed && (status === 'active' || (status === 'exited' && machine.current!.reversible));
  }

  /** What was typed late. A complete wizard keeps the answers that it submitted, so it has none. */
  get late(): readonly Write[] {
    if (this.heldBack.writes.length && this.status === 'complete') this.heldBack.release();
    return this.heldBack.writes;
  }

  /** Goes on with another draft, and forgets all that belonged to the last. */
  begin(draft: Draft<A>): void {
    if (this.draft) this.draft.moves++;
    this.draft = draft;
    this.feedback.clear();
    this.heldBack.release();
    this.failure = undefined;
  }

  /** Takes what the user typed, and has the machine try its `auto` links and publish. */
  type(writes: readonly Write[], meant: boolean, comparesAll = false): void {
    const { draft, machine, feedback } = this;
    const { answers, journey } = draft;
    const inUse = this.placesInUse();
    const timely = this.heldBack.sort(writes, inUse ?? []);
    const before = timely.map(([keys]): Write => [keys, answers.valueAt(keys)]);
    const basis = (places: unknown): unknown => [
      places,
      [...journey.open.behind(), journey.work && journey.open.stop].map((stop) => stop?.hub?.allows),
    ];
    const validated = inUse && basis(inUse);

    const changed = new KeysSet(draft.type(timely, meant, comparesAll ? 'all' : machine.busy ? 'masked' : 'shallow'));
    // An answer that no step asks for can reveal unchecked ones to the work in hand, and then it must wait too.
    if (validated && !equal(validated, basis(this.placesInUse()))) {
      answers.write(before.reverse());
      draft.project();
      this.heldBack.hold(timely);
    }
    feedback.show(
      feedback.issues.filter((issue) => {
        const keys = answers.places.ofIssue(issue);
        return !keys || !changed.overlaps(answers.resolve(keys) ?? keys);
      }),
    );
    // A wizard at rest publishes by itself.
    if (this.busy) this.publish();
    if (machine.disposed) return;
    // To look at all answers again would make each keystroke pay for the largest.
    draft.isCalm = true;
    machine.refresh();
    draft.isCalm = false;
  }

  /** The active plain link by which `step` is a side page of the current state. */
  linkAside(step: GraphState<A>): GraphLink<A> | undefined {
    const { journey } = this.draft;
    const { graph, current } = this.machine;
    if (current!.transient || journey.side.hasReached(step) || journey.hasReached(step)) return undefined;
    return linksFrom(graph, current!).find(
      (link) =>
        link.definition.aside &&
        link.definition.kind === 'plain' &&
        graph.landing(link.target) === step &&
        graph.isActive(link),
    );
  }

  /** Shows a failure. Its issues about other steps last; so do those about this one, if the wizard has `moved` since. */
  showFailure(error: unknown, moved: boolean): void {
    const issues = this.feedback.showFailure(error);
    if (!issues.length) return;
    this.draft.keepIssues(issues, moved ? undefined : this.machine.current);
    this.machine.notifyStores();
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
    // What was typed late is let in once the machine rests at a step.
    if (this.late.length && !this.machine.busy && !this.placesInUse()) this.type(this.heldBack.release(), false);
    this.audience.outdate();
    this.audience.publish({ note: (error) => this.machine.report(error) });
  }

  guardSwitches(): A {
    // Outside a command, only a context that was kept can have written.
    if (!this.draft.isCalm) this.draft.look(!this.machine.busy);
    return this.draft.planner.guardsSee();
  }

  onMove(move: MoveRecord<A>, change: StateChange<A>): void {
    this.draft.follow(move);
    this.feedback.show([]);
    if (move.cuts && this.navigation) this.navigation.detour = 'redirected';
    this.followFailure(move, change.error);
    for (const attempt of [this.navigation, ...this.checks]) attempt?.overtake();
  }

  onPublish(): void {
    const { draft, machine } = this;
    const { crossing, work, isAside, stepBeforeWork } = draft.journey;
    draft.look(crossing && draft.isCalm);
    // The steps that are only crossed are not drawn.
    if (work || !(crossing || this.navigation?.isQuiet)) this.publish();
    // Work on the side that leads nowhere completes nothing.
    if (isAside && this.hasWorkEnded && !machine.busy && !machine.current!.ending && stepBeforeWork) {
      discard(machine.jumpTo(stepBeforeWork, 'back').catch((error: unknown) => this.report(error)));
    }
  }

  isOver(): boolean {
    return this.isOnlyShown || this.status !== 'active';
  }

  retreat(interruption: unknown): GraphState<A> | undefined {
    if (interruption !== undefined) this.feedback.showFailure(interruption);
    const { stepBeforeWork } = this.draft.journey;
    // With no step to return to, the wizard stays, and must not pass for complete.
    if (!stepBeforeWork) this.machine.forgetRun();
    return stepBeforeWork;
  }

  report(error: unknown): void {
    this.showFailure(error, true);
    this.publish();
  }

  /** Whether the machine rests in a transient state that has run, and has no link. */
  private get hasWorkEnded(): boolean {
    const { current, hasRun } = this.machine;
    return hasRun && current!.transient && this.draft.planner.factsOf(current!).isLast;
  }

  /** The answers that have validated, and that actions, hooks or an `onRun` may be about to read, or that were submitted. Undefined at rest. */
  private placesInUse(): Keys[] | undefined {
    const { journey, planner } = this.draft;
    const { status } = this;
    const isLeaving = journey.passing !== undefined || journey.work !== undefined || journey.completed;
    if (status === 'exited' || (status !== 'complete' && !isLeaving && !this.machine.busy)) return undefined;

    const inUse = planner.askedAside().map(({ keys }) => keys);
    const add = (track: Track<A>, stop: Stop<A> | undefined): void => {
      for (const { keys } of stop ? [...placesOf(stop), ...(stop.hub?.places ?? [])] : [])
        inUse.push(track.resolve(keys));
    };
    for (let track: Track<A> | undefined = journey.open; track; track = track.parent) {
      for (const stop of track.behind()) add(track, stop);
    }
    if (isLeaving) add(journey.here, journey.here.stop);
    return inUse;
  }

  /** `onError` links that send the user back are a failure that they must hear of. Those that lead on have dealt with it. */
  private followFailure({ from, to, edge }: MoveRecord<A>, error: unknown): void {
    const isOnError = edge?.definition.kind === 'onError';
    const failure = isOnError ? { of: from, error } : this.failure;
    // A retry will have an outcome of its own.
    this.failure = to.transient && to !== failure?.of ? failure : undefined;
    if (!failure || to.transient) return;
    const { wentOn } = this.draft.journey;
    if (!wentOn || (isOnError && error instanceof IssuesError)) this.showFailure(failure.error, true);
    if (!wentOn && this.navigation) this.navigation.detour = 'failed';
  }
}
