import type { Snapshot } from '../machine/index.js';
import { wrongArgument } from '../states/arguments.js';

/** Where snapshots are kept by id. Implement it to use a database of your own. */
export interface SnapshotStore {
  /** Resolves to undefined for an unknown id. Rejects with a `SnapshotError` if what is stored is no snapshot. */
  load(id: string): Promise<{ snapshot: Snapshot; revision: number } | undefined>;
  /**
   * `revision` is the one that was loaded, undefined for a new id; any other is a `ConflictError`. Resolves to the new
   * one, which this id has never had before, not even before a `delete`.
   */
  save(id: string, snapshot: Snapshot, revision: number | undefined): Promise<number>;
  /** Does nothing for an unknown id. */
  delete(id: string): Promise<void>;
}

/** Refuses what is no store, such as `localStorage` itself. */
export function checkStore(store: SnapshotStore): void {
  if (typeof store?.load === 'function' && typeof store.save === 'function') return;
  throw wrongArgument('The store', 'a SnapshotStore, such as new WebStorageStore(() => localStorage)', store);
}

/** Text that sets a save apart from another process's save of the same snapshot. */
export function randomMark(): string {
  return Math.random().toString(36).slice(2);
}

const MAX_ID_LENGTH = 512;

/** All stores take the same ids, those that Postgres can index, so that an application can move between them. */
export function checkId(id: unknown): void {
  if (typeof id === 'string' && id !== '' && id.length <= MAX_ID_LENGTH && !/[\0\p{Surrogate}]/u.test(id)) return;
  throw wrongArgument('An id', `text of 1 to ${MAX_ID_LENGTH} characters, with no NUL and no half of an emoji`, id);
}
