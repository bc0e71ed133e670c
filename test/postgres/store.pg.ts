import type pg from 'pg';
import { PostgresStore } from 'stateyard/postgres';
import { persist } from 'stateyard/store';
import { startOrderService } from '../store/support/order-service.js';
import { add, Cart, orderMachine, pay } from '../store/support/orders.js';
import { describePostgresStore } from '../store/support/postgres-behaviour.js';
import { Cluster } from './cluster.js';

let cluster: Cluster;
let pool: pg.Pool;
beforeAll(() => {
  cluster = new Cluster();
  pool = cluster.pool();
});
afterAll(() => cluster.remove());

describePostgresStore('node-postgres', () => pool);

describe('a real server', () => {
  it('loses no racing command under serializable isolation', async () => {
    const store = new PostgresStore(cluster.pool({ options: '-c default_transaction_isolation=serializable' }), {
      table: 'strict',
    });
    await Promise.all(Array.from({ length: 8 }, () => store.createTable()));
    const addOne = async (order: ReturnType<typeof orderMachine>) => {
      if (!order.isStarted) await order.start(Cart);
      await order.fire(add);
    };
    const options = { waitMilliseconds: 60_000 };
    await Promise.all(Array.from({ length: 20 }, () => store.withMachine('a', orderMachine, addOne, options)));
    expect((await store.load('a'))?.snapshot.switches.items).toBe(20);
  });

  it('lets a role that may not create tables call createTable once the table is there', async () => {
    await pool.query('create role visitor');
    const store = new PostgresStore(cluster.pool({ options: '-c role=visitor' }));
    await expect(store.createTable()).resolves.toBeUndefined();
  });

  it('that crashes reaches onError, and persist catches up when it is back', async () => {
    const store = new PostgresStore(cluster.pool());
    const codes = new Set<string>();
    const machine = orderMachine();
    const kept = await persist(machine, store, 'a', { onError: (error: any) => codes.add(error.code) });
    await machine.start(Cart);
    await kept.flush();
    cluster.crash();
    await machine.fire(add);
    await machine.fire(pay);
    await Promise.allSettled([kept.flush()]);
    cluster.start();
    await kept.flush();
    expect([...codes]).toEqual(['STORE_FAILED']);
    expect((await store.load('a'))?.snapshot.switches).toEqual({ items: 1, failures: ['NOT_SAVED'] });
  });

  it('that restarts during an onRun still gets its outcome', async () => {
    const store = new PostgresStore(cluster.pool());
    const restart = () => {
      cluster.crash();
      cluster.start();
    };
    await store.withMachine('a', orderMachine, (order) => order.start(Cart));
    await store.withMachine(
      'a',
      () => orderMachine(restart),
      (order) => order.fire(pay),
    );
    expect((await store.load('a'))?.snapshot.state).toBe('paid');
  });

  it('lets two processes of the order service share their orders', async () => {
    const services = await Promise.all([startOrderService(cluster.url), startOrderService(cluster.url)]);
    try {
      const { id } = (await services[0].call('POST', '/orders', { cents: 500 })).body;
      const card = '4242424242424242';
      const answers = await Promise.all(services.map(({ call }) => call('POST', `/orders/${id}/pay`, { card })));
      expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
    } finally {
      await Promise.all(services.map(({ stop }) => stop()));
    }
  });
});
