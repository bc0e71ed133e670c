import type { Storable } from '../../machine/index.js';
import { textOf } from '../text/serialize.js';
import type { Entry, Row } from './rows.js';

/** The latest time that a `Date` holds, which Postgres holds too. */
const LATEST_TIME = 8.64e15;

/** What there is to store of a machine now. Undefined before its start. */
export function entryOf(storable: Storable, omit: readonly string[], note: unknown): Entry | undefined {
  const snapshot = storable.snapshotWithout(omit);
  if (!snapshot) return undefined;
  const deadline = storable.nextDeadline();
  const wakeAt = deadline === undefined ? null : Math.min(Math.max(Math.ceil(deadline), 0), LATEST_TIME);
  return { snapshot: note === undefined ? snapshot : { ...snapshot, note }, wakeAt };
}

/** What the row holds, without its lease. */
export function storedEntry(row: Row): Entry {
  const snapshot = { ...row.snapshot };
  delete snapshot.lease;
  return { snapshot, wakeAt: row.wakeAt };
}

/** Whether writing the entry would change nothing. */
export function isStored({ snapshot, wakeAt }: Entry, row: Row | undefined): boolean {
  if (row?.lease !== 'none' || (row.wakeAt !== undefined && row.wakeAt !== wakeAt)) return false;
  const text = textOf(snapshot);
  return text !== undefined && text === textOf(row.snapshot);
}

/** Whether the row was saved while an `onRun` was at work, by a request or by `persist`. */
export function holdsWork({ lease, snapshot }: Row): boolean {
  return lease === 'none' ? snapshot.claim !== undefined : !snapshot.lease?.idle;
}
