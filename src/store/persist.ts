import { graphOf, type Snapshot, type Storable, storableOf } from '../machine/index.js';
import { checkOptionalFunction } from '../states/arguments.js';
import { messageOf, SnapshotError } from '../states/errors.js';
import { discard } from '../values/kinds.js';
import { ConflictError, notSaved } from './errors.js';
import { keepFiles } from './keep-files.js';
import { watchPageReturn } from './page-return.js';
import { Saver } from './saver.js';
import { checkId, checkStore, randomMark, type SnapshotStore } from './snapshot-store.js';
import { checkSubject, isDisposal, isRefusal, type KeepOptions, type Subject } from './subject.js';
import { textOf } from './text/serialize.js';
import { unreadableText } from './text/unreadable.js';

/** The options of `persist`. */
export interface PersistOptions<S> extends KeepOptions<S> {
  /** Hears of each failed save. Without it, a failure that no caller gets goes to the observers, or is thrown uncaught. */
  onError?: (error: unknown) => void;
  /** Lets `onRun` go ahead when the store is full or out of reach; never after a conflict. */
  bestEffort?: boolean;
  /**
   * With this, what cannot be restored is replaced, and `persist` resolves with `restored: false`. It is called first,
   * and awaited: tell the user, or keep a copy. If it throws, `persist` rejects, and the store is left as it is.
   */
  startAfresh?: (lost: LostDraft) => unknown;
}

/** What was stored and cannot be restored. */
export interface LostDraft {
  /** Why not. */
  readonly error: SnapshotError;
  /** Undefined if the store could not read it. */
  readonly snapshot: Snapshot | undefined;
  /** The snapshot's text, or else the text that could not be read. Undefined only from a store that keeps no such text. */
  readonly text: string | undefined;
}

/** A machine or a wizard that is being kept in a store. */
export interface Persistence {
  /** Whether the store had the id, and it was restored. If not, start the machine. */
  readonly restored: boolean;
  /** Resolves once every change so far is stored, trying a failed save again. Rejects if that fails. */
  flush(): Promise<void>;
  /** Saves no later change. An earlier one is still saved. */
  stop(): void;
}

/**
 * Restores `subject` if the store has `id`, then saves it after each change and before each async `onRun`. After a
 * conflict it reports once and stops saving. What it cannot restore it rejects with a `SnapshotError`, and leaves as it is,
 * unless it is given `startAfresh`.
 */
export async function persist<S>(
  subject: Subject<S>,
  store: SnapshotStore,
  id: string,
  options: PersistOptions<NoInfer<S>> = {},
): Promise<Persistence> {
  checkSubject(subject, 'persist', options);
  checkStore(store);
  checkId(id);
  checkOptionalFunction('onError', options.onError);
  checkOptionalFunction('startAfresh', options.startAfresh);
  return new Persister(subject, store, id, options).opened;
}

/** Decides what is saved and when, and who hears of a failure. */
class Persister<S> {
  readonly opened: Promise<Persistence>;
  private readonly storable: Storable;
  private saver: Saver;
  /** Counts the snapshots taken, and `stop`. */
  private changes = 0;
  private phase: 'loading' | 'restoring' | 'saving' = 'loading';

  constructor(
    private readonly subject: Subject<S>,
    private readonly store: SnapshotStore,
    private readonly id: string,
    private readonly options: PersistOptions<S>,
  ) {
    this.storable = storableOf(subject);
    this.saver = this.newSaver();
    this.opened = this.open();
  }

  /**
   * While the page was frozen, later pages of its tab may have changed the draft, so it goes on from there as a reload
   * would. A page with an unsaved change or work in hand keeps it, and hears of the conflict at its next save.
   */
  async onPageReturn(): Promise<void> {
    const { saver, changes } = this;
    try {
      await saver.flush(false);
    } catch {
      return; // The saver has reported it.
    }
    try {
      const stored = await this.store.load(this.id);
      if (!stored || stored.revision === saver.revision || changes !== this.changes || this.storable.isWorking())
        return;
      const own = this.storable.snapshotWithout([]);
      const snapshot = keepFiles(stored.snapshot, own, graphOf(this.subject).initialSwitches());
      (this.saver = this.newSaver()).adopt(stored);
      await this.subject.restore(snapshot);
    } catch (error) {
      // With the old revision, nothing overwrites what was refused.
      if (isRefusal(error)) this.saver = saver;
      if (!isDisposal(error)) this.report(error, false);
    }
  }

