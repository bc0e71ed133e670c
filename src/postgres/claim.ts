import { ConflictError } from '../store/errors.js';
import { pause } from './pause.js';
import type { Table } from './table.js';

/** What is written of a machine. */
export interface Entry {
  readonly text: string;
  readonly wakeAt: number | null;
}

/** One request's hold on a row: the revision that it read, and from its first `onRun` on a lease that it renews. */
export class Claim {
  /** Whether an `onRun` was let start. */
  holdsLease = false;
  private renewal: ReturnType<typeof setTimeout> | undefined;
  private closed = false;
  /** Statements take turns, because each needs the revision that the one before it left. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly table: Table,
    private readonly id: string,
    private revision: number | undefined,
    private readonly leaseMilliseconds: number,
    /** Told when another process has taken the row over. */
    private readonly onLost: (error: ConflictError) => void,
  ) {}

  /** Saves the state in which work is about to start, and takes or keeps the lease. */
  async saveAtWork(entry: Entry): Promise<void> {
    await this.inTurn(() => this.write(entry, this.leaseMilliseconds));
    this.renewLater();
  }

  /** Saves the state of rest, and gives up the lease. */
  async saveAtRest(entry: Entry): Promise<void> {
    await this.close();
    await (this.holdsLease ? this.insist(entry) : this.write(entry));
  }

  /** Stops renewing, and waits for the statement in hand. */
  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.renewal);
    await this.turn;
  }

  private async write({ text, wakeAt }: Entry, leaseMilliseconds?: number): Promise<void> {
    const schedule = { wakeAt, leaseMilliseconds, holdsLease: this.holdsLease };
    this.revision = await this.table.write(this.id, text, this.revision, schedule);
    this.holdsLease ||= leaseMilliseconds !== undefined;
  }

  /** The outcome of work exists nowhere else, so a lost connection is tried again for as long as a lease lasts. */
  private async insist(entry: Entry): Promise<void> {
    const deadline = performance.now() + this.leaseMilliseconds;
    for (let tries = 0; ; tries++) {
      try {
        return await this.write(entry);
      } catch (error) {
        if (error instanceof ConflictError) {
          // An earlier try may have been written, and only its answer lost.
          if (tries > 0 && (await this.table.read(this.id))?.text === entry.text) return;
          throw error;
        }
        if (performance.now() >= deadline) throw error;
      }
      await pause(tries, deadline);
    }
  }

  private renewLater(): void {
    clearTimeout(this.renewal);
    if (!this.closed) this.renewal = setTimeout(() => void this.renew(), this.leaseMilliseconds / 3);
  }

  private async renew(): Promise<void> {
    try {
      await this.inTurn(() => this.table.renew(this.id, this.revision!, this.leaseMilliseconds));
    } catch (error) {
      if (error instanceof ConflictError) return this.onLost(error);
      // Any other failure leaves the work running: the next renewal may get through in time.
    }
    this.renewLater();
  }

  private inTurn(statement: () => Promise<void>): Promise<void> {
    const done = this.turn.then(statement);
    this.turn = done.catch(() => {});
    return done;
  }
}
