import type { Snapshot, StoredSnapshot } from '../machine/index.js';
import { equal } from '../values/equal.js';
import { keysOf, valueAt, withoutValueAt } from '../values/paths.js';

/**
 * Another page never had this page's files, so it stored their fields and paths as unanswered. Returns `stored` with those
 * omitted, as they are in this page's `own` snapshot, so that a restore leaves them as they are. A path under a list's
 * alias is nowhere in `stored`, so it is always omitted: the wizard alone knows which entry is which.
 */
export function keepFiles(stored: Snapshot, own: Snapshot | undefined, initial: unknown): Snapshot {
  let kept = stored as StoredSnapshot;
  for (const name of (own as StoredSnapshot | undefined)?.omitted ?? []) {
    const keys = keysOf(name, Object(initial));
    const value = valueAt(kept.switches, keys);
    if (value !== undefined && value !== null && !equal(value, valueAt(initial, keys))) continue;
    kept = { ...kept, switches: withoutValueAt<unknown>(kept.switches, keys), omitted: [...kept.omitted, name] };
  }
  return kept;
}
