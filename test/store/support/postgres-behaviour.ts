import { AsyncStateMachine, ManualStateProvider, State } from 'stateyard';
import { PostgresStore, type Queryable } from 'stateyard/postgres';
import { ManualClock } from 'stateyard/testing';
import { claimWizard } from './claims.js';
import { describeContract } from './contract.js';
import { describeHubs } from './hub-contract.js';
import { HOUR, orderMachine, snapshotWith } from './orders.js';
import { requestsTo } from './requests.js';
import { describeWithMachine } from './with-machine-contract.js';
import { failureOf, gate } from '../../support/promises.js';

/** What PostgresStore must do on every kind of database. */
export function describePostgresStore(name: string, database: () => Queryable) {
  /** Stands between the store and the database, so that a test can break the connection. */
  let intercept: (text: string, send: () => PromiseLike<{ rows: unknown[] }>) => ReturnType<Queryable['query']>;
  const sql = async (text: string): Promise<any[]> => (await database().query(text, [])).rows;
  const store = new PostgresStore({ query: (text, values) => intercept(text, () => database().query(text, values)) });

  beforeEach(async () => {
    intercept = (_, send) => send();
    await store.createTable();
    await sql('delete from stateyard_snapshots');
  });

  const { place, look, beginPaying } = requestsTo(() => store);
  const expireLease = () => sql(`update stateyard_snapshots set lease_until = now() - interval '1 second'`);

  describeContract(`PostgresStore on ${name}`, () => store);
  describeWithMachine(`PostgresStore on ${name}`, (through) => ({
    store: new PostgresStore({
      query: (text, values) =>
        through(/^(insert|update)/.test(text) ? 'write' : 'other', () => database().query(text, values)),
    }),
    expireLease,
  }));

  describeHubs(
    `withMachine on ${name}`,
    () => store,
    (use, { omit, check }): Promise<any> => store.withMachine('a', () => claimWizard(check), use, { omit }),
    expireLease,
  );

  describe(`the table on ${name}`, () => {
    it('can be created again, and by many at once', async () => {
      for (let round = 0; round < 5; round++) {
        const racer = new PostgresStore(database(), { table: `raced_${round}` });
        await Promise.all(Array.from({ length: 8 }, () => racer.createTable()));
        await racer.save('a', snapshotWith({}), undefined);
        await racer.createTable();
        expect(await racer.load('a')).toBeDefined();
        expect(await sql(`select 1 from pg_indexes where tablename = 'raced_${round}'`)).toHaveLength(2);
      }
    });

    it('may be in a schema, and be named by a keyword', async () => {
      await sql('create schema shop');
      const other = new PostgresStore(database(), { table: 'shop.order' });
      await other.createTable();
      await other.save('a', snapshotWith({}), undefined);
      expect(await sql('select id from shop."order"')).toEqual([{ id: 'a' }]);
    });

    it.each(['', 'a"b', "a'b", 'a; drop table b', 'a$$', 'a.b.c', 'Orders', '1a', 'a\n', 'a'.repeat(64)])(
      'cannot be named %j',
      (table) => expect(() => new PostgresStore(database(), { table })).toThrow('The table must be'),
    );

    it('says how to mend its absence', async () => {
      const error = await failureOf(new PostgresStore(database(), { table: 'absent' }).load('a'));
      expect(error).toMatchObject({ code: 'STORE_FAILED', message: expect.stringContaining('Call createTable()') });
    });

    it('is not taken for created when a type has its name', async () => {
      await sql(`create type mood as enum ('fine')`);
      const creating = new PostgresStore(database(), { table: 'mood' }).createTable();
      await expect(creating).rejects.toMatchObject({ code: 'STORE_FAILED' });
    });

    it('sends a statement again that the isolation level undid', async () => {
      intercept = () => {
        intercept = (_, send) => send();
        return Promise.reject({ code: '40001' });
      };
      const revision = await store.save('a', snapshotWith({}), undefined);
      expect((await store.load('a'))?.revision).toBe(revision);
    });

    it('answers due from an index', async () => {
      await sql(`insert into stateyard_snapshots (id, snapshot, wake_at)
        select n::text, '', now() + n * interval '1 hour' from generate_series(1, 3000) n`);
      await sql('analyze stateyard_snapshots');
      let statement = '';
      intercept = (text, send) => ((statement = text), send());
      await store.due();
      expect(JSON.stringify(await sql(`explain ${statement.replace('$1', '100')}`))).toMatch(/Index Scan/);
    });
  });

  describe(`the lease and the deadline in a row on ${name}`, () => {
    it('makes others wait, or tells them that it is busy, during an onRun', async () => {
      await place();
      const { paying, end } = await beginPaying();
      await expect(look({ waitMilliseconds: 0 })).rejects.toMatchObject({ code: 'BUSY' });
      const { snapshot, revision } = (await store.load('a'))!;
      await expect(store.save('a', snapshot, revision)).rejects.toMatchObject({ code: 'CONFLICT' });
      const waiting = look();
      end();
      await paying;
      expect((await waiting).in).toBe('paid');
    });

    it('renews its lease, also after a renewal that failed', async () => {
      await place();
      const { paying, end } = await beginPaying({ leaseMilliseconds: 60 });
      const leaseEnd = async () => (await sql('select lease_until from stateyard_snapshots'))[0].lease_until;
      const first = await leaseEnd();
      const renewed = gate();
      let renewals = 0;
      intercept = async (_, send) => {
        if (++renewals === 1) throw new Error('connection lost');
        return Promise.resolve(send()).finally(renewed.open);
      };
      await renewed.promise;
      expect(+(await leaseEnd())).toBeGreaterThan(+first);
      end();
      await paying;
      expect(await leaseEnd()).toBeNull();
    });

    it('counts work as interrupted once its lease has run out, and tells the process that comes back late', async () => {
      await place();
      const { paying, end } = await beginPaying();
      expect(await store.due()).toEqual([]);
      await expireLease();
      expect(await store.due()).toEqual(['a']);
      expect(await look()).toMatchObject({ in: 'failed', failures: ['INTERRUPTED'] });
      end();
      await expect(paying).rejects.toMatchObject({ code: 'INTERRUPTED', cause: { code: 'CONFLICT' } });
      expect([(await look()).in, await store.due()]).toEqual(['failed', []]);
    });

    it('leaves a row that it cannot read as it is', async () => {
      await store.save('a', { ...snapshotWith({}), state: 'gone' }, undefined);
      await sql(`insert into stateyard_snapshots (id, snapshot) values ('b', '{"format":1,')`);
      const before = await sql('select * from stateyard_snapshots order by id');
      await expect(place()).rejects.toMatchObject({ name: 'SnapshotError', code: 'UNKNOWN_STATE' });
      await expect(place({ id: 'b' })).rejects.toThrow('cut off');
      expect(await sql('select * from stateyard_snapshots order by id')).toEqual(before);
    });

    it('lists overdue machines, longest due first, until they are woken', async () => {
      const startedAgo = (hours: number) => new ManualClock(Date.now() - hours * HOUR);
      const odd = `\uFEFF'"😀`;
      await place({ id: 'late', clock: startedAgo(2) });
      await place({ id: odd, clock: startedAgo(3) });
      await place({ id: 'fresh' });
      expect([await store.due(), await store.due({ limit: 1 })]).toEqual([[odd, 'late'], [odd]]);
      for (const id of await store.due()) expect((await look({ id })).in).toBe('expired');
      expect(await store.due()).toEqual([]);
    });

    it('keeps a deadline through a plain save', async () => {
      await place({ clock: new ManualClock() });
      const { snapshot, revision } = (await store.load('a'))!;
      await store.save('a', snapshot, revision);
      expect(await store.due()).toEqual(['a']);
    });

    it('lists interrupted work only once if no link takes it', async () => {
      class Stuck extends State<object> {
        static override stateName = 'paid';
        override onRun() {}
      }
      await store.save('a', snapshotWith({}), undefined);
      await expireLease();
      const create = () => new AsyncStateMachine(new ManualStateProvider<object>([Stuck]), {});
      await store.withMachine('a', create, () => {});
      expect(await store.due()).toEqual([]);
    });

    it('refuses wrong arguments', async () => {
      const wrong = [
        () => look({ waitMilliseconds: NaN }),
        () => look({ leaseMilliseconds: 0 }),
        () => look({ omit: 'card' as never }),
        () => store.withMachine('a', orderMachine() as never, () => {}),
        () => store.withMachine('a', (async () => orderMachine()) as never, () => {}),
        // @ts-expect-error: an order has no such field
        () => store.withMachine('a', orderMachine, undefined as never as () => void, { omit: ['cardNumber'] }),
        () => store.due({ limit: 0 }),
        () => new PostgresStore('postgres://' as never),
      ];
      for (const call of wrong) expect((await failureOf(call)).code).toBe('INVALID_ARGUMENT');
    });
  });
}
