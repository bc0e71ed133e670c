import type { Snapshot } from '../machine/index.js';
import { wrongArgument } from '../states/arguments.js';
import { serveRequest, type WithMachineOptions } from '../store/requests/serve-request.js';
import type { SnapshotStore } from '../store/snapshot-store.js';
import type { Subject } from '../store/subject.js';
import { Connection, type Driver } from './connection.js';
import { Table } from './table.js';

/** Keeps machines and wizards in one Postgres table, for any number of processes. */
export class PostgresStore implements SnapshotStore {
  readonly #table: Table;

  /** `table` is `name` or `schema.name`, by default `stateyard_snapshots`. */
  constructor(database: Driver, options: { table?: string } = {}) {
    this.#table = new Table(new Connection(database), options.table ?? 'stateyard_snapshots');
  }

  /** Vue leaves an object with a tag of its own unwrapped. Its proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return 'PostgresStore';
  }

  /** Creates the table and its index unless they exist. Every process may call it as it starts. */
  createTable(): Promise<void> {
    return this.#table.create();
  }

  async load(id: string): Promise<{ snapshot: Snapshot; revision: number } | undefined> {
    const row = await this.#table.read(id);
    return row && { snapshot: row.snapshot, revision: row.revision };
  }

  async save(id: string, snapshot: Snapshot, revision: number | undefined): Promise<number> {
    return this.#table.write(id, { snapshot }, { revision });
  }

  delete(id: string): Promise<void> {
    return this.#table.delete(id);
  }

  /**
   * Makes a machine with `create`, restores it if `id` is stored, runs `command`, saves and disposes it. Resolves to what
   * `command` gave, once the change is stored. After a conflict it begins again, unless an `onRun` has started.
   */
  withMachine<S, TSubject extends Subject<S>, TResult>(
    id: string,
    create: () => TSubject & Subject<S>,
    command: (machine: TSubject, found: { readonly restored: boolean }) => TResult | PromiseLike<TResult>,
    options: WithMachineOptions<NoInfer<S>> = {},
  ): Promise<TResult> {
    return serveRequest<S, TSubject, TResult>(this.#table, id, create, command, options);
  }

  /** The ids whose deadline has come or whose work was interrupted, longest due first. `withMachine` wakes one. */
  async due({ limit = 100 }: { limit?: number } = {}): Promise<string[]> {
    if (!Number.isSafeInteger(limit) || limit < 1) throw wrongArgument('limit', 'a whole number from 1', limit);
    return this.#table.due(limit);
  }
}
