import { checkMembers, type GraphState, isFlag, isRecord, isText, listOf, type Shape } from '../../machine/index.js';
import { SnapshotError } from '../../states/errors.js';
import { holdsFile } from '../../values/files.js';
import { hasValueAt, keysOf, withoutValueAt } from '../../values/paths.js';
import type { Fields } from '../answers/answers.js';
import type { Origin } from '../answers/origins.js';
import type { Place } from '../answers/places.js';
import { keepIssue } from '../route/lasting-issues.js';
import type { Planner } from '../route/planner.js';
import { placesOf } from '../route/route.js';
import type { Track } from '../route/track.js';
import type { Issue } from '../steps/issues.js';
import type { Gaps } from './gaps.js';

/** A track in a snapshot. Steps are kept by name alone, so that a migration of the answers leaves them done. */
export interface StoredTrack {
  readonly trail: readonly { readonly step: string; readonly skipped: boolean; readonly worked?: boolean }[];
  readonly step: string | null;
  readonly done: readonly string[];
  /** The steps that were passed, but not with these of their revealed fields, or not with their hub's parts as they are. */
  readonly partly?: readonly { readonly step: string; readonly without: readonly string[] }[];
  readonly skips?: readonly string[];
  readonly issues?: readonly { readonly step: string; readonly issue: Issue }[];
  readonly origins: readonly StoredOrigin[];
}

interface StoredOrigin {
  readonly field: string;
  readonly output: unknown;
  readonly inputs: readonly { readonly step: string; readonly input: unknown }[];
}

/** Looks a stored name up, through the migrations' renames. */
export type StateNamed<A> = (name: string) => GraphState<A>;

export const isNameOrNull: Shape = (value) => value === null || isText(value);
export const optional =
  (shape: Shape): Shape =>
  (value) =>
    value === undefined || shape(value);
export const recordOf =
  (shapes: Readonly<Record<string, Shape>>): Shape =>
  (value) =>
    isRecord(value) && Object.entries(shapes).every(([member, fits]) => fits((value as Fields)[member]));

const SHAPES: Readonly<Record<keyof StoredTrack, Shape>> = {
  trail: listOf(recordOf({ step: isText, skipped: isFlag })),
  step: isNameOrNull,
  done: listOf(isText),
  partly: optional(listOf(recordOf({ step: isText, without: listOf(isText) }))),
  skips: optional(listOf(isText)),
  issues: optional(
    listOf(
      recordOf({
        step: isText,
        issue: recordOf({ message: isText, field: optional(isText), path: optional(Array.isArray) }),
      }),
    ),
  ),
  origins: listOf(recordOf({ field: isText, inputs: listOf(recordOf({ step: isText })) })),
};

/** `members`, less the lists that are empty. */
export function withoutEmpty<T extends Record<string, readonly unknown[]>>(members: T): Partial<T> {
  return Object.fromEntries(Object.entries(members).filter(([, list]) => list.length)) as Partial<T>;
}

export function saveTrack<A>(planner: Planner<A>, track: Track<A>, gaps: Gaps<A>): StoredTrack {
  const { passes } = track;
  const done: string[] = [];
  const partly: NonNullable<StoredTrack['partly']>[number][] = [];
  for (const [step, marks] of passes.marks) {
    const holds = (place: Place): boolean =>
      passes.holds(step, [place]) && !gaps.spoils(track.resolve(place.keys), track.isSealed(step));
    const stop = track.route.stops.get(step);
    const always = track === planner.journey.side ? [...marks.keys()] : planner.factsOf(step).always;
    if (!always.every(holds)) continue;
    const without = planner.markedPlaces(step).filter((place) => !holds(place));
    const isDone = !stop || placesOf(stop).every(holds);
    if (isDone) done.push(step.name);
    if (without.length) partly.push({ step: step.name, without: without.map(({ name }) => name) });
  }
  const issues = track.issues
    .filter(({ marks }) => ![...marks.keys()].some(({ keys }) => gaps.omitted.overlaps(track.resolve(keys))))
    .map(({ step, issue }) => ({ step: step.name, issue: storedIssue(issue) }));
  return {
    trail: track.trail.map(({ step, bypassed, worked }) => ({
      step: step.name,
      skipped: !!bypassed,
      ...(worked && { worked }),
    })),
    step: track.step?.name ?? null,
    done,
    ...withoutEmpty({ partly, skips: Array.from(passes.skips, ({ name }) => name), issues }),
    origins: saveOrigins(track, gaps),
  };
}

