import { CamelCasePlugin, CompiledQuery, Kysely, ParseJSONResultsPlugin, PostgresDialect } from 'kysely';
import type pg from 'pg';
import postgres from 'postgres';
import { PostgresStore } from 'stateyard/postgres';
import { add, snapshotWith } from '../store/support/orders.js';
import { requestsTo } from '../store/support/requests.js';
import { failureOf } from '../support/promises.js';
import { Cluster } from './cluster.js';

type Driver = ConstructorParameters<typeof PostgresStore>[0];

let cluster: Cluster;
let pool: pg.Pool;
const clients: postgres.Sql[] = [];
beforeAll(() => {
  cluster = new Cluster();
  pool = cluster.pool();
});
afterAll(async () => {
  await Promise.all(clients.map((sql) => sql.end()));
  await cluster.remove();
});

function postgresJs(options: postgres.Options<any> = {}): Driver {
  const sql = postgres({ host: cluster.folder, port: 5432, user: 'test', database: 'postgres', ...options });
  clients.push(sql);
  return { query: (text, values) => sql.unsafe(text, values as never[]) };
}

function kysely(...plugins: any[]): Driver {
  const db = new Kysely({ dialect: new PostgresDialect({ pool }), plugins });
  return { query: (text, values) => db.executeQuery(CompiledQuery.raw(text, values)) };
}

const DRIVERS: Record<string, () => Driver> = {
  'postgres.js': () => postgresJs(),
  'postgres.js with camel case': () => postgresJs({ transform: postgres.camel }),
  'postgres.js with Pascal case': () => postgresJs({ transform: postgres.pascal }),
  Kysely: () => kysely(),
  'Kysely with camel case and parsed JSON': () => kysely(new ParseJSONResultsPlugin(), new CamelCasePlugin()),
  'bare rows': () => ({ query: async (text, values) => (await pool.query(text, values)).rows }),
  "bare rows, with an update's count as TypeORM gives it": () => ({
    async query(text, values) {
      const { command, rows, rowCount } = await pool.query(text, values);
      return ['UPDATE', 'DELETE'].includes(command) ? [rows, rowCount] : rows;
    },
  }),
};

describe.each(Object.keys(DRIVERS))('through %s, the store', (name) => {
  let store: PostgresStore;
  const { request, place, look, beginPaying } = requestsTo(() => store);
  beforeAll(async () => {
    store = new PostgresStore(DRIVERS[name]!());
    await store.createTable();
  });
  beforeEach(() => store.delete('a'));

  it('keeps a snapshot whole, and finds a conflict', async () => {
    const snapshot = snapshotWith({ first_name: 'Ada', at: new Date(5) });
    const old = await store.save('a', snapshot, undefined);
    const revision = await store.save('a', snapshot, old);
    await expect(store.save('a', snapshot, old)).rejects.toMatchObject({ code: 'CONFLICT' });
    await expect(store.save('a', snapshot, undefined)).rejects.toMatchObject({ code: 'CONFLICT' });
    expect(await store.load('a')).toEqual({ snapshot, revision });
  });

  it('writes nothing for a request that only reads, with a deadline or without', async () => {
    const expectNoWrite = async () => {
      const before = await store.load('a');
      await look();
      expect(await store.load('a')).toEqual(before);
    };
    await place();
    await request((order) => order.fire(add));
    await expectNoWrite();
    const { paying, end } = await beginPaying();
    end();
    await paying;
    await expectNoWrite();
  });

  it('lists a lease that has run out, and notices a row that is gone', async () => {
    await place();
    const first = await beginPaying();
    await pool.query(`update stateyard_snapshots set lease_until = now() - interval '1 second'`);
    expect(await store.due()).toEqual(['a']);
    await look();
    first.end();
    await expect(first.paying).rejects.toMatchObject({ code: 'INTERRUPTED' });

    const second = await beginPaying({ leaseMilliseconds: 30 });
    await store.delete('a');
    await expect(second.paying).rejects.toMatchObject({ code: 'INTERRUPTED' });
  });
});

describe('a driver whose answers cannot be read', () => {
  it.each<[string, () => any]>([
    ['gives nothing', () => ({ query: async (text: string) => void (await pool.query(text)) })],
    ['names its rows otherwise', () => ({ query: async (text: string) => ({ all: (await pool.query(text)).rows }) })],
    ['gives each row as an array', () => ({ query: (text: string) => pool.query({ text, rowMode: 'array' }) })],
  ])('is refused by createTable if it %s', async (_, driver) => {
    await expect(new PostgresStore(driver()).createTable()).rejects.toThrow('must be { rows } or an array');
  });
});

describe("inside a caller's transaction", () => {
  it('a serialization failure is the cause, so that the caller can run the transaction again', async () => {
    const outside = new PostgresStore(pool, { table: 'transacted' });
    await outside.createTable();
    await requestsTo(() => outside).place();
    const client = await pool.connect();
    try {
      const inside = new PostgresStore(client, { table: 'transacted' });
      await client.query('begin isolation level repeatable read');
      await inside.load('a');
      await requestsTo(() => outside).request((order) => order.fire(add));
      const error = await failureOf(requestsTo(() => inside).request((order) => order.fire(add)));
      expect([error.code, error.cause.code]).toEqual(['STORE_FAILED', '40001']);
      expect(error.message).toContain('Roll your transaction back');
    } finally {
      client.release(true);
    }
  });

  it('that fails under a lease, the save is not tried again for the length of the lease', async () => {
    const client = await pool.connect();
    try {
      let statements = 0;
      const store = new PostgresStore(
        { query: (text, values) => (statements++, client.query(text, values)) },
        { table: 'failed' },
      );
      const { place, beginPaying } = requestsTo(() => store);
      await client.query('begin');
      await store.createTable();
      await place();
      const { paying, end } = await beginPaying();
      await failureOf(client.query('select 1 / 0'));
      statements = 0;
      end();
      await expect(paying).rejects.toMatchObject({ code: 'INTERRUPTED' });
      expect(statements).toBe(1);
    } finally {
      client.release(true);
    }
  });
});
