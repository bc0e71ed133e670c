import { show, wrongArgument } from '../states/arguments.js';
import { conflictOver } from '../store/errors.js';
import type { Entry, Row, Rows, Terms } from '../store/requests/rows.js';
import { checkId } from '../store/snapshot-store.js';
import { deserialize } from '../store/text/deserialize.js';
import { serialize } from '../store/text/serialize.js';
import { type Connection, isInFailedTransaction } from './connection.js';

const TABLE_NAME = /^(?:[a-z_][a-z0-9_]{0,62}\.)?[a-z_][a-z0-9_]{0,62}$/;

/** Unlike `now()`, it moves on inside a transaction. */
const NOW = 'statement_timestamp()';
/** While a process is at work it keeps the timers itself, so the row is due only when its lease ends. */
const DUE_AT = 'coalesce(lease_until, wake_at)';
const leaseEnd = (parameter: string): string => `${NOW} + ${parameter}::float8 * interval '1 millisecond'`;

/** All the SQL. Each method is one statement, since a pool may give each a different connection. */
export class Table implements Rows {
  private readonly quoted: string;

  constructor(
    private readonly connection: Connection,
    private readonly name: string,
  ) {
    if (typeof name !== 'string' || !TABLE_NAME.test(name)) {
      throw wrongArgument(
        'The table',
        '"name" or "schema.name", each up to 63 of a-z, 0-9 and _, no digit first',
        name,
      );
    }
    this.quoted = `"${name.replace('.', '"."')}"`;
  }

  /** `create table if not exists` is not safe to race, and needs a privilege even when the table is there. */
  async create(): Promise<void> {
    await this.connection.run(
      `create the table ${this.name}`,
      `do $$ begin
        if to_regclass('${this.quoted}') is null then
          create table ${this.quoted} (
            id text primary key,
            revision bigint generated always as identity,
            snapshot text not null,
            wake_at timestamptz,
            lease_until timestamptz
          );
          create index on ${this.quoted} ((${DUE_AT})) where ${DUE_AT} is not null;
        end if;
      exception when duplicate_table or duplicate_object or unique_violation then
        perform from ${this.quoted} limit 0; -- Fails unless it was a rival that made the table.
      end $$`,
    );
    // A driver whose answers cannot be read is refused as the process starts, and before anything is written.
    await this.query('read', 'select 1 as ready');
  }

  /**
   * Every column is read as text, because drivers and their settings differ over the other types. The space before the
   * snapshot keeps a driver's plug-in from parsing it.
   */
  async read(id: string): Promise<Row | undefined> {
    const [row] = await this.queryRow<{ snapshot: string; revision: string; wake: string | null; lease: Row['lease'] }>(
      'load',
      id,
      `select ' ' || snapshot as snapshot, revision::text, round(extract(epoch from wake_at) * 1000)::text as wake,
        case when lease_until is null then 'none' when lease_until > ${NOW} then 'held' else 'expired' end as lease
      from ${this.quoted} where id = $1`,
    );
    if (!row) return undefined;
    const snapshot = deserialize(row.snapshot.replace(/^ /, ''));
    const wakeAt = typeof row.wake === 'string' ? Number(row.wake) : null;
    return { snapshot, revision: Number(row.revision), wakeAt, lease: row.lease };
  }

  /** One compare-and-set. Revisions come from a sequence, so a row that was deleted and made again matches no old one. */
  async write(id: string, { snapshot, wakeAt }: Entry, terms: Terms): Promise<number> {
    const { revision, leaseMilliseconds = null, holdsLease = false } = terms;
    const values = [serialize(snapshot), wakeAt ?? null, leaseMilliseconds];
    if (revision !== undefined && !Number.isSafeInteger(revision)) throw conflictOver(id);
    const wake = 'to_timestamp($3::float8 / 1000)';
    const [row] = await (revision === undefined
      ? this.queryRow<{ revision: string }>(
          'save',
          id,
          `insert into ${this.quoted} (id, snapshot, wake_at, lease_until) values ($1, $2, ${wake}, ${leaseEnd('$4')})
          on conflict (id) do nothing returning revision::text`,
          values,
        )
      : this.queryRow<{ revision: string }>(
          'save',
          id,
          `update ${this.quoted} set revision = default, snapshot = $2, lease_until = ${leaseEnd('$4')},
            wake_at = case when $6 then wake_at else ${wake} end
          where id = $1 and revision = $5 and ($7 or lease_until is null or lease_until <= ${NOW})
          returning revision::text`,
          [...values, revision, wakeAt === undefined, holdsLease],
        ));
    if (!row) throw conflictOver(id);
    return Number(row.revision);
  }

  /** Extends the lease, unless another process has taken the row over. */
  async renew(id: string, revision: number, leaseMilliseconds: number): Promise<number> {
    const rows = await this.queryRow(
      'renew the lease of',
      id,
      `update ${this.quoted} set lease_until = ${leaseEnd('$3')} where id = $1 and revision = $2 returning 1 as renewed`,
      [revision, leaseMilliseconds],
    );
    if (rows.length === 0) throw conflictOver(id);
    return revision;
  }

  async delete(id: string): Promise<void> {
    checkId(id);
    await this.connection.run(`delete ${show(id)} in ${this.name}`, `delete from ${this.quoted} where id = $1`, [id]);
  }

  isAftermath(error: unknown): boolean {
    return isInFailedTransaction(error);
  }

  async due(limit: number): Promise<string[]> {
    const rows = await this.query<{ id: string }>(
      'list what is due',
      `select to_json(id)::text as id from ${this.quoted} where ${DUE_AT} <= ${NOW} order by ${DUE_AT} limit $1`,
      [limit],
    );
    // As plain text, an id that starts with a byte-order mark would lose it in some drivers.
    return rows.map(({ id }) => JSON.parse(id) as string);
  }

  private async queryRow<T>(verb: string, id: string, statement: string, values: unknown[] = []): Promise<T[]> {
    checkId(id);
    return this.query(`${verb} ${show(id)}`, statement, [id, ...values]);
  }

  private query<T>(task: string, statement: string, values?: unknown[]): Promise<T[]> {
    return this.connection.rows(`${task} in ${this.name}`, statement, values);
  }
}
