import type { GraphState } from '../../machine/index.js';
import { equal, holdSame } from '../../values/equal.js';
import { valueAt } from '../../values/paths.js';
import type { Fields } from '../answers/answers.js';
import type { Place } from '../answers/places.js';
import type { Session } from '../navigation/session.js';
import { issuesOf } from '../route/lasting-issues.js';
import type { Stop } from '../route/route.js';
import type { Track } from '../route/track.js';
import type { Issue } from '../steps/issues.js';
import { titleOf } from '../steps/step.js';
import type { Part, RouteStep, WizardView } from './view.js';

type Rows<A> = RouteStep<A>['answers'];

export const EMPTY: readonly never[] = Object.freeze([]);

/** `previous` if it holds just what `next` does, else `next`, frozen. */
export function reuse<T extends object>(previous: T | undefined, next: T): T {
  return previous && holdSame(previous, next) ? previous : Object.freeze(next);
}

/** What was last built for a track. */
interface Built<A> {
  steps?: readonly RouteStep<A>[];
  readonly entries: Map<GraphState<A>, RouteStep<A>>;
}

/** Builds each view from the parts of the one before that still hold. */
export class ViewBuilder<A> {
  /** The answers of the view that is being built. */
  protected answers: Fields = {};
  private previous: WizardView<A> | undefined;
  private revision = -1;
  private readonly built = new WeakMap<Track<A>, Built<A>>();

  constructor(protected readonly session: Session<A>) {}

  build(): WizardView<A> {
    const { machine, draft, feedback, status, busy, isOpen, late } = this.session;
    const { answers, journey, planner } = draft;
    const { open, here, root } = journey;
    const canMove = status === 'active' && isOpen && !busy;
    // A change inside a nested answer leaves the fields as they were, so only the revision shows it.
    const { previous } = this;
    const same = answers.revision === this.revision ? previous : undefined;
    this.revision = answers.revision;
    this.answers = reuse(same?.answers as Fields | undefined, answers.counted('answers', late));
    const outline = this.stepsOf(root, isOpen);

    return (this.previous = reuse(previous, {
      status,
      step: machine.current?.state,
      current: this.currentOf(here.step ? here : (here.parent ?? here), previous?.current),
      steps: open === root ? outline : this.stepsOf(open, isOpen),
      outline,
      within: this.within?.(previous?.within) ?? EMPTY,
      routeKnown: open.route.known,
      position: open.step ? open.trail.length + 1 : 0,
      answers: this.answers as Partial<A>,
      inputs: planner.hasInputs ? reuse(same?.inputs, answers.counted('inputs', late)) : this.answers,
      issues: this.issuesOf(here, previous?.issues),
      error: feedback.error,
      canNext: canMove,
      canPrevious: isOpen && !busy && journey.previousStep() !== undefined,
      canSkip: canMove && !journey.work && here === open && open.stop?.skipLink !== undefined,
      canAdd: canMove && this.canAdd?.() === true,
      busy,
    }));
  }

  protected within?(previous: readonly Part<A>[] | undefined): readonly Part<A>[];
  protected canAdd?(): boolean;
  protected partsOf?(
    track: Track<A>,
    stop: Stop<A>,
    canGoTo: boolean,
    previous: readonly Part<A>[] | undefined,
  ): readonly Part<A>[];

