import type { Snapshot } from '../machine/index.js';
import { show, wrongArgument } from '../states/arguments.js';
import { SnapshotError } from '../states/errors.js';
import { isObject } from '../values/kinds.js';
import { conflictOver, storeFailed } from './errors.js';
import { checkId, type SnapshotStore } from './snapshot-store.js';
import { decodeSnapshot } from './text/deserialize.js';
import { parseJson } from './text/parse-json.js';
import { serialize } from './text/serialize.js';
import { reading } from './text/unreadable.js';

/** The part of `localStorage` and `sessionStorage` that the store uses. */
interface WebStorage {
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
  removeItem(key: string): void;
}

/** Keeps each snapshot in `localStorage` or `sessionStorage`, with its id as the key. */
export class WebStorageStore implements SnapshotStore {
  readonly #open: () => WebStorage;

  /** Prefer `() => localStorage`: where a browser blocks storage, merely reading `localStorage` throws. */
  constructor(storage: WebStorage | (() => WebStorage)) {
    if (typeof storage !== 'function' && typeof storage?.getItem !== 'function') {
      throw wrongArgument("WebStorageStore's argument", 'a storage or a function such as () => localStorage', storage);
    }
    this.#open = typeof storage === 'function' ? storage : () => storage;
  }

  /** Vue leaves an object with a tag of its own unwrapped. Its proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return 'WebStorageStore';
  }

  async load(id: string): Promise<{ snapshot: Snapshot; revision: number } | undefined> {
    return this.#read(id, (snapshot, revision) => ({ snapshot: decodeSnapshot(snapshot), revision }));
  }

  async save(id: string, snapshot: Snapshot, revision: number | undefined): Promise<number> {
    const text = serialize(snapshot);
    if (this.#read(id, (_, stored) => stored) !== revision) throw conflictOver(id);
    const next = revisionAfter(revision);
    this.#use('save', id, (storage) => storage.setItem(id, `{"revision":${next},"snapshot":${text}}`));
    return next;
  }

  async delete(id: string): Promise<void> {
    this.#use('delete', id, (storage) => storage.removeItem(id));
  }

  #read<T>(id: string, pick: (snapshot: unknown, revision: number) => T): T | undefined {
    const text = this.#use('read', id, (storage) => storage.getItem(id));
    if (text === null || text === undefined) return undefined;
    return reading(text, () => {
      const entry = parseJson(text, ENVELOPE_LENGTH);
      if (isObject(entry) && Number.isSafeInteger(entry.revision))
        return pick(entry.snapshot, entry.revision as number);
      throw new SnapshotError(
        `What is stored under ${show(id)} has no revision, so WebStorageStore did not write it. Choose another id, or delete this one.`,
      );
    });
  }

  #use<T>(verb: string, id: string, task: (storage: WebStorage) => T): T {
    checkId(id);
    try {
      return task(this.#open());
    } catch (error) {
      throw storeFailed(`${verb} ${show(id)}`, error, "The browser's storage is full or blocked: free or allow it.");
    }
  }
}

/** Room for the revision around a snapshot of the greatest length. */
const ENVELOPE_LENGTH = 64;

/**
 * Revisions start and grow at random. So an id that was deleted and saved again matches no old revision, and of two
 * tabs that write in the same instant (Web Storage has no lock) the loser finds out at its next save.
 */
function revisionAfter(revision: number | undefined): number {
  const upTo = (limit: number): number => 1 + Math.floor(Math.random() * limit);
  return revision === undefined ? upTo(2 ** 48) : revision + upTo(2 ** 20);
}
