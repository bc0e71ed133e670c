import { jest } from '@jest/globals';
import { InvalidTransitionError, ManualStateProvider, State, StateMachine } from 'stateyard';
import { type SnapshotStore, withMachine } from 'stateyard/store';
import { describeLeases } from './lease-contract.js';
import { add, Cart, orderMachine, pay, snapshotWith } from './orders.js';
import { type Machine, requestsTo } from './requests.js';
import { describeTurns } from './turn-contract.js';
import { type OpenStore, useWire } from './wire.js';
import { failureOf, settled } from '../../support/promises.js';

/** What withMachine must do on every store. */
export function describeWithMachine(name: string, open: OpenStore) {
  describe(`withMachine on ${name}`, () => {
    const wire = useWire(open);
    const { breakSave } = wire;
    let store: SnapshotStore;
    beforeEach(() => void ({ store } = wire));
    const { request, place, look, beginPaying } = requestsTo(() => store);

    it('says whether it restored, gives the result and disposes the machine', async () => {
      const call = () =>
        withMachine(store, 'a', orderMachine, async (order, { restored }) => {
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
      await request((order) => void order.fire(pay), { charge: settled });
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

    it('keeps omitted fields out of the store, during the work and after it', async () => {
      await place();
      const rows: unknown[] = [];
      const read = async () => rows.push(await store.load('a'));
      const command = (order: Machine) => order.setSwitches({ card: 'secret' }).then(() => order.fire(pay));
      await request(command, { omit: ['card'], charge: read }).then(read);
      expect(rows).toHaveLength(2);
      expect(JSON.stringify(rows)).not.toContain('secret');
    });

    it('takes a synchronous machine, unless it has an onRun', async () => {
      class Idle extends State<object> {}
      class Working extends State<object> {
        override onRun() {}
      }
      const start = (only: typeof Idle) => {
        const create = () => new StateMachine(new ManualStateProvider<object>([only]), {});
        return withMachine(store, 'a', create, (machine) => machine.start(only), { trustClassNames: true });
      };
      await expect(start(Working)).rejects.toThrow('Use AsyncStateMachine');
      await start(Idle);
      expect((await store.load('a'))?.snapshot.state).toBe('Idle');
    });

    it('keeps an omitted path out of the store, and the rest of its field in', async () => {
      await place();
      await request((order) => order.setSwitches({ note: { pin: 'secret', to: 'Ada' } }), { omit: ['note.pin'] });
      expect((await store.load('a'))?.snapshot.switches.note).toEqual({ to: 'Ada' });
    });

    it('leaves a snapshot that it cannot restore as it is', async () => {
      await store.save('a', { ...snapshotWith({}), state: 'gone' }, undefined);
      const before = await store.load('a');
      await expect(place()).rejects.toMatchObject({ name: 'SnapshotError', code: 'UNKNOWN_STATE' });
      expect(await store.load('a')).toEqual(before);
    });

    it('refuses a wrong store, id or option', async () => {
      const wrong = [
        () => withMachine({} as never, 'a', orderMachine, () => {}),
        () => look({ id: '' }),
        () => look({ leaseMilliseconds: 0 }),
        () => look({ omit: 'card' as never }),
      ];
      for (const call of wrong) expect((await failureOf(call)).code).toBe('INVALID_ARGUMENT');
    });

    describeLeases(wire);
    // Turns are internal, so the published build knows them by other names.
    if (!process.env.BUILT) describeTurns(wire);
  });
}
