import { type SnapshotStore, withMachine, type WithMachineOptions } from 'stateyard/store';
import type { ManualClock } from 'stateyard/testing';
import { Cart, type Charge, type Order, orderMachine, pay } from './orders.js';
import { gate } from '../../support/promises.js';

export type Machine = ReturnType<typeof orderMachine>;
type Options = WithMachineOptions<Order> & { id?: string; charge?: Charge; clock?: ManualClock };

/** Requests for an order, by default the one with the id "a". */
export function requestsTo(store: () => SnapshotStore) {
  const request = <T>(command: (order: Machine) => T, { id = 'a', charge, clock, ...options }: Options = {}) =>
    withMachine(store(), id, () => orderMachine(charge, { clock }), command, options);
  const place = (options?: Options) => request((order) => order.start(Cart), options);
  const look = (options?: Options) =>
    request((order) => ({ in: order.currentState.stateName, ...order.switches }), options);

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

  return { request, place, look, beginPaying };
}