  private newSaver(): Saver {
    return new Saver(this.store, this.id, (error, awaited) => this.report(error, awaited));
  }

  private async open(): Promise<Persistence> {
    // The hook comes first, so that no onRun slips past while the store is read.
    const unhook = this.storable.addHook({ onChange: () => this.onChange(), beforeRun: () => this.beforeRun() });
    try {
      const restored = await this.restore();
      this.phase = 'saving';
      if (!restored) this.take();
      discard(this.saver.flush(false));
      const unwatch = watchPageReturn(this);
      const stop = (): void => {
        this.changes++;
        unhook();
        unwatch();
      };
      return { restored, flush: () => this.saver.flush(true), stop };
    } catch (error) {
      unhook();
      throw error;
    }
  }

  private async restore(): Promise<boolean> {
    const stored = await this.load();
    if (!stored) return false;
    const { snapshot } = stored;
    this.saver.adopt(stored);
    this.phase = 'restoring';
    try {
      await this.subject.restore(snapshot);
    } catch (error) {
      if (error instanceof SnapshotError) {
        this.phase = 'loading';
        // The first save replaces it, by the revision that was adopted.
        await this.giveUp({ error, snapshot, text: textOf(snapshot) });
        return false;
      }
      if (isRefusal(error)) throw error;
      this.report(error, false);
    }
    return true;
  }

  /** What cannot be read has no revision, so it must be deleted. `lost` is such a draft, which was given up. */
  private async load(lost?: LostDraft): ReturnType<SnapshotStore['load']> {
    try {
      return await this.store.load(this.id);
    } catch (error) {
      if (!(error instanceof SnapshotError)) return this.goOnAfter(error);
      const text = unreadableText(error);
      if (lost && lost.text === text) return this.remove();
      // It is read again, because another tab may replace it while the application is told.
      return this.load(await this.giveUp({ error, snapshot: undefined, text }));
    }
  }

  private async remove(): Promise<undefined> {
    try {
      await this.store.delete(this.id);
    } catch (error) {
      this.goOnAfter(error);
    }
  }

  private async giveUp(lost: LostDraft): Promise<LostDraft> {
    const { startAfresh } = this.options;
    if (!startAfresh) throw lost.error;
    await startAfresh(lost);
    return lost;
  }

  /** Going on after a failure overwrites nothing: with no revision, a save conflicts with whatever is stored. */
  private goOnAfter(error: unknown): undefined {
    if (!this.options.onError && !this.options.bestEffort) throw error;
    this.report(error, false);
  }

  private onChange(): void {
    if (this.phase === 'loading' || this.saver.hasConflict) return;
    this.take();
    if (this.phase === 'saving') discard(this.saver.flush(false));
  }

  private async beforeRun(): Promise<void> {
    // A restore cuts short the work that was waiting for it.
    if (this.phase === 'loading' && (await this.opened).restored) return;
    const { bestEffort = false } = this.options;
    this.take();
    try {
      await this.saver.flush(!bestEffort);
    } catch (cause) {
      if (cause instanceof ConflictError) throw cause;
      if (bestEffort && !(cause instanceof SnapshotError)) return;
      throw notSaved(cause);
    }
  }

  /** The snapshot is taken now: by the time that it is written, the machine may be in mid-move or disposed. */
  private take(): void {
    this.changes++;
    try {
      const snapshot = this.storable.snapshotWithout(this.options.omit ?? []);
      if (!snapshot) return;
      // Two tabs that begin the same work must not mistake each other's save for their own.
      const marked = this.storable.isWorking() ? { ...snapshot, claim: randomMark() } : snapshot;
      this.saver.offer(() => marked);
    } catch (cause) {
      this.saver.offer(() => {
        throw new SnapshotError(`Cannot take a snapshot: ${messageOf(cause)}`, { code: 'NOT_SERIALIZABLE', cause });
      });
    }
  }

  private report(error: unknown, hasCaller: boolean): void {
    const { onError } = this.options;
    try {
      if (onError) onError(error);
      else if (!hasCaller) this.storable.report(error);
    } catch (thrown) {
      this.storable.report(thrown);
    }
  }
}
