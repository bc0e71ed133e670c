import { type Snapshot, storableOf } from '../../machine/index.js';
import { SnapshotError } from '../../states/errors.js';
import { deserialize, serialize } from '../../store/index.js';
import { MAX_LENGTH, tooLong } from '../../store/text/limits.js';
import type { Watched } from './watched.js';

/** The members of a snapshot's text that hold users' values. */
const VALUES = ['switches', 'data', 'wizard', '$shared'];
/** The most bytes that one UTF-16 unit takes in UTF-8. */
const BYTES_A_CHARACTER = 3;

/** The snapshot as text, without what is omitted, and how many copies of that were masked in other places. */
export function exportText<S>(watched: Watched<S>): { text: string; masked: number } {
  const snapshot = storableOf(watched.subject).snapshotWithout(watched.omit);
  if (!snapshot) throw new SnapshotError('It has not started, so it has no snapshot yet.');
  const { secrets } = watched.look().omission;
  const json = JSON.parse(serialize(snapshot)) as Record<string, unknown>;
  const names = new Set(watched.graph.states().map(({ name }) => name));
  let masked = 0;

  const mask = (key: string, value: unknown): unknown => {
    // The tags that stand for dates and the like begin with one dollar sign.
    if (/^\$[^$]/.test(key)) return value;
    let safe = value;
    if (typeof value === 'string' && !names.has(value)) safe = secrets.mask(value);
    if (typeof value === 'number' && secrets.has(key, value)) safe = null;
    if (safe !== value) masked++;
    return safe;
  };
  for (const member of VALUES) if (member in json) json[member] = JSON.parse(JSON.stringify(json[member], mask));
  return { text: JSON.stringify(json), masked };
}

/** Whether `load` can work. A wizard's `machine` takes no commands. */
export function canLoad<S>({ subject }: Watched<S>): boolean {
  return 'restore' in subject;
}

/** Restores what the file holds. What is no snapshot of this machine is a `SnapshotError`, and changes nothing. */
export async function load<S>({ subject }: Watched<S>, file: Blob): Promise<void> {
  if (file.size > BYTES_A_CHARACTER * MAX_LENGTH) throw tooLong();
  await (subject as { restore(snapshot: Snapshot): unknown }).restore(deserialize(await file.text()));
}
