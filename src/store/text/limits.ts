import { SnapshotError } from '../../states/errors.js';

/** The most characters in a snapshot's text: about twice what a browser stores for a whole site. */
export const MAX_LENGTH = 10_000_000;

/** The most objects, arrays, maps and sets inside one another, the snapshot itself included. */
export const MAX_DEPTH = 200;

/** The most digits in a BigInt, because converting one takes more than linear time. */
export const MAX_DIGITS = 1000;

/** The error for a snapshot past `MAX_LENGTH`. */
export function tooLong(): SnapshotError {
  return new SnapshotError(
    `The snapshot is longer than the limit of ${MAX_LENGTH} characters. Store large data elsewhere and keep its id, or omit the field.`,
    { code: 'SNAPSHOT_TOO_LARGE' },
  );
}

/** The error for a snapshot past `MAX_DEPTH`. */
export function tooDeep(where = ''): SnapshotError {
  return new SnapshotError(
    `The snapshot is nested deeper than the limit of ${MAX_DEPTH} levels${where && `, at ${where}`}. Flatten the data, or omit the field.`,
    { code: 'SNAPSHOT_TOO_LARGE' },
  );
}
