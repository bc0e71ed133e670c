import type { Snapshot } from '../machine/index.js';
import { conflictOver } from './errors.js';
import { checkId, type SnapshotStore } from './snapshot-store.js';
import { deserialize } from './text/deserialize.js';
import { serialize } from './text/serialize.js';

/** A store for tests. It keeps text, so it refuses whatever a real store would refuse. */
export class MemoryStore implements SnapshotStore {
  readonly #entries = new Map<string, { text: string; revision: number }>();
  #lastRevision = 0;

  /** Vue leaves an object with a tag of its own unwrapped. Its proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return 'MemoryStore';
  }

  async load(id: string): Promise<{ snapshot: Snapshot; revision: number } | undefined> {
    checkId(id);
    const entry = this.#entries.get(id);
    return entry && { snapshot: deserialize(entry.text), revision: entry.revision };
  }

  async save(id: string, snapshot: Snapshot, revision: number | undefined): Promise<number> {
    checkId(id);
    const text = serialize(snapshot);
    if (this.#entries.get(id)?.revision !== revision) throw conflictOver(id);
    this.#entries.set(id, { text, revision: ++this.#lastRevision });
    return this.#lastRevision;
  }

  async delete(id: string): Promise<void> {
    checkId(id);
    this.#entries.delete(id);
  }
}
