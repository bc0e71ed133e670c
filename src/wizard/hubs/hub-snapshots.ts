import {
  checkMembers,
  type GraphState,
  isFlag,
  isRecord,
  isText,
  isVersion,
  listOf,
  type StoredSnapshot,
} from '../../machine/index.js';
import { alike } from '../../values/equal.js';
import { keysOf } from '../../values/paths.js';
import type { Draft } from '../route/draft.js';
import type { Gaps } from '../snapshot/gaps.js';
import {
  isNameOrNull,
  loadTrack,
  optional,
  recordOf,
  saveTrack,
  type StateNamed,
  type StoredTrack,
  withoutEmpty,
} from '../snapshot/stored-track.js';
import { type StoredWizard, WizardSnapshots } from '../snapshot/wizard-snapshots.js';
import { EntryList } from './entry-list.js';
import type { HubPlanner } from './hub-planner.js';
import type { HubTrack, PartTrack } from './part-track.js';

/** A part in a snapshot. The entries of a list stand in its order, and so does their progress. */
interface StoredPart extends StoredTrack, StoredHubs {
  readonly hub: string;
  /** A task's first step. */
  readonly task?: string;
  /** An entry's id. */
  readonly id?: string;
  readonly ways?: readonly {
    readonly from: string | null;
    readonly to: string;
    readonly skipped: boolean;
    readonly after: readonly string[];
    readonly unasked: readonly string[];
  }[];
  /** Whether a step of it was passed, or it lacks an omitted answer: either way it is not `not-started`. */
  readonly begun?: boolean;
  /** Set while it is open, to what opened it. */
  readonly open?: 'open' | 'add' | 'goTo';
  /** Whether the edit in hand began in it. */
  readonly hasEditOrigin?: boolean;
}

/** The hubs of a track in a snapshot. */
interface StoredHubs {
  readonly parts?: readonly StoredPart[];
  readonly waived?: readonly string[];
}

const SHAPES = {
  hub: isText,
  task: optional(isText),
  id: optional(isText),
  ways: optional(
    listOf(
      recordOf({ from: isNameOrNull, to: isText, skipped: isFlag, after: listOf(isText), unasked: listOf(isText) }),
    ),
  ),
  begun: optional(isFlag),
  open: optional(isText),
  hasEditOrigin: optional(isFlag),
};

/** A stored part that has been checked. */
interface LoadedPart<A> {
  readonly hub: GraphState<A>;
  readonly task: GraphState<A> | undefined;
  readonly id: string | undefined;
  apply(planner: HubPlanner<A>, part: PartTrack<A>): void;
  /** If `entry` still holds what this one's schemas made, gives it their inputs, so that nothing is transformed twice. */
  lendOrigins(planner: HubPlanner<A>, entry: PartTrack<A>): boolean;
}

/** Writes and reads the snapshots of a wizard with hubs. */
export class HubSnapshots<A> extends WizardSnapshots<A> {
  override load(snapshot: StoredSnapshot, stateNamed: StateNamed<A>): () => void {
    const apply = super.load(snapshot, stateNamed);
    return () => {
      apply();
      passWithoutTentative(this.session.draft);
    };
  }

  protected override saveParts(gaps: Gaps<A>): object {
    const planner = this.session.draft.planner as HubPlanner<A>;
    const { entryCount } = planner;
    return {
      ...saveHubs(planner, planner.journey.root, gaps),
      ...(entryCount > 0 && { entryCount }),
    };
  }

  protected override loadParts(
    stored: StoredWizard,
    stateNamed: StateNamed<A>,
  ): (draft: Draft<A>, current: GraphState<A>) => void {
    checkMembers(stored, { entryCount: optional(isVersion) }, 'wizard.');
    const applyParts = loadParts(stored, stateNamed, 'wizard.');
    return (draft, current) => {
      const planner = draft.planner as HubPlanner<A>;
      const { journey, layout } = planner;
      planner.entryCount = Math.max(planner.entryCount, (stored as { entryCount?: number }).entryCount ?? 0);
      applyParts(planner, journey.root);
      const { editOrigin } = journey;
      if (editOrigin && layout.ownerOf.get(editOrigin.step) !== (editOrigin.track as HubTrack<A>).plan)
        journey.editOrigin = undefined;
      for (const track of journey.root.withParts()) moveStrays(planner, track as HubTrack<A>);
      if (!journey.isAside && !current.reversible) journey.openPlan(layout.ownerOf.get(current));
    };
  }
}

/** A restore marks steps as passed with the stored answers, but none was passed with a tentative entry. */
function passWithoutTentative<A>(draft: Draft<A>): void {
  const { root } = (draft.planner as HubPlanner<A>).journey;
  const field = root.tentative.entry?.keys[0];
  if (field === undefined) return;
  const before = draft.answers.imprintAt([field]);
  const change = { field, before, after: root.withoutTentative([field], before), places: [] };
  for (const track of root.withParts()) {
    track.forgive([change]);
    track.touch?.();
  }
  draft.project();
}

function saveHubs<A>(planner: HubPlanner<A>, track: HubTrack<A>, gaps: Gaps<A>): StoredHubs {
  return withoutEmpty({ parts: saveParts(planner, track, gaps), waived: Array.from(track.waived, ({ name }) => name) });
}

