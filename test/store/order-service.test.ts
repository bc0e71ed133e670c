import 'reflect-metadata';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { PGlite } from '@electric-sql/pglite';
import { jest } from '@jest/globals';
import { AsyncStateMachine, ScanningStateProvider } from 'stateyard';
import { assertValid } from 'stateyard/graph';
import { PostgresStore } from 'stateyard/postgres';
import { ManualClock } from 'stateyard/testing';
import { OrderDesk } from '../../examples/order-service/order-desk.js';
import { Orders } from '../../examples/order-service/order.js';
import { Payments } from '../../examples/order-service/payments.js';
import { createOrderServer } from '../../examples/order-service/server.js';
import { Warehouse } from '../../examples/order-service/warehouse.js';
import { clientOf, startOrderService } from './support/order-service.js';

jest.setTimeout(120_000);

const card = '4242424242424242';
const database = new PGlite();
const store = new PostgresStore(database);
const payments = new Payments();
const warehouse = new Warehouse();
// It starts in 1970, so by the database's clock every deadline is due.
const clock = new ManualClock();
const desk = new OrderDesk(store, payments, warehouse, clock);
const server = createOrderServer(desk);
let call: ReturnType<typeof clientOf>;

beforeAll(async () => {
  await store.createTable();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  call = clientOf(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
afterEach(() => void jest.restoreAllMocks());
afterAll(async () => {
  server.close().closeAllConnections();
  await database.close();
});

const place = async () => `/orders/${(await call('POST', '/orders', { cents: 500 })).body.id}`;

describe('the order service', () => {
  it('has a sound graph', () => {
    const order = new AsyncStateMachine(new ScanningStateProvider(Orders), { id: 'a', cents: 1, declines: 0 });
    expect(() => assertValid(order, { start: 'open', ends: ['shipped', 'cancelled'] })).not.toThrow();
  });

  it('starts on PGlite, and takes an order from placing to shipping', async () => {
    const service = await startOrderService();
    try {
      const { status, body } = await service.call('POST', '/orders', { cents: 500 });
      expect([status, body.states, body.actions]).toEqual([
        201,
        ['awaiting-payment', 'packing'],
        ['pay', 'cancel', 'pack'],
      ]);
      await service.call('POST', `/orders/${body.id}/pay`, { card });
      await service.call('POST', `/orders/${body.id}/pack`);
      expect((await service.call('GET', `/orders/${body.id}`)).body).toEqual({
        ...body,
        states: ['shipped'],
        actions: [],
      });
    } finally {
      await service.stop();
    }
  });

  it.each([
    ['pay', 'pack', ['paid', 'packing']],
    ['pack', 'pay', ['awaiting-payment', 'packed']],
  ])('ships only once %s is followed by %s', async (first, second, between) => {
    const order = await place();
    expect((await call('POST', `${order}/${first}`, { card })).body.states).toEqual(between);
    expect((await call('POST', `${order}/${second}`, { card })).body.states).toEqual(['shipped']);
  });

  it('ships when payment and packing are reported at once', async () => {
    const order = await place();
    await Promise.all(['pay', 'pack'].map((action) => call('POST', `${order}/${action}`, { card })));
    expect((await call('GET', order)).body.states).toEqual(['shipped']);
  });

  it('asks the warehouse again when packing times out, counting from the order and not from the payment', async () => {
    const ask = jest.spyOn(warehouse, 'askToPack').mockRejectedValueOnce(new Error('timed out'));
    const order = await place();
    clock.advance(20 * 60_000);
    await call('POST', `${order}/pay`, { card });
    clock.advance(100 * 60_000);
    await desk.wakeDue();
    expect(ask.mock.calls.filter(([id]) => order.endsWith(id))).toHaveLength(2);
    expect((await call('POST', `${order}/pack`)).body.states).toEqual(['shipped']);
  });

  it('cancels a packed order that is not paid in time, but never a paid one', async () => {
    const [packed, paid] = [await place(), await place()];
    await call('POST', `${packed}/pack`);
    await call('POST', `${paid}/pay`, { card });
    clock.advance(30 * 60_000);
    expect((await call('GET', packed)).body.states).toEqual(['cancelled']);
    expect((await call('POST', `${paid}/cancel`)).status).toBe(409);
  });

  it('charges once for a double click, and never stores the card', async () => {
    const order = await place();
    const charge = jest.spyOn(payments, 'charge');
    const answers = await Promise.all([1, 2].map(() => call('POST', `${order}/pay`, { card })));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
    expect(charge).toHaveBeenCalledTimes(1);
    expect(JSON.stringify((await database.query('select snapshot from stateyard_snapshots')).rows)).not.toContain(card);
  });

  it('tries another card under a new idempotency key', async () => {
    const order = await place();
    const charge = jest.spyOn(payments, 'charge');
    expect((await call('POST', `${order}/pay`, { card: '4000000000000002' })).status).toBe(402);
    expect((await call('POST', `${order}/pay`, { card })).body.states).toEqual(['paid', 'packing']);
    expect(new Set(charge.mock.calls.map(([, , key]) => key)).size).toBe(2);
  });

  it.each([
    ['went through', 'paid'],
    ['did not arrive', 'awaiting-payment'],
  ])('finds out that a charge with no answer %s', async (_, status) => {
    const order = await place();
    jest.spyOn(payments, 'charge').mockImplementation(async (...request) => {
      if (status === 'paid') await Payments.prototype.charge.apply(payments, request);
      throw new Error('timed out');
    });
    expect((await call('POST', `${order}/pay`, { card })).body.states).toEqual(['unconfirmed', 'packing']);
    clock.advance(10_000);
    await desk.wakeDue();
    expect((await store.load(order.slice('/orders/'.length)))?.snapshot).toMatchObject({ states: [status, 'packing'] });
  });

  it('refuses to take payment for an order that has expired', async () => {
    const order = await place();
    clock.advance(30 * 60_000);
    expect((await call('POST', `${order}/pay`, { card })).status).toBe(409);
    expect((await call('GET', order)).body.states).toEqual(['cancelled']);
  });

  it.each([
    ['POST', '/orders', '{"cents":', 400],
    ['POST', '/orders', 'null', 400],
    ['POST', '/orders', { cents: 1.5 }, 400],
    ['POST', '/orders', { cents: 1, padding: 'x'.repeat(20_000) }, 400],
    ['POST', '/orders/none/pay', { card: 4242 }, 400],
    ['POST', '/orders/none/cancel', undefined, 404],
    ['GET', '/orders/%00', undefined, 404],
    ['DELETE', '/orders', undefined, 404],
  ])('answers a bad request with its cause (%#)', async (method, path, body, status) => {
    expect(await call(method, path, body)).toEqual({ status, body: { error: expect.any(String) } });
  });
});
