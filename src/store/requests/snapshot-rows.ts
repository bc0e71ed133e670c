import type { SnapshotStore } from '../snapshot-store.js';
import type { Entry, KeptSnapshot, Row, Rows, Terms } from './rows.js';

/** The rows of any store. The end of a lease lies in the snapshot, and goes by the processes' clocks. */
export class SnapshotRows implements Rows {
  constructor(private readonly store: SnapshotStore) {}

  async read(id: string): Promise<Row | undefined> {
    const stored = await this.store.load(id);
    if (!stored) return undefined;
    const { snapshot, revision } = stored;
    const { lease } = snapshot as KeptSnapshot;
    return { snapshot, revision, lease: !lease ? 'none' : (lease.until ?? 0) > Date.now() ? 'held' : 'expired' };
  }

  async write(id: string, { snapshot }: Entry, { revision, leaseMilliseconds = 0 }: Terms): Promise<number> {
    const lease = snapshot.lease && { ...snapshot.lease, until: Date.now() + leaseMilliseconds };
    return this.store.save(id, { ...snapshot, ...(lease && { lease }) }, revision);
  }

  delete(id: string): Promise<void> {
    return this.store.delete(id);
  }
}