function saveParts<A>(planner: HubPlanner<A>, track: HubTrack<A>, gaps: Gaps<A>): StoredPart[] {
  return track.partsOf().flatMap((part) => {
    const ways = [...part.ways]
      .filter(
        ([, way]) =>
          part.stillHolds(way) &&
          ![...way.marks.keys()].some(({ keys }) => gaps.spoils(part.resolve(keys), part.isSealed())),
      )
      .map(([from, { to, bypassed, after, unasked }]) => ({
        from: from?.name ?? null,
        to: to.name,
        skipped: !!bypassed,
        after: after.map(({ name }) => name),
        unasked,
      }));
    const stored: StoredPart = {
      hub: part.hub.name,
      ...(part.alias ? { id: part.id } : { task: part.first.name }),
      ...saveTrack(planner, part, gaps),
      ...withoutEmpty({ ways }),
      ...saveHubs(planner, part, gaps),
      ...((part.isBegun || part.places.some(({ keys }) => gaps.spoils(part.resolve(keys), false))) && { begun: true }),
      ...(part.isOpen && { open: part.openedBy ?? 'goTo' }),
      ...(planner.journey.editOrigin?.track === part && { hasEditOrigin: true }),
    };
    const { id, begun, issues, parts, open, hasEditOrigin } = stored;
    return (id ?? begun ?? issues ?? parts ?? open ?? hasEditOrigin ?? ways.length) ? [stored] : [];
  });
}

/** Checks the hubs of a stored track. Returns the function that gives them to a track. */
function loadParts<A>(
  holder: object,
  stateNamed: StateNamed<A>,
  path: string,
): (planner: HubPlanner<A>, track: HubTrack<A>) => void {
  checkMembers(holder, { parts: optional(listOf(isRecord)), waived: optional(listOf(isText)) }, path);
  const { parts = [], waived = [] } = holder as StoredHubs;
  const waivedHubs = waived.map(stateNamed);
  const loaded = parts.map((part, place) => loadPart(part, stateNamed, `${path}parts.${place}.`));

  return (planner, track) => {
    for (const hub of waivedHubs) track.waived.add(hub);
    for (const [hub, group] of track.groups) {
      const own = loaded.filter((each) => each.hub === hub);
      if (!(group instanceof EntryList)) {
        for (const task of group.parts)
          (own.find((each) => each.task === task.first)?.apply ?? loadNothing)(planner, task);
        continue;
      }
      // Progress goes by position, which says nothing once a migration has changed the list's length.
      const entries = own.length === group.values.length && own.every(({ id }) => id) ? own : [];
      group.align(entries.map(({ id }) => id!));
      group.parts.forEach((entry, index) => {
        if (entries[index]) entries[index].apply(planner, entry);
        else if (!own.some((each) => each.lendOrigins(planner, entry))) loadNothing(planner, entry);
      });
    }
  };
}

function loadNothing<A>(planner: HubPlanner<A>, part: PartTrack<A>): void {
  for (const list of planner.listsIn(part)) {
    list.align();
    for (const entry of list.parts) loadNothing(planner, entry);
  }
}

function loadPart<A>(stored: StoredPart, stateNamed: StateNamed<A>, path: string): LoadedPart<A> {
  checkMembers(stored, SHAPES, path);
  const applyTrack = loadTrack(stored, stateNamed, path);
  const applyParts = loadParts(stored, stateNamed, path);
  const ways = (stored.ways ?? []).map(({ from, to, skipped, after, unasked }) => ({
    from: from === null ? undefined : stateNamed(from),
    way: { to: stateNamed(to), bypassed: skipped, worked: !skipped, after: after.map(stateNamed), unasked },
  }));
  return {
    hub: stateNamed(stored.hub),
    task: stored.task === undefined ? undefined : stateNamed(stored.task),
    id: stored.id,
    lendOrigins(planner, entry) {
      const { answers } = planner;
      const holds = ({ field, output }: StoredPart['origins'][number]): boolean =>
        alike(answers.valueAt(entry.resolve(keysOf(field, answers.initial))), output);
      if (!stored.origins.length || !stored.origins.every(holds)) return false;
      applyTrack(planner, entry);
      applyParts(planner, entry);
      for (const track of entry.withParts()) (track as PartTrack<A>).forget();
      return true;
    },
    apply(planner, part) {
      const { journey, layout } = planner;
      applyTrack(planner, part);
      part.wasBegun = stored.begun === true;
      for (const { from, way } of ways) {
        if (way.to !== part.hub && layout.ownerOf.get(way.to) !== part.plan) continue;
        part.ways.set(from, {
          ...way,
          marks: part.passes.marksOf(way.after.flatMap((step) => planner.placesBehind(step))),
        });
      }
      if (stored.open && journey.open === part.parent && part.parent.step === part.hub) {
        journey.open = Object.assign(part, {
          isOpen: true,
          openedBy: stored.open === 'open' || stored.open === 'add' ? stored.open : undefined,
        });
      } else {
        Object.assign(part, { trail: [], step: undefined });
      }
      if (stored.hasEditOrigin && journey.editOrigin) journey.editOrigin = { ...journey.editOrigin, track: part };
      applyParts(planner, part);
    },
  };
}

/** A deploy may have moved steps into a hub's parts, or out of them. A step that is now in a task stays done. */
function moveStrays<A>(planner: HubPlanner<A>, track: HubTrack<A>): void {
  const isOwn = (step: GraphState<A>): boolean => !!step.ending || planner.layout.ownerOf.get(step) === track.plan;
  track.sealed = track.trail.slice(0, track.sealed).filter(({ step }) => isOwn(step)).length;
  track.trail = track.trail.filter(({ step }) => isOwn(step));
  if (track.step && !isOwn(track.step)) track.step = track.trail.pop()?.step;
  for (const [step, marks] of track.passes.marks) {
    if (isOwn(step)) continue;
    track.passes.undo(step);
    const home = planner.addressOf(step.state)?.track as HubTrack<A> | undefined;
    if (home && home.entry === track.entry) home.passes.marks.set(step, marks);
  }
}
