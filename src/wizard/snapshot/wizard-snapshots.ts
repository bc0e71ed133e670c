import {
  checkMembers,
  type GraphState,
  isFlag,
  isText,
  listOf,
  isVersion,
  type SavedSwitches,
  type Shape,
  type StoredSnapshot,
} from '../../machine/index.js';
import type { Fields } from '../answers/answers.js';
import type { Place } from '../answers/places.js';
import type { Session } from '../navigation/session.js';
import type { Draft } from '../route/draft.js';
import type { Planner } from '../route/planner.js';
import { Gaps } from './gaps.js';
import { keepOmitted } from './omitted.js';
import {
  isNameOrNull,
  loadTrack,
  optional,
  recordOf,
  saveTrack,
  type StateNamed,
  type StoredTrack,
  withoutEmpty,
} from './stored-track.js';

/** A snapshot's `wizard`: the wizard's own track, and where the user is. */
export interface StoredWizard extends StoredTrack {
  readonly sealed: number;
  readonly departure: { readonly skipped: boolean; readonly oneWay: boolean };
  readonly completed: boolean;
  readonly editOrigin: string | null;
  /** The side pages, and whether an `aside` link has led away from `step`. */
  readonly side?: StoredTrack & { readonly open: boolean; readonly owed?: readonly string[] };
}

const SHAPES: Readonly<Record<string, Shape>> = {
  sealed: isVersion,
  departure: recordOf({ skipped: isFlag, oneWay: isFlag }),
  completed: isFlag,
  editOrigin: isNameOrNull,
  side: optional(recordOf({ open: isFlag, owed: optional(listOf(isText)) })),
};

/** Writes a wizard's answers and progress into a snapshot, and reads them back. */
export class WizardSnapshots<A> {
  constructor(
    protected readonly session: Session<A>,
    /** Makes a draft with the initial answers, overlaid with `stored`, and no progress. */
    private readonly newDraft: (stored: Fields) => Draft<A>,
  ) {}

  /** With `unwanted` names it is for a store, and holds no file either. */
  save(unwanted: readonly string[] | undefined): SavedSwitches {
    const { draft, isOpen } = this.session;
    draft.look(false, true);
    const { planner, journey } = draft;
    const { root, side, departure, isAside } = journey;
    const gaps = new Gaps(planner, this.session.late, unwanted, isOpen);
    const isLost = ([page, marks]: [GraphState<A>, Map<Place, unknown>]): boolean =>
      page !== side.step &&
      side.passes.holds(page, [...marks.keys()]) &&
      [...marks.keys()].some(({ keys }) => gaps.spoils(keys, false));
    const owed = [...journey.owed, ...[...side.passes.marks].filter(isLost).map(([page]) => page)].map(
      ({ name }) => name,
    );
    const hasSide = isAside || side.passes.marks.size + owed.length > 0;
    const section: StoredWizard = {
      ...saveTrack(planner, root, gaps),
      sealed: root.sealed,
      departure: { skipped: !!departure.bypassed, oneWay: !!departure.oneWay },
      completed: journey.completed,
      editOrigin: journey.editOrigin?.step.name ?? null,
      ...(hasSide && { side: { ...saveTrack(planner, side, gaps), open: isAside, ...withoutEmpty({ owed }) } }),
      ...this.saveParts?.(gaps),
    };
    const isNew = hasSide || gaps.hasPaths || 'skips' in section || 'parts' in section || hidesRevealedAnswer(planner);
    return { switches: gaps.switches, omitted: [...gaps.names], format: isNew ? 2 : 1, section };
  }

  /** Checks the snapshot, and returns the function that applies it. */
  load(snapshot: StoredSnapshot, stateNamed: StateNamed<A>): () => void {
    const { session } = this;
    const loadRoot = loadTrack(snapshot.wizard, stateNamed, 'wizard.');
    checkMembers(snapshot.wizard, SHAPES, 'wizard.');
    const stored = snapshot.wizard as StoredWizard;
    const loadSide = stored.side && loadTrack(stored.side, stateNamed, 'wizard.side.');
    const owed = stored.side?.owed?.map(stateNamed) ?? [];
    const loadParts = this.loadParts?.(stored, stateNamed);
    const editOrigin = stored.editOrigin === null ? undefined : stateNamed(stored.editOrigin);

    return () => {
      const current = session.machine.current!;
      session.supersede();
      const putOmitted = keepOmitted(session.draft, session.late, snapshot.omitted, snapshot.switches as Fields);
      const draft = this.newDraft(snapshot.switches as Fields);
      const { planner, journey } = draft;
      const { root, side } = journey;
      loadRoot(planner, root);
      loadSide?.(planner, side);
      root.sealed = stored.sealed;
      journey.isAside = stored.side?.open === true;
      for (const page of owed) journey.owed.add(page);
      journey.completed = stored.completed;
      journey.editOrigin = editOrigin && { track: root, step: editOrigin };
      if (current.transient) {
        journey.work = current;
        journey.departure = { bypassed: stored.departure.skipped, oneWay: stored.departure.oneWay, worked: true };
      }
      loadParts?.(draft, current);
      if (!current.transient) journey.here.step = current;
      for (const track of draft.tracks()) track.listEachOnce();

      session.begin(draft);
      putOmitted(draft, session.isOpen);
      draft.project();
    };
  }

  protected saveParts?(gaps: Gaps<A>): object;
  protected loadParts?(
    stored: StoredWizard,
    stateNamed: StateNamed<A>,
  ): (draft: Draft<A>, current: GraphState<A>) => void;
}

/** A release that knows no revealed fields would send such an answer. */
function hidesRevealedAnswer<A>({ graph, factsOf, answers }: Planner<A>): boolean {
  return graph
    .states()
    .some((step) =>
      factsOf(step).revealed.some(({ places }) =>
        places.some(({ keys }) => !answers.counts(keys) && !answers.isInitial(keys)),
      ),
    );
}
