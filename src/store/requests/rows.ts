import type { Snapshot } from '../../machine/index.js';

/** A snapshot with the members that requests keep beside the machine's own. `restore` ignores them. */
export interface KeptSnapshot extends Snapshot {
  readonly lease?: {
    /** Random text by which a request knows its own save, should the answer to it be lost. */
    readonly holder: string;
    /** Set if no `onRun` was at work when this was saved. */
    readonly idle?: true;
    /** When it ends, in a store that has no other place for that. */
    readonly until?: number;
  };
  /** `persist`'s mark of a save in mid-work. */
  readonly claim?: string;
  /** A turn's note. */
  readonly note?: unknown;
}

/** What is written of a machine. */
export interface Entry {
  readonly snapshot: KeptSnapshot;
  /** The next deadline, or null for none. Left out, the row keeps the one that it has. */
  readonly wakeAt?: number | null;
}

/** What is stored of a machine. */
export interface Row extends Entry {
  readonly revision: number;
  /** `held` while a request has the row to itself, `expired` once that request's process is gone. */
  readonly lease: 'none' | 'held' | 'expired';
}

/** On what terms a row is written. */
export interface Terms {
  /** The revision that was read, undefined for a new id. */
  readonly revision: number | undefined;
  /** Takes the lease for this long. Left out, the row has none afterwards. */
  readonly leaseMilliseconds?: number;
  /** Whether the row's lease is the caller's own. Anyone else must wait for it to expire. */
  readonly holdsLease?: boolean;
}

/** What requests need of a store. Each change is one compare-and-set, which resolves to the row's revision after it. */
export interface Rows {
  read(id: string): Promise<Row | undefined>;
  write(id: string, entry: Entry, terms: Terms): Promise<number>;
  delete(id: string): Promise<void>;
  /** Extends the lease. Without this, the entry is written again. */
  renew?(id: string, revision: number, leaseMilliseconds: number): Promise<number>;
  /** Whether this failure only follows from an earlier one, and will meet every further try. */
  isAftermath?(error: unknown): boolean;
}
