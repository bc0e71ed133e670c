import { show } from '../../states/arguments.js';
import { messageOf, SnapshotError } from '../../states/errors.js';
import { discard, isObject, isThenable } from '../../values/kinds.js';
import type { MachineConfiguration } from '../definition/configuration.js';
import type { Migration } from '../definition/snapshot-types.js';
import { checkFormat, type StoredSnapshot } from './format.js';

/** A snapshot of today's version. */
export interface Migrated {
  /** Its `state` and the keys of its `data` are renamed already; other names go through `renamed`. */
  readonly snapshot: StoredSnapshot;
  renamed(name: string): string;
}

/** Takes `snapshot`, which it may change, through each migration from its version to the configuration's. */
export function migrate<S>(snapshot: StoredSnapshot, { version = 1, migrations }: MachineConfiguration<S>): Migrated {
  if (snapshot.version > version) {
    throw new SnapshotError(
      `The snapshot has version ${snapshot.version}, newer than this machine's ${version}. Open it with the newer program.`,
      { code: 'NEWER_VERSION' },
    );
  }
  const renames: ((name: string) => string)[] = [];
  while (snapshot.version < version) {
    const from = snapshot.version;
    const changes = runMigration(migrations?.[from], snapshot);
    const { switches = snapshot.switches, data = snapshot.data, rename = {} } = changes;
    const renamed = (name: string): string => (Object.hasOwn(rename, name) ? rename[name]! : name);
    renames.push(renamed);
    snapshot = {
      ...snapshot,
      version: from + 1,
      state: renamed(snapshot.state),
      switches,
      data: Object.fromEntries(Object.entries(data).map(([name, value]) => [renamed(name), value])),
    };
    checkFormat(snapshot);
  }
  return { snapshot, renamed: (name) => renames.reduce((each, renamed) => renamed(each), name) };
}

function runMigration(migration: Migration | undefined, snapshot: StoredSnapshot): ReturnType<Migration> {
  const name = `migrations[${snapshot.version}]`;
  if (typeof migration !== 'function') {
    throw new SnapshotError(
      `The snapshot has version ${snapshot.version}, and no migration leads on from it. Add ${name} to the configuration.`,
      { code: 'MISSING_MIGRATION' },
    );
  }
  let changes: unknown;
  try {
    changes = migration(snapshot);
  } catch (cause) {
    throw new SnapshotError(`${name} threw: ${messageOf(cause)}`, { code: 'MIGRATION_FAILED', cause });
  }
  if (isThenable(changes)) discard(changes);
  else if (isObject(changes)) return changes;
  throw new SnapshotError(`${name} returned ${show(changes)}. Return { switches, data, rename }, or some of them.`, {
    code: 'MIGRATION_FAILED',
  });
}
