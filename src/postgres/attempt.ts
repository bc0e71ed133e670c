import { type Storable, storableOf } from '../machine/index.js';
import { show } from '../states/arguments.js';
import { messageOf, StateMachineError } from '../states/errors.js';
import { ConflictError, notSaved } from '../store/errors.js';
import { isRefusal, type Subject } from '../store/subject.js';
import { deserialize } from '../store/text/deserialize.js';
import { serialize } from '../store/text/serialize.js';
import { discard } from '../values/kinds.js';
import { Claim, type Entry } from './claim.js';
import type { Row, Table } from './table.js';

/** The latest time that a `Date` holds, which Postgres holds too. */
const LATEST_TIME = 8.64e15;

/** What is the same for every attempt of one request. */
export interface Request {
  readonly table: Table;
  readonly id: string;
  readonly omit: readonly string[];
  readonly leaseMilliseconds: number;
}

/** One try at a request: restore, run the command, save. */
export class Attempt<S> {
  /** Whether it lost a race before any `onRun` had started. */
  mayRepeat = false;
  private readonly storable: Storable;
  private readonly claim: Claim;
  /** Why the attempt was given up while its command ran. */
  private abandoned: { readonly error: unknown } | undefined;
  private onAbandoned: (() => void) | undefined;
  private disposal: Promise<void> | undefined;

  constructor(
    private readonly request: Request,
    private readonly row: Row | undefined,
    private readonly subject: Subject<S>,
  ) {
    const { table, id, leaseMilliseconds } = request;
    this.storable = storableOf(subject);
    this.claim = new Claim(table, id, row?.revision, leaseMilliseconds, (error) => this.abandon(error));
  }

  async run<TResult>(command: () => TResult | PromiseLike<TResult>): Promise<TResult> {
    this.storable.addHook({ onChange() {}, beforeRun: () => this.beforeRun() });
    const restoring = this.restore();
    await restoring.catch((error: unknown) => isRefusal(error) && this.abandon(error));
    const outcome = restoring.then(() => (this.abandoned ? Promise.reject(this.abandoned.error) : command()));
    // A command that fails may have moved the machine all the same.
    await Promise.allSettled([outcome]);
    try {
      await this.rest();
      if (this.abandoned) throw this.abandoned.error;
      await this.save();
    } catch (error) {
      throw this.explain(error);
    } finally {
      await Promise.allSettled([this.claim.close(), this.dispose()]);
    }
    const result = await outcome;
    await this.dispose();
    return result;
  }

  private async restore(): Promise<void> {
    if (this.row) await this.subject.restore(deserialize(this.row.text));
  }

  /** The machine is disposed rather than told of the failure, lest its `onError` links act on a state that was never stored. */
  private async beforeRun(): Promise<void> {
    try {
      await this.claim.saveAtWork(this.entry()!);
    } catch (error) {
      this.abandon(error instanceof ConflictError ? error : notSaved(error));
      throw error;
    }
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
    const entry = this.entry();
    // No timer may start work between the last snapshot and its save.
    discard(this.dispose());
    if (entry && (this.claim.holdsLease || !this.isStored(entry))) await this.claim.saveAtRest(entry);
  }

  private entry(): Entry | undefined {
    const snapshot = this.storable.snapshotWithout(this.request.omit);
    if (!snapshot) return undefined;
    const deadline = this.storable.nextDeadline();
    const wakeAt = deadline === undefined ? null : Math.min(Math.max(Math.ceil(deadline), 0), LATEST_TIME);
    return { text: serialize(snapshot), wakeAt };
  }

  private isStored({ text, wakeAt }: Entry): boolean {
    const { row } = this;
    return row?.text === text && row.lease === 'none' && (row.wakeAt ?? null) === wakeAt;
  }

  private explain(error: unknown): unknown {
    if (!this.claim.holdsLease) {
      this.mayRepeat = error instanceof ConflictError;
      return error;
    }
    const reason =
      error instanceof ConflictError
        ? 'It was deleted, or another process took it over when its lease ran out: consider a longer leaseMilliseconds.'
        : messageOf(error);
    return new StateMachineError(
      `The work on ${show(this.request.id)} may have succeeded, but its outcome could not be saved. ${reason}`,
      { code: 'INTERRUPTED', cause: error },
    );
  }

  private abandon(error: unknown): void {
    this.abandoned ??= { error };
    discard(this.dispose());
    this.onAbandoned?.();
  }

  private dispose(): Promise<void> {
    return (this.disposal ??= (async () => this.subject.dispose())());
  }
}
