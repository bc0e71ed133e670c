import {
  checkMembers,
  type GraphState,
  isFlag,
  isRecord,
  isText,
  isVersion,
  listOf,
  type Shape,
} from '../machine/index.js';
import { SnapshotError } from '../states/errors.js';
import { fieldsWithFiles } from '../values/files.js';
import type { Answers, Fields } from './answers.js';
import { type Origin, Origins } from './origins.js';
import { type Departure, Progress } from './progress.js';
import { factsOf } from './step-facts.js';

/** A snapshot's `wizard`. Done steps are kept by name alone, so that a migration of the answers leaves them done. */
interface StoredProgress {
  readonly trail: readonly { readonly step: string; readonly skipped: boolean }[];
  readonly step: string | null;
  readonly sealed: number;
  readonly departure: Departure;
  readonly done: readonly string[];
  readonly completed: boolean;
  readonly editOrigin: string | null;
  readonly origins: readonly Origin[];
}

const isNameOrNull: Shape = (value) => value === null || isText(value);
const recordOf =
  (shapes: Readonly<Record<string, Shape>>): Shape =>
  (value) =>
    isRecord(value) && Object.entries(shapes).every(([member, fits]) => fits((value as Fields)[member]));

const SHAPES: Readonly<Record<keyof StoredProgress, Shape>> = {
  trail: listOf(recordOf({ step: isText, skipped: isFlag })),
  step: isNameOrNull,
  sealed: isVersion,
  departure: recordOf({ skipped: isFlag, oneWay: isFlag }),
  done: listOf(isText),
  completed: isFlag,
  editOrigin: isNameOrNull,
  origins: listOf(recordOf({ field: isText, inputs: listOf(recordOf({ step: isText })) })),
};

/** The fields that a snapshot does not hold as they were validated. */
interface Gaps {
  readonly omitted: readonly string[];
  /** The omitted ones that had an answer. Their step is asked again, unless there is no way back to it. */
  readonly lost: readonly string[];
  /** Those that were typed into since. */
  readonly unchecked: readonly string[];
}

export function saveProgress<A>(progress: Progress<A>, origins: Origins<A>, gaps: Gaps): StoredProgress {
  const { omitted, lost, unchecked } = gaps;
  const sealed = new Set(progress.sealedSteps());
  const staysDone = (step: GraphState<A>): boolean =>
    !factsOf(step).fields.some((field) => unchecked.includes(field) || (lost.includes(field) && !sealed.has(step)));
  return {
    trail: progress.trail.map(({ step, skipped }) => ({ step: step.name, skipped })),
    step: progress.step?.name ?? null,
    sealed: progress.sealed,
    departure: progress.departure,
    done: progress
      .doneSteps()
      .filter(staysDone)
      .map(({ name }) => name),
    completed: progress.completed,
    editOrigin: progress.editOrigin?.name ?? null,
    origins: origins.list().filter((origin) => !omitted.includes(origin.field) && !fieldsWithFiles(origin).length),
  };
}

/**
 * Checks a snapshot's `wizard`. Returns the function that, once the answers are restored, makes what it describes.
 * `kept` are the origins of the omitted answers, which a restore leaves as they are.
 */
export function loadProgress<A>(
  value: unknown,
  stateNamed: (name: string) => GraphState<A>,
): (
  answers: Answers<A>,
  current: GraphState<A>,
  kept: readonly Origin[],
) => { progress: Progress<A>; origins: Origins<A> } {
  checkMembers(value, SHAPES, 'wizard.');
  const stored = value as StoredProgress;
  if (stored.trail.length) checkMembers(value, { step: isText }, 'wizard.');
  const stepNamed = (name: string): GraphState<A> => {
    const step = stateNamed(name);
    if (!step.transient) return step;
    throw new SnapshotError(
      `The snapshot has ${step.name} as a step, but it is transient. Rename it to a step in a migration.`,
    );
  };
  const trail = stored.trail.map(({ step, skipped }) => ({ step: stepNamed(step), skipped }));
  const step = stored.step === null ? undefined : stepNamed(stored.step);
  const editOrigin = stored.editOrigin === null ? undefined : stateNamed(stored.editOrigin);
  const done = stored.done.map(stateNamed);
  const origins = stored.origins.map((origin) => ({
    ...origin,
    inputs: origin.inputs.map(({ step, input }) => ({ step: stateNamed(step).name, input })),
  }));

  return (answers, current, kept) => {
    const progress = new Progress(answers);
    progress.step = current.transient ? step : current;
    // A migration may have renamed two steps to one, and a route has each step once.
    const listed = new Set([progress.step]);
    trail.forEach((passage, place) => {
      if (listed.has(passage.step)) return;
      listed.add(passage.step);
      progress.trail.push(passage);
      if (place < stored.sealed) progress.sealed++;
    });
    if (current.transient) progress.departure = stored.departure;
    progress.completed = stored.completed;
    progress.editOrigin = editOrigin;
    for (const each of done) progress.markDone(each);
    return { progress, origins: new Origins(answers, [...origins, ...kept]) };
  };
}
