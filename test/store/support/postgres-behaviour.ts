import { jest } from '@jest/globals';
import { AsyncStateMachine, InvalidTransitionError, ManualStateProvider, State, StateMachine } from 'stateyard';
import { PostgresStore, type Queryable, type WithMachineOptions } from 'stateyard/postgres';
import { ManualClock } from 'stateyard/testing';
import { describeContract } from './contract.js';
import { add, Cart, type Charge, HOUR, type Order, orderMachine, pay, snapshotWith } from './orders.js';
import { failureOf, gate } from '../../support/promises.js';

type Machine = ReturnType<typeof orderMachine>;
type Options = WithMachineOptions<Order> & { id?: string; charge?: Charge; clock?: ManualClock };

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

  const request = <T>(command: (order: Machine) => T, { id = 'a', charge, clock, ...options }: Options = {}) =>
    store.withMachine(id, () => orderMachine(charge, { clock }), command, options);
  const place = (options?: Options) => request((order) => order.start(Cart), options);
  const look = (options?: Options) =>
    request((order) => ({ in: order.currentState.stateName, ...order.switches }), options);
  const expireLease = () => sql(`update stateyard_snapshots set lease_until = now() - interval '1 second'`);

  /** Starts a payment that goes on until the test ends it. */
  async function beginPaying(options?: Options) {
    const [begun, ended] = [gate(), gate()];
    const signals: AbortSignal[] = [];
    const charge: Charge = ({ signal }) => {
      signals.push(signal);
      begun.open();
      return ended.promise;
    };
    const paying = request((order) => order.fire(pay), { ...options, charge });
    paying.catch(() => {});
    await begun.promise;
    return { paying, end: ended.open, signals };
  }

  /** Breaks the nth save from now, before or after it reaches the database. */
  function breakSave(nth: number, when: 'before' | 'after') {
    let count = 0;
    intercept = async (text, send) => {
      if (!text.includes('returning revision') || ++count !== nth) return send();
      if (when === 'after') await send();
      throw new Error('connection lost');
    };
  }

  describeContract(`PostgresStore on ${name}`, () => store);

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

  describe(`withMachine on ${name}`, () => {
    it('says whether it restored, gives the result and disposes the machine', async () => {
      const call = () =>
        store.withMachine('a', orderMachine, async (order, { restored }) => {
          if (!restored) await order.start(Cart);
          return { order, restored };
        });
      const [first, second] = [await call(), await call()];
      expect([first.restored, second.restored]).toEqual([false, true]);
      await expect(second.order.fire(add)).rejects.toMatchObject({ code: 'DISPOSED' });
    });

    it('writes nothing for a machine that is not started, only read, or refuses the command', async () => {
      await request(() => {});
      expect(await store.load('a')).toBeUndefined();
      await place();
      const before = await store.load('a');
      await look();
      await expect(request((order) => order.back())).rejects.toThrow(InvalidTransitionError);
      expect(await store.load('a')).toEqual(before);
    });

    it('saves a move that stands although the command then fails', async () => {
      await place();
      const failing = request((order) => order.fire(add).then(() => order.back()));
      await expect(failing).rejects.toThrow(InvalidTransitionError);
      expect((await look()).items).toBe(1);
    });

    it('waits for work that the command did not await', async () => {
      await place();
      await request((order) => void order.fire(pay), { charge: () => sql('select 1') });
      expect((await look()).in).toBe('paid');
    });

    it('loses none of many racing commands', async () => {
      await place();
      const racing = Array.from({ length: 8 }, () => request((order) => order.fire(add), { waitMilliseconds: 60_000 }));
      await Promise.all(racing);
      expect((await look()).items).toBe(8);
    });

    it('lets one of many racing requests run the onRun, and judges the others by its outcome', async () => {
      await place();
      const charge = jest.fn();
      const outcomes = await Promise.allSettled(
        [1, 2, 3, 4].map(() => request((order) => order.fire(pay), { charge })),
      );
      const codes = outcomes.map((each: any) => each.reason?.code ?? 'paid').sort();
      expect(codes).toEqual(['INVALID_TRANSITION', 'INVALID_TRANSITION', 'INVALID_TRANSITION', 'paid']);
      expect(charge).toHaveBeenCalledTimes(1);
    });

    it('tries once when told not to wait', async () => {
      await place();
      const overtaken = async (order: Machine) => {
        await request((other) => other.fire(add));
        await order.fire(pay);
      };
      await expect(request(overtaken, { waitMilliseconds: 0 })).rejects.toMatchObject({ code: 'CONFLICT' });
      expect(await look()).toEqual({ in: 'cart', items: 1, failures: [] });
    });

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

    it('aborts work whose row is gone, and does not repeat it', async () => {
      await place();
      const { paying, signals } = await beginPaying({ leaseMilliseconds: 30 });
      await store.delete('a');
      await expect(paying).rejects.toMatchObject({ code: 'INTERRUPTED' });
      expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
    });

    it('starts no work, and takes no onError link, if the save before it fails', async () => {
      await place();
      const charge = jest.fn();
      breakSave(1, 'before');
      let order!: Machine;
      await expect(request((made) => (order = made).fire(pay), { charge })).rejects.toMatchObject({
        code: 'NOT_SAVED',
      });
      expect([charge.mock.calls, order.switches.failures, (await look()).in]).toEqual([[], [], 'cart']);
    });

    it('starts no work whose snapshot cannot be written', async () => {
      await place();
      const charge = jest.fn();
      const paying = request((order) => order.setSwitches({ note: /a/ }).then(() => order.fire(pay)), { charge });
      await expect(paying).rejects.toMatchObject({ code: 'NOT_SAVED', cause: { code: 'NOT_SERIALIZABLE' } });
      expect(charge).not.toHaveBeenCalled();
    });

    it.each(['before', 'after'] as const)(
      'stores the outcome of work if the connection drops %s the save',
      async (when) => {
        await place();
        const charge = jest.fn();
        breakSave(2, when);
        await request((order) => order.fire(pay), { charge });
        expect([charge.mock.calls.length, (await look()).in]).toEqual([1, 'paid']);
      },
    );

    it('does not repeat a command whose save may have been written', async () => {
      await place();
      breakSave(1, 'after');
      await expect(request((order) => order.fire(add))).rejects.toMatchObject({ code: 'STORE_FAILED' });
      expect((await look()).items).toBe(1);
    });

    it('leaves a row that it cannot read as it is', async () => {
      await store.save('a', { ...snapshotWith({}), state: 'gone' }, undefined);
      await sql(`insert into stateyard_snapshots (id, snapshot) values ('b', '{"format":1,')`);
      const before = await sql('select * from stateyard_snapshots order by id');
      await expect(place()).rejects.toMatchObject({ name: 'SnapshotError', code: 'UNKNOWN_STATE' });
      await expect(place({ id: 'b' })).rejects.toThrow('cut off');
      expect(await sql('select * from stateyard_snapshots order by id')).toEqual(before);
    });

    it('keeps omitted fields out of the row, during the work and after it', async () => {
      await place();
      const rows: unknown[] = [];
      const read = async () => rows.push(...(await sql('select * from stateyard_snapshots')));
      const command = (order: Machine) => order.setSwitches({ card: 'secret' }).then(() => order.fire(pay));
      await request(command, { omit: ['card'], charge: read }).then(read);
      expect(rows).toHaveLength(2);
      expect(JSON.stringify(rows)).not.toContain('secret');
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

    it('takes a synchronous machine, unless it has an onRun', async () => {
      class Idle extends State<object> {}
      class Working extends State<object> {
        override onRun() {}
      }
      const start = (only: typeof Idle) => {
        const create = () => new StateMachine(new ManualStateProvider<object>([only]), {});
        return store.withMachine('a', create, (machine) => machine.start(only), { trustClassNames: true });
      };
      await expect(start(Working)).rejects.toThrow('Use AsyncStateMachine');
      await start(Idle);
      expect((await store.load('a'))?.snapshot.state).toBe('Idle');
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