  /** The route of a track that the user can, or cannot, get to. */
  protected stepsOf(track: Track<A>, isReachable: boolean): readonly RouteStep<A>[] {
    const { journey } = this.session.draft;
    const built = this.builtFor(track);
    const here = track.step ? track.trail.length : -1;
    /** A part that is not open is entered at any step, with no link taken. */
    const isClosed = here < 0 && track.hub !== undefined;
    /** Whether `goTo` can get past every step so far. */
    let passable = isReachable && (isClosed || !journey.work);
    const steps: RouteStep<A>[] = [];

    for (const stop of track.route.stops.values()) {
      const place = steps.length;
      const done = track.isDone(stop);
      if (isClosed && (place >= track.route.beforeWork || stop.step.ending)) passable = false;
      const canGoTo = place <= here ? isReachable && journey.canReturnTo(track, place) : passable;
      passable &&= place < here || isClosed ? track.isSettled(stop) : done && stop.crossing !== undefined;
      const status = place === here && !journey.completed ? 'current' : done ? 'done' : 'upcoming';
      steps.push(this.entryOf(track, stop, status, canGoTo, built));
    }
    return (built.steps = reuse(built.steps, steps));
  }

  private entryOf(
    track: Track<A>,
    stop: Stop<A>,
    status: RouteStep<A>['status'],
    canGoTo: boolean,
    { entries }: Built<A>,
  ): RouteStep<A> {
    const { step } = stop;
    const old = entries.get(step);
    const title = titleOf(step);
    const skipped = stop.skipped || stop.bypassed === true;
    // The step that is being typed on has no rows here, so that the list keeps its identity.
    const answers = status === 'done' || stop.bypassed ? this.rowsOf(track, stop, old?.answers) : EMPTY;
    const issues = track.issues.length
      ? reuse(old?.issues, issuesOf(track, stop))
      : old?.issues.length === 0
        ? old.issues
        : EMPTY;
    const parts = stop.hub ? this.partsOf!(track, stop, canGoTo, old?.parts) : EMPTY;

    const isSame = old?.title === title && old.status === status && old.canGoTo === canGoTo && old.skipped === skipped;
    if (isSame && old.answers === answers && old.issues === issues && old.parts === parts) return old;
    const { name } = step;
    const entry = Object.freeze({
      step: step.state,
      name,
      title,
      status,
      canGoTo,
      skipped,
      address: track.addressOf(step),
      answers,
      issues,
      parts,
    });
    entries.set(step, entry);
    return entry;
  }

  private currentOf(track: Track<A>, previous: RouteStep<A> | undefined): RouteStep<A> | undefined {
    const { stop } = track;
    if (!stop) return undefined;
    const built = this.builtFor(track);
    const entry =
      track === this.session.draft.journey.side
        ? this.entryOf(track, stop, 'current', true, built)
        : built.entries.get(stop.step)!;
    return reuse(previous, { ...entry, answers: this.rowsOf(track, stop, previous?.answers) });
  }

  private rowsOf(track: Track<A>, { asked }: Stop<A>, old: Rows<A> | undefined): Rows<A> {
    const valueOf = ({ keys }: Place): unknown => valueAt(this.answers, track.resolve(keys));
    if (!asked.length) return EMPTY;
    // A frozen list's own `every` is many times slower.
    const holds = (place: Place, row: number): boolean =>
      old![row]!.field === place.name && Object.is(old![row]!.value, valueOf(place));
    if (old?.length === asked.length && asked.every(holds)) return old;
    return Object.freeze(asked.map((place) => Object.freeze({ field: place.name, value: valueOf(place) })));
  }

  /** What the last navigation found, and what a submit found wrong with this step. */
  private issuesOf(track: Track<A>, previous: readonly Issue[] | undefined): readonly Issue[] {
    const { feedback, draft } = this.session;
    const { issues } = feedback;
    const placeOf = (issue: Issue): unknown => draft.answers.places.ofIssue(issue);
    const isShown = (issue: Issue): boolean =>
      issues.some((each) => each.message === issue.message && equal(placeOf(each), placeOf(issue)));
    const lasting = issuesOf(track, track.stop).filter((issue) => !isShown(issue));
    return lasting.length ? reuse(previous, [...issues, ...lasting]) : issues;
  }

  private builtFor(track: Track<A>): Built<A> {
    if (!this.built.has(track)) this.built.set(track, { entries: new Map() });
    return this.built.get(track)!;
  }
}
