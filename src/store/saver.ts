import type { Snapshot } from '../machine/index.js';
import { SnapshotError } from '../states/errors.js';
import { discard } from '../values/kinds.js';
import { ConflictError } from './errors.js';
import type { SnapshotStore } from './snapshot-store.js';
import { textOf } from './text/serialize.js';

/** Gives a snapshot that was taken earlier, or throws what taking it threw. */
export type Taken = () => Snapshot;

interface Save {
  readonly done: Promise<void>;
  /** Whether a caller gets its failure. */
  awaited: boolean;
}

/** Writes the newest snapshot of one id, one save at a time. Those that come during a save share the next. */
export class Saver {
  /** The revision of what the store holds. */
  revision: number | undefined;
  /** The text of what the store holds. */
  private savedText: string | undefined;
  /** The text of a save that failed. It may have been written all the same, and only its answer lost. */
  private doubtfulText: string | undefined;
  private unsaved: Taken | undefined;
  private current: Save | undefined;
  private next: Save | undefined;
  private conflict: ConflictError | undefined;

  constructor(
    private readonly store: SnapshotStore,
    private readonly id: string,
    private readonly onFailure: (error: unknown, awaited: boolean) => void,
  ) {}

  get hasConflict(): boolean {
    return this.conflict !== undefined;
  }

  /** Takes note of what the store holds. */
  adopt(stored: { snapshot: Snapshot; revision: number }): void {
    this.revision = stored.revision;
    this.savedText = textOf(stored.snapshot);
  }

  /** Makes this the snapshot to save. */
  offer(taken: Taken): void {
    this.unsaved = taken;
  }

  /** Settles when the store holds the last snapshot offered, or has failed to. */
  flush(awaited: boolean): Promise<void> {
    if (this.conflict) return Promise.reject(this.conflict);
    const save = this.next ?? (this.unsaved ? (this.next = this.schedule()) : this.current);
    if (!save) return Promise.resolve();
    save.awaited ||= awaited;
    return save.done;
  }

  private schedule(): Save {
    const begin = (): Promise<void> => this.perform(save);
    const save: Save = { done: (this.current?.done ?? Promise.resolve()).then(begin, begin), awaited: false };
    discard(save.done);
    return save;
  }

  private async perform(save: Save): Promise<void> {
    const taken = this.unsaved!;
    this.unsaved = this.next = undefined;
    if (this.conflict) throw this.conflict;
    this.current = save;
    try {
      await this.write(taken);
    } catch (error) {
      if (error instanceof ConflictError) this.conflict = error;
      this.unsaved ??= taken;
      this.onFailure(error, save.awaited);
      throw error;
    } finally {
      this.current = undefined;
    }
  }

  private async write(taken: Taken): Promise<void> {
    const snapshot = taken();
    if (this.doubtfulText !== undefined) await this.settleDoubt();
    const text = textOf(snapshot);
    // A save that changes nothing would still make every other tab conflict.
    if (text !== undefined && text === this.savedText) return;
    try {
      this.revision = await this.store.save(this.id, snapshot, this.revision);
      this.savedText = text;
    } catch (error) {
      if (!(error instanceof SnapshotError)) this.doubtfulText = text;
      throw error;
    }
  }

  /** Without this, a save whose answer was lost would make the next one conflict with its own work. */
  private async settleDoubt(): Promise<void> {
    const stored = await this.store.load(this.id);
    if (stored && textOf(stored.snapshot) === this.doubtfulText) this.adopt(stored);
    this.doubtfulText = undefined;
  }
}
