import { type Snapshot, storableOf } from '../../machine/index.js';
import { messageOf, SnapshotError } from '../../states/errors.js';
import { deserialize, serialize } from '../../store/index.js';
import { MAX_LENGTH, tooLong } from '../../store/text/limits.js';
import { hasValueAt, keysOf } from '../../values/paths.js';
import { FileMask } from './file-mask.js';
import { read } from './omission.js';
import { MASK } from './secrets.js';
import type { Watched } from './watched.js';

/** The most bytes that one UTF-16 unit takes in UTF-8. */
const BYTES_A_CHARACTER = 3;

/** The snapshot as text, without what is omitted, and how many copies of that were masked in other places. */
export function exportText<S>(watched: Watched<S>): { text: string; count: number } {
  const { values, omission } = watched.look();
  const shape = Object(watched.graph.initialSwitches()) as object;
  // A snapshot follows no path into an instance, nor a wizard's into a field that began as no object. There the field goes.
  const names = watched.omit.flatMap((name) => {
    const keys = name.split('.');
    const isFollowed = keysOf(name, shape).length === keys.length && hasValueAt(values, keys);
    return isFollowed || keys.length < 2 || read(values, keys) === undefined ? [name] : [name, keys[0]!];
  });
  const snapshot = storableOf(watched.subject).snapshotWithout(names);
  if (!snapshot) throw new SnapshotError('It has not started, so it has no snapshot yet.');
  return new FileMask(serialize(snapshot), omission.secrets);
}

/** Whether `restore` can work. A wizard's `machine` takes no commands. */
export function canLoad<S>({ subject }: Watched<S>): boolean {
  return 'restore' in subject;
}

/** The snapshot in a file, and whether texts in it were masked. What is none is a `SnapshotError`. */
export async function readFile(file: Blob): Promise<{ snapshot: Snapshot; hasMasks: boolean }> {
  if (file.size > BYTES_A_CHARACTER * MAX_LENGTH) throw tooLong();
  const text = await file.text().catch(refuse('The file cannot be read'));
  return { snapshot: deserialize(text), hasMasks: text.includes(MASK) };
}

/** All that a load would replace, omitted fields too. Undefined before the start. */
export function presentState<S>({ machine }: Watched<S>): Snapshot | undefined {
  try {
    return machine.isStarted ? machine.snapshot() : undefined;
  } catch (error) {
    return refuse('The present state cannot be kept for Undo')(error);
  }
}

export async function restore<S>({ subject }: Watched<S>, snapshot: Snapshot): Promise<void> {
  await (subject as { restore(snapshot: Snapshot): unknown }).restore(snapshot);
}

/** A restore is not saved, so this has the subject's stores take its present state. */
export async function store<S>({ subject }: Watched<S>): Promise<void> {
  const { setAnswers, setSwitches } = subject as Partial<Record<'setAnswers' | 'setSwitches', () => unknown>>;
  await (setAnswers ?? setSwitches)!.call(subject);
}

function refuse(what: string): (cause: unknown) => never {
  return (cause) => {
    throw new SnapshotError(`${what}: ${messageOf(cause)}`, { cause });
  };
}
