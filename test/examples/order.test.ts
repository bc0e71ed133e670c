import 'reflect-metadata';
import { ScanningStateProvider, StateMachine } from 'stateyard';
import { assertValid } from 'stateyard/graph';
import { container } from 'tsyringe';
import { OrderStatuses } from '../../examples/order/order.js';
import { handle } from '../../examples/order/requests.js';
import { Courier, Mailer, Warehouse } from '../../examples/order/services.js';
import { Placed } from '../../examples/order/statuses/placed.js';
import { runMain } from './run-main.js';

function setUp() {
  const calls: string[] = [];
  const services = container
    .createChildContainer()
    .registerInstance(Mailer, { send: (_, text) => void calls.push(text) })
    .registerInstance(Warehouse, { pack: ({ id }) => void calls.push(`pack ${id}`) })
    .registerInstance(Courier, { collect: ({ id }) => void calls.push(`collect ${id}`) });
  const machine = new StateMachine(new ScanningStateProvider(OrderStatuses, { container: services }), { id: '7' });
  machine.start(Placed);
  return { calls, machine };
}

describe('the order example', () => {
  it('finds every status by importing the first', () => {
    const names = new ScanningStateProvider(OrderStatuses).stateClasses.map(({ name }) => name);
    expect(names.sort()).toEqual(['Cancelled', 'Confirmed', 'Delivered', 'Placed', 'Shipped']);
  });

  it('goes to the status that a request names, which calls its service', () => {
    const { calls, machine } = setUp();
    expect(handle(machine, { status: ' Confirmed ' })).toEqual({ code: 200, body: 'confirmed' });
    expect(calls).toEqual(['We have your order.', 'pack 7']);
  });

  it.each([
    ['paid', 'packed'],
    ['packed', 'paid'],
  ])('ships only after both %s and %s', (first, second) => {
    const { calls, machine } = setUp();
    handle(machine, { status: 'confirmed' });
    expect(handle(machine, { event: first }).body).toBe('confirmed');
    expect(handle(machine, { event: first }).body).toBe('confirmed');
    expect(handle(machine, { event: second }).body).toBe('shipped');
    expect(calls.at(-1)).toBe('collect 7');
  });

  it.each([
    [{ status: 'confirm' }, 400, 'Did you mean confirmed?'],
    [{ event: 'payed' }, 400, 'Did you mean paid?'],
    [{ status: 'delivered' }, 409, 'no link leads from placed to delivered'],
    [{ event: 'paid' }, 409, 'placed does not take paid'],
  ])('answers %j with %i, and stays', (request, code, text) => {
    const { machine } = setUp();
    expect(handle(machine, request)).toEqual({ code, body: expect.stringContaining(text) });
    expect(machine.currentState).toBeInstanceOf(Placed);
  });

  it('has a valid graph', () => {
    assertValid(setUp().machine, { start: Placed, ends: ['delivered', 'cancelled'] });
  });

  it('prints its walk', () => {
    expect(runMain('order')).toContain('{"event":"paid"}\n  courier: collecting A-1001\n  200 shipped');
  });
});
