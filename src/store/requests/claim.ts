import { DefinitionError, SnapshotError } from '../../states/errors.js';
import { equal } from '../../values/equal.js';
import { discard } from '../../values/kinds.js';
import { ConflictError } from '../errors.js';
import { randomMark } from '../snapshot-store.js';
import { Patience } from './patience.js';
import type { Entry, Rows } from './rows.js';

/** One request's hold on a row: the revision that it read, and once it needs one, a lease that it renews. */
export class Claim {
  holdsLease = false;
  private readonly holder = randomMark();
  /** The newest entry to keep under the lease, and the one that is stored. */
  private wanted: Entry | undefined;
  private written: Entry | undefined;
  private renewal: ReturnType<typeof setTimeout> | undefined;
  private closed = false;
  /** Statements take turns, because each needs the revision that the one before it left. None follows a failed save. */
  private queue: Promise<void> = Promise.resolve();

  constructor(
    private readonly rows: Rows,
    private readonly id: string,
    private revision: number | undefined,
    private readonly leaseMilliseconds: number,
    /** Told when another process has taken the row over. */
    private readonly onLost: (error: ConflictError) => void,
  ) {}

  /** Saves, and takes or keeps the lease. Entries that come during a save share the next, which writes the newest. */
  saveLeased(entry: Entry, isWorking: boolean): Promise<void> {
    const lease = { holder: this.holder, ...(!isWorking && { idle: true as const }) };
    this.wanted = { ...entry, snapshot: { ...entry.snapshot, lease } };
    return this.enqueue(async () => {
      const wanted = this.wanted!;
      if (wanted === this.written) return;
      await this.save(wanted);
      this.written = wanted;
      this.holdsLease = true;
      this.renewLater();
    });
  }

  /** Saves the state of rest, and gives up the lease. */
  async saveAtRest(entry: Entry): Promise<void> {
    await this.close();
    await this.save(entry);
  }

  /** Deletes a row that was made only to carry the lease. A delete compares no revision, so the lease is renewed first. */
  async withdraw(): Promise<void> {
    await this.close();
    await this.save(this.written!);
    await this.rows.delete(this.id);
  }

  /** Stops renewing, and waits for the statements in hand. */
  close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.renewal);
    return this.queue;
  }

  private save(entry: Entry): Promise<void> {
    return this.holdsLease ? this.insist(entry) : this.write(entry);
  }

  private async write(entry: Entry): Promise<void> {
    const { revision, holdsLease } = this;
    const leaseMilliseconds = entry.snapshot.lease && this.leaseMilliseconds;
    this.revision = await this.rows.write(this.id, entry, { revision, holdsLease, leaseMilliseconds });
  }

  /** The outcome of work exists nowhere else, so a lost connection is tried again for as long as a lease lasts. */
  private async insist(entry: Entry): Promise<void> {
    const patience = new Patience(this.leaseMilliseconds);
    const failures: unknown[] = [];
    for (;;) {
      try {
        return await this.asHolder(() => this.write(entry), failures.length ? entry : undefined);
      } catch (error) {
        failures.push(error);
        if (this.rows.isAftermath?.(error)) throw failures[0];
        const isLasting = [ConflictError, SnapshotError, DefinitionError].some((type) => error instanceof type);
        if (isLasting || !(await patience.pause())) throw error;
      }
    }
  }

  /**
   * A statement whose answer was lost may have changed the revision, so a conflict may be with this request's own
   * save: one that kept the lease, or the `doubtful` one that gave it up.
   */
  private async asHolder(statement: () => Promise<void>, doubtful?: Entry): Promise<void> {
    try {
      await statement();
    } catch (error) {
      const row = error instanceof ConflictError && (await this.rows.read(this.id));
      if (!row || row.revision === this.revision) throw error;
      if (doubtful && equal(row.snapshot, doubtful.snapshot) && row.lease === 'none') return;
      if (row.lease === 'none' || row.snapshot.lease?.holder !== this.holder) throw error;
      this.revision = row.revision;
      await this.asHolder(statement, doubtful);
    }
  }

  private renewLater(): void {
    clearTimeout(this.renewal);
    if (this.closed) return;
    this.renewal = setTimeout(() => discard(this.enqueue(() => this.renew())), this.leaseMilliseconds / 3);
  }

  private async renew(): Promise<void> {
    const { rows, id, leaseMilliseconds } = this;
    try {
      await this.asHolder(async () => {
        if (rows.renew) this.revision = await rows.renew(id, this.revision!, leaseMilliseconds);
        else await this.write(this.written!);
      });
    } catch (error) {
      if (error instanceof ConflictError) return this.onLost(error);
      // Any other failure leaves the work running: the next renewal may get through in time.
    }
    this.renewLater();
  }

  private enqueue(statement: () => Promise<void>): Promise<void> {
    const done = this.queue.then(statement);
    // A snapshot that was refused never reached the store, so a later one may.
    this.queue = done.catch((error: unknown) => (error instanceof SnapshotError ? undefined : Promise.reject(error)));
    discard(this.queue);
    return done;
  }
}
