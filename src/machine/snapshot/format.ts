import { show } from '../../states/arguments.js';
import { SnapshotError } from '../../states/errors.js';
import { isObject } from '../../values/kinds.js';
import { isFlag, isRecord, isText, isVersion, listOf, type Shape } from '../definition/shapes.js';
import type { Snapshot } from '../definition/snapshot-types.js';

/** The newest layout that this release reads. A snapshot is written in the oldest whose readers understand it. */
export const FORMAT = 2;

/** What a machine remembers of one link. */
export interface StoredLink {
  /** Null for a link of `anyState`. */
  readonly from: string | null;
  readonly to: string;
  readonly kind: string;
  /** Its place, from 0, among the links with the same `from`, `to` and `kind`. */
  readonly nth: number;
  /** When an `after` link's time is up. One that is stored without has no wait left in this visit. */
  readonly deadline?: number;
  /** When an `atMostEvery` link was last taken. */
  readonly takenAt?: number;
  /** The names of the `onAll` triggers fired so far. */
  readonly fired?: readonly string[];
}

/** A state's name, or those of several innermost states in different regions. */
export type StoredPlace = string | readonly string[];

/** A snapshot with the library's own members. */
export interface StoredSnapshot extends Snapshot {
  /** In a parallel state, the innermost states. */
  readonly states?: readonly string[];
  readonly history: readonly StoredPlace[];
  /** Where `forward` leads, nearest last. */
  readonly forward: readonly StoredPlace[];
  /** The children in which parents with `resume` were left. */
  readonly resumed: readonly string[];
  readonly links: readonly StoredLink[];
  /** Whether the state's `onRun` has ended, so that no work was interrupted. With `states`, those whose has. */
  readonly ran: boolean | readonly string[];
  /** The fields and paths that were kept out of `switches`. */
  readonly omitted: readonly string[];
  /** The key that marks the codecs' values, if there are any. */
  readonly codecKey?: string;
  /** A wizard's progress. */
  readonly wizard?: unknown;
}

/** Throws unless each member of `value` has its shape. */
export function checkMembers(value: unknown, shapes: Readonly<Record<string, Shape>>, path = ''): void {
  for (const [member, fits] of Object.entries(shapes)) {
    const found = isObject(value) ? value[member] : undefined;
    if (fits(found)) continue;
    throw new SnapshotError(
      `The snapshot is damaged, or is none: its "${path}${member}" is ${show(found)}, which does not fit. Use what snapshot() gave, whole.`,
    );
  }
}

function isStoredLink(link: unknown): boolean {
  return (
    isObject(link) &&
    (link.from === null || isText(link.from)) &&
    isText(link.to) &&
    isText(link.kind) &&
    isVersion(link.nth) &&
    [link.deadline, link.takenAt].every((time) => time === undefined || Number.isFinite(time)) &&
    (link.fired === undefined || listOf(isText)(link.fired))
  );
}

/** Throws a `SnapshotError` unless `value` is laid out as a snapshot of a format that this release reads. */
export function checkFormat(value: unknown): asserts value is StoredSnapshot {
  if (!isObject(value)) {
    throw new SnapshotError(`A snapshot must be an object, but is ${show(value)}. Read text with deserialize first.`);
  }
  if (typeof value.format === 'number' && value.format > FORMAT) {
    throw new SnapshotError(
      `The snapshot has format ${value.format}, newer than the ${FORMAT} that this stateyard reads. Upgrade stateyard.`,
      { code: 'NEWER_FORMAT' },
    );
  }
  const names = listOf(isText);
  const several: Shape = (list) => names(list) && (list as string[]).length > 0;
  const places = listOf((place) => isText(place) || several(place));
  checkMembers(value, {
    format: (format) => format === 1 || format === FORMAT,
    codecKey: (key) => key === undefined || isText(key),
    version: isVersion,
    state: isText,
    data: isRecord,
    states: (states) => states === undefined || several(states),
    history: places,
    forward: places,
    resumed: names,
    links: listOf(isStoredLink),
    ran: value.states ? names : isFlag,
    omitted: names,
  });
}
