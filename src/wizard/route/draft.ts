import type { GraphState, MoveRecord } from '../../machine/index.js';
import { equal } from '../../values/equal.js';
import { isContainer } from '../../values/kinds.js';
import { type Keys, overlap } from '../../values/paths.js';
import type { AnswerChange, Answers } from '../answers/answers.js';
import type { Write } from '../answers/mask.js';
import type { Issue } from '../steps/issues.js';
import { lineageOf } from '../steps/links.js';
import type { Journey } from './journey.js';
import { keepIssue, stopsAsking } from './lasting-issues.js';
import type { Planner } from './planner.js';
import { placesOf, type Stop } from './route.js';
import type { Track } from './track.js';

/** An answer as validation would have it. With `origin`, it is a schema's output. */
export interface Output {
  readonly keys: Keys;
  readonly value: unknown;
  readonly origin?: { readonly step: string; readonly input: unknown };
}

/** The answers and the progress together. Each change to either goes through here, which keeps the other true to it. */
export class Draft<A> {
  readonly answers: Answers<A>;
  /** No user code has run since the last look, so another would find nothing. */
  isCalm = false;
  /** Counts the moves. */
  moves = 0;
  /** Counts the times that the user changed an answer. */
  edits = 0;
  private isProjecting = false;
  private readonly writesOnTheWay: AnswerChange[] = [];

  constructor(
    readonly planner: Planner<A>,
    /** Called when what a view shows may have changed. */
    private readonly outdate: () => void,
  ) {
    this.answers = planner.answers;
  }

  get journey(): Journey<A> {
    return this.planner.journey;
  }

  /** Guards may read the view, which must then show the answers that they are given. */
  project(): void {
    this.outdate();
    this.isProjecting = true;
    try {
      this.planner.project();
    } finally {
      this.isProjecting = false;
    }
    this.outdate();
  }

  /** Takes what the program has written to the answers. A `shallow` look misses what was changed in place. While calm, it looks only if told to `always`. */
  look(shallow = false, always = shallow): void {
    if (this.isProjecting || (this.isCalm && !always)) return;
    const changes = shallow ? this.answers.absorb(false) : this.answers.look();
    if (!changes.length) return;
    this.noteWrites(changes, !!this.journey.work);
    this.project();
  }

  /** Takes what the user typed, and returns the places that changed. A value is `meant` unless a form sent all that it has. */
  type(writes: readonly Write[], meant: boolean, look: 'all' | 'masked' | 'shallow'): Keys[] {
    const { answers, planner } = this;
    const { here } = this.journey;
    const byHooks = look === 'all' ? answers.look() : answers.absorb(look === 'masked');
    this.noteWrites(byHooks, !!this.journey.work);

    const onScreen = (here.stop?.asked ?? []).map(({ keys }) => keys);
    const isOnScreen = (at: Keys): boolean => onScreen.some((keys) => overlap(here.resolve(keys), at));
    const changes = answers.write(writes, { by: 'user', isOnScreen });
    const places = changes.flatMap((change) => change.places);
    // What is typed on a step that was skipped must not be dropped by skipping it again.
    let isSpoiled =
      !!here.stop &&
      here.wasSkipped(here.step!) &&
      placesOf(here.stop).some(({ keys }) => places.some((at) => overlap(here.resolve(keys), at)));
    for (const [at, value] of writes) {
      const keys = isOnScreen(at) && (here.relative?.(at) ?? at);
      if (!keys) continue;
      const { origins } = planner.scopeOf(here, keys);
      origins.follow();
      isSpoiled = origins.retype(keys, value, meant && !isContainer(value), onScreen) || isSpoiled;
    }
    if (isSpoiled) here.markUndone(here.step!);
    if (places.length) this.edits++;
    this.project();
    return [...byHooks.flatMap((change) => change.places), ...places];
  }

  /** Takes what validation made of a step's answers. That spoils no step that was done. */
  keep(track: Track<A>, outputs: readonly Output[]): void {
    if (!outputs.length) return;
    const changes = outputs.flatMap(({ keys, value, origin }) => {
      const written = this.answers.write([[track.resolve(keys), value]], { by: origin ? 'schema' : 'hook' });
      if (origin) this.planner.scopeOf(track, keys).origins.record(keys, origin.step, origin.input);
      return written;
    });
    for (const each of this.tracks()) each.forgive(changes);
    this.project();
  }

  /** Follows a move of the machine. */
  follow(move: MoveRecord<A>): void {
    const { journey } = this;
    const { open, passing } = journey;
    const isCrossing = (journey.crossing &&= !!passing && passing.stop.crossing === move.edge);
    const isQuiet = isCrossing && !hasHooks(move.from!) && !move.edge!.definition.actions;
    const changes = isQuiet ? this.answers.absorb(false) : this.answers.look();
    this.noteWrites(changes, true);

    this.moves++;
    journey.follow(move);
    if (!journey.work) journey.root.forgiveSealed(this.writesOnTheWay.splice(0));
    this.isCalm = isCrossing && !hasHooks(move.to);
    // Projecting again at each step would make a crossing quadratic.
    if (isCrossing && !changes.length && journey.open === open && open.stop) this.planner.advance();
    else this.project();
    this.outdate();
  }

  /** Returns a test of whether the wizard has moved since, or these answers (by default, any) have changed. */
  watch(track: Track<A>, stop: Stop<A>, watched: readonly Keys[] | undefined): () => boolean {
    const { moves, answers } = this;
    const { revision } = answers;
    const printsOf = (): unknown[] => watched!.map((keys) => answers.imprintAt(track.resolve(keys)));
    const prints = watched && printsOf();
    const names = (each: Stop<A> | undefined): unknown => each?.asked.map(({ name }) => name);
    return () => {
      this.look();
      if (this.moves !== moves) return true;
      if (answers.revision === revision) return false;
      return !watched || !equal(prints, printsOf()) || !equal(names(stop), names(track.route.stops.get(stop.step)));
    };
  }

  /** Has issues that a submit found shown on the steps that ask for their answers, but not on `except`. */
  keepIssues(issues: readonly Issue[], except: GraphState<A> | undefined): void {
    for (const track of this.tracks()) {
      for (const found of issues) {
        const issue = track.localize ? track.localize(found, this.journey.open) : found;
        const keys = issue && this.answers.places.ofIssue(issue);
        for (const { step } of keys ? stopsAsking(track, keys) : []) {
          if (step !== except || track !== this.journey.here) keepIssue(this.planner, track, step, issue!);
        }
      }
    }
    this.project();
  }

  /** Has the issues that a step's validation found shown on it, until they end. */
  keepOwnIssues(track: Track<A>, { step }: Stop<A>, issues: readonly Issue[]): void {
    for (const issue of issues) keepIssue(this.planner, track, step, issue);
  }

  /** Every track. */
  tracks(): Track<A>[] {
    return this.journey.root.withParts().concat(this.journey.side);
  }

  /**
   * The user cannot go back to mend a step behind a `oneWay` link, so what the program does to its answers must not
   * spoil it. Whether the steps will lie behind one is known only when a move has reached a step.
   */
  private noteWrites(changes: readonly AnswerChange[], moving: boolean): void {
    if (moving) this.writesOnTheWay.push(...changes);
    else this.journey.root.forgiveSealed(changes);
  }
}

function hasHooks<A>(step: GraphState<A>): boolean {
  return lineageOf(step).some(({ state }) => state.onEnter ?? state.onLeave ?? state.onActivate ?? state.onDeactivate);
}
