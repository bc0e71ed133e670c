import { type Snapshot, type Storable, storableOf } from '../../machine/index.js';
import { show } from '../../states/arguments.js';
import { messageOf, SnapshotError, StateMachineError } from '../../states/errors.js';
import { discard } from '../../values/kinds.js';
import { ConflictError, notSaved } from '../errors.js';
import { isRefusal, type Subject } from '../subject.js';
import { Claim } from './claim.js';
import { entryOf, holdsWork, isStored, storedEntry } from './entries.js';
import type { Entry, Row, Rows } from './rows.js';
import type { Turn } from './turn.js';

/** What is the same for every attempt of one request. */
export interface Request {
  readonly rows: Rows;
  readonly id: string;
  readonly omit: readonly string[];
  readonly leaseMilliseconds: number;
}

/** An entry that was taken while no move was half made, or what taking it threw. */
type Captured = { readonly entry: Entry | undefined } | { readonly error: unknown };

/** One try at a request: restore, run the command, save. */
export class Attempt<S> implements Turn {
  readonly restored: boolean;
  readonly interrupted: boolean;
  note: unknown;
  hasWorked = false;
  /** Whether it lost a race before it had the lease. */
  mayRepeat = false;
  private readonly storable: Storable;
  private readonly claim: Claim;
  private hasChanged = false;
  /** What `discard` falls back to, if that is not what was read. */
  private kept: Captured | undefined;
  private discards = false;
  /** Whether work has been due since `keep`, so that each change may carry an outcome. */
  private savesChanges = false;
  private lateSave: ReturnType<typeof setTimeout> | undefined;
  /** Why the attempt was given up while its command ran. */
  private abandoned: { readonly error: unknown } | undefined;
  private onAbandoned: (() => void) | undefined;
  private disposal: Promise<void> | undefined;

  constructor(
    private readonly request: Request,
    private readonly row: Row | undefined,
    private readonly subject: Subject<S>,
  ) {
    const { rows, id, leaseMilliseconds } = request;
    this.restored = row !== undefined;
    this.interrupted = row !== undefined && holdsWork(row);
    this.note = row?.snapshot.note;
    this.storable = storableOf(subject);
    this.claim = new Claim(rows, id, row?.revision, leaseMilliseconds, (error) => this.abandon(error));
  }

  get stored(): Snapshot | undefined {
    return this.lastEntry()?.snapshot;
  }

  async run<TResult>(command: () => TResult | PromiseLike<TResult>): Promise<TResult> {
    this.storable.addHook({ onChange: () => this.onChange(), beforeRun: () => this.beforeRun() });
    const restoring = this.restore();
    await restoring.catch((error: unknown) => isRefusal(error) && this.abandon(error));
    const outcome = restoring.then(() => (this.abandoned ? Promise.reject(this.abandoned.error) : command()));
    // A command that fails may have moved the machine all the same.
    await Promise.allSettled([outcome]);
    try {
      await this.rest();
      await this.save();
    } catch (error) {
      throw this.explain(this.abandoned ? this.abandoned.error : error);
    } finally {
      await Promise.allSettled([this.claim.close(), this.dispose()]);
    }
    const result = await outcome;
    await this.dispose();
    return result;
  }

  async hold(): Promise<void> {
    if (this.claim.holdsLease || this.savesChanges) return;
    const entry = this.fallback() ?? this.entry();
    if (entry) await this.saveLeased(entry, false).catch((error: unknown) => this.fail(error));
  }

  keep(): void {
    this.kept = this.capture();
    this.savesChanges &&= this.storable.isWorking();
  }

  discard(): void {
    this.discards = true;
  }

  private async restore(): Promise<void> {
    if (!this.row) return;
    await this.subject.restore(this.row.snapshot);
    if (this.hasChanged || this.interrupted) this.keep();
  }

  private async beforeRun(): Promise<void> {
    this.savesChanges = true;
    try {
      await this.saveLeased(this.entry()!, true);
    } catch (error) {
      this.fail(error instanceof ConflictError ? error : notSaved(error));
    }
    this.hasWorked = true;
  }

  private onChange(): void {
    this.hasChanged = true;
    if (!this.savesChanges || this.disposal) return;
    const captured = this.capture();
    if (this.storable.isWorking()) return this.saveOutcome(captured, true);
    // Most commands end with their work, and the last save carries its outcome. This is for those that go on.
    clearTimeout(this.lateSave);
    this.lateSave = setTimeout(() => this.saveOutcome(captured, false));
  }

  /** A value that cannot be stored is no failure yet, since it may be gone by the next save that is waited for. */
  private saveOutcome(captured: Captured, isWorking: boolean): void {
    if ('error' in captured) return;
    this.saveLeased(captured.entry!, isWorking).catch((error: unknown) => {
      if (!(error instanceof SnapshotError)) this.abandon(error);
    });
  }

  private saveLeased(entry: Entry, isWorking: boolean): Promise<void> {
    clearTimeout(this.lateSave);
    return this.claim.saveLeased(entry, isWorking);
  }

  /** Waits for work that a timer began, or that the command did not await. */
  private async rest(): Promise<void> {
    while (!this.abandoned && this.subject.view.busy) {
      let stop = (): void => {};
      await new Promise<void>((resolve) => {
        this.onAbandoned = resolve;
        stop = this.subject.subscribe(({ busy }: { busy: boolean }) => busy || resolve());
      });
      stop();
    }
  }

  private async save(): Promise<void> {
    if (this.abandoned) throw this.abandoned.error;
    const { claim, row } = this;
    const entry = this.lastEntry();
    // No timer may start work between the last snapshot and its save.
    discard(this.dispose());
    // A save for work that was left before it began may still be on its way to taking the lease.
    await claim.close();
    if (entry && (claim.holdsLease || !isStored(entry, row))) await claim.saveAtRest(entry);
    else if (claim.holdsLease) await claim.withdraw();
  }

  private lastEntry(): Entry | undefined {
    return this.discards && !this.savesChanges ? this.fallback() : this.entry();
  }

  private entry(): Entry | undefined {
    return entryOf(this.storable, this.request.omit, this.note);
  }

  private capture(): Captured {
    try {
      return { entry: this.entry() };
    } catch (error) {
      return { error };
    }
  }

  private fallback(): Entry | undefined {
    const { kept, row } = this;
    if (kept && 'error' in kept) throw kept.error;
    return kept ? kept.entry : row && storedEntry(row);
  }

  private explain(error: unknown): unknown {
    this.mayRepeat = !this.claim.holdsLease && error instanceof ConflictError;
    if (!this.hasWorked) return error;
    const reason =
      error instanceof ConflictError
        ? 'It was deleted, or another process took it over when its lease ran out: consider a longer leaseMilliseconds.'
        : messageOf(error);
    return new StateMachineError(
      `The work on ${show(this.request.id)} may have succeeded, but its outcome could not be saved. ${reason}`,
      { code: 'INTERRUPTED', cause: error },
    );
  }

  private fail(error: unknown): never {
    this.abandon(error);
    throw error;
  }

  /** The machine is disposed rather than told, lest its `onError` links act on a state that was never stored. */
  private abandon(error: unknown): void {
    this.abandoned ??= { error };
    discard(this.dispose());
    this.onAbandoned?.();
  }

  private dispose(): Promise<void> {
    clearTimeout(this.lateSave);
    return (this.disposal ??= (async () => this.subject.dispose())());
  }
}