/** What a store keeps of an issue: plain data. */
export function storedIssue({ message, field, path, code }: Issue): Issue {
  return {
    message,
    ...(typeof field === 'string' && { field }),
    ...(path && { path: Array.from(path, (key) => (typeof key === 'number' ? key : String(key))) }),
    ...(typeof code === 'string' && { code }),
  };
}

function saveOrigins<A>(track: Track<A>, gaps: Gaps<A>): StoredOrigin[] {
  const stored: (StoredOrigin & { inputs: unknown[] })[] = [];
  const { all } = track.origins;
  const omits = all.map(({ keys }) => gaps.inside(track.resolve(keys)));
  all.forEach(({ keys, step, input, output }, place) => {
    // An input that lacks the omitted path may hold its answer under another name.
    if (omits[place]!.some((rest) => !rest.length || !hasValueAt(input, rest))) return;
    const strip = (value: unknown): unknown => omits[place]!.reduce(withoutValueAt, value);
    const entry = { step, input: strip(input) };
    if (holdsFile(entry)) return;
    const field = keys.join('.');
    const twin = stored.find((each) => each.field === field);
    if (twin) twin.inputs.push(entry);
    else stored.push({ field, output: strip(output), inputs: [entry] });
  });
  return stored;
}

/** Checks a stored track. Returns the function that, once the answers are restored, gives a track what it describes. */
export function loadTrack<A>(
  value: unknown,
  stateNamed: StateNamed<A>,
  path: string,
): (planner: Planner<A>, track: Track<A>) => void {
  checkMembers(value, SHAPES, path);
  const stored = value as StoredTrack;
  if (stored.trail.length) checkMembers(value, { step: isText }, path);
  const stepNamed = (name: string): GraphState<A> => {
    const step = stateNamed(name);
    if (!step.transient) return step;
    throw new SnapshotError(
      `The snapshot has ${step.name} as a step, but it is transient. Rename it to a step in a migration.`,
    );
  };
  const trail = stored.trail.map(({ step, skipped, worked }) => ({
    step: stepNamed(step),
    bypassed: skipped,
    worked: worked === true,
  }));
  const step = stored.step === null ? undefined : stepNamed(stored.step);
  const passed = [...stored.done.map((name) => ({ step: name, without: [] })), ...(stored.partly ?? [])].map(
    (each) => ({
      step: stateNamed(each.step),
      without: each.without as readonly string[],
    }),
  );
  const skips = (stored.skips ?? []).map(stateNamed);
  const issues = (stored.issues ?? []).map((each) => ({ step: stateNamed(each.step), issue: storedIssue(each.issue) }));
  const origins = stored.origins.flatMap(({ field, output, inputs }) =>
    inputs.map(({ step, input }) => ({ field, output, input, step: stateNamed(step).name })),
  );

  return (planner, track) => {
    Object.assign(track, { trail, step });
    for (const each of passed) {
      track.passes.pass(
        each.step,
        planner.markedPlaces(each.step).filter(({ name }) => !each.without.includes(name)),
      );
    }
    for (const each of skips) track.passes.skip(each);
    for (const each of issues) keepIssue(planner, track, each.step, each.issue);
    track.origins.all = origins.map(({ field, ...origin }): Origin => ({
      keys: keysOf(field, planner.answers.initial),
      ...origin,
    }));
  };
}
