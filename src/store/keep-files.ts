import type { Snapshot, StoredSnapshot } from '../machine/index.js';
import { equal } from '../values/equal.js';
import { valueAt, withoutValueAt } from '../values/paths.js';

/**
 * Another page never had this page's files, so it stored their fields as unanswered. Returns `stored` with those
 * omitted, as they are in this page's `own` snapshot, so that a restore leaves them as they are.
 */
export function keepFiles(stored: Snapshot, own: Snapshot | undefined, initial: unknown): Snapshot {
  let kept = stored as StoredSnapshot;
  for (const field of (own as StoredSnapshot | undefined)?.omitted ?? []) {
    const keys = [field];
    const value = valueAt(kept.switches, keys);
    if (value !== undefined && value !== null && !equal(value, valueAt(initial, keys))) continue;
    kept = { ...kept, switches: withoutValueAt<unknown>(kept.switches, keys), omitted: [...kept.omitted, field] };
  }
  return kept;
}
