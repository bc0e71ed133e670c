import { ManualClock } from 'stateyard/testing';
import type { Turn } from '../../../src/store/requests/turn.js';
import { withTurn } from '../../../src/store/requests/with-machine.js';
import { add, Cart, orderMachine, pay } from './orders.js';
import { type Machine, requestsTo } from './requests.js';
import type { Wire } from './wire.js';
import { gate, settled } from '../../support/promises.js';

/** The say that the library's own commands have in what is stored. */
export function describeTurns(wire: Wire) {
  const { request, place, look, beginPaying } = requestsTo(() => wire.store);
  const take = <T>(command: (order: Machine, turn: Turn) => T) =>
    withTurn(wire.store, 'a', orderMachine, command, { waitMilliseconds: 60_000 });
  const load = () => wire.store.load('a');

  describe('in a turn', () => {
    it('writes nothing of what is discarded', async () => {
      await place();
      const before = await load();
      await take(async (order, turn) => {
        turn.discard();
        turn.note = 'posted';
        await order.fire(add);
      });
      expect(await load()).toEqual(before);
    });

    it.each(['stored', 'new'])('leaves a %s id as it was, if a held turn is discarded', async (age) => {
      if (age === 'stored') await place();
      const before = await load();
      await take(async (order, turn) => {
        if (!turn.restored) await order.start(Cart);
        await turn.hold();
        await order.fire(add);
        turn.discard();
      });
      expect((await load())?.snapshot).toEqual(before?.snapshot);
      await look({ waitMilliseconds: 0 }).catch((error) => expect(error.code).toBe('NOT_STARTED'));
    });

    it('stores what was kept, an overdue link and the outcome of work, although the rest is discarded', async () => {
      await place({ clock: new ManualClock() });
      await take((order, turn) => (turn.discard(), order.setSwitches({ items: 5 })));
      expect((await load())?.snapshot).toMatchObject({ state: 'expired', switches: { items: 0 } });

      await wire.store.delete('a');
      await take(async (order, turn) => {
        turn.discard();
        await order.start(Cart);
        await order.fire(pay);
      });
      expect((await load())?.snapshot.state).toBe('paid');

      await take(async (order, turn) => {
        await order.setSwitches({ items: 1 });
        turn.keep();
        await order.setSwitches({ items: 2 });
        turn.discard();
      });
      expect((await look()).items).toBe(1);
    });

    it('runs nothing twice after hold, for a new id or a stored one', async () => {
      let runs = 0;
      const post = async (order: Machine, turn: Turn) => {
        if (!turn.restored) await order.start(Cart);
        await turn.hold();
        runs++;
        await settled();
        await order.fire(add);
      };
      await Promise.all([1, 2, 3, 4].map(() => take(post)));
      expect([runs, (await look()).items]).toEqual([4, 4]);
    });

    it('keeps a note until it is replaced, and writes nothing for it meanwhile', async () => {
      await place();
      await take((_, turn) => (turn.note = { to: '/next' }));
      await request((order) => order.fire(add));
      const before = await load();
      expect(await take((_, turn) => turn.note)).toEqual({ to: '/next' });
      expect(await load()).toEqual(before);
    });

    it('tells only the first that finds interrupted work, and stores the failure', async () => {
      await place();
      const { paying, end } = await beginPaying();
      await wire.expireLease();
      const peek = () => take((_, turn) => (turn.discard(), turn.interrupted));
      expect([await peek(), await peek()]).toEqual([true, false]);
      expect((await look()).failures).toEqual(['INTERRUPTED']);
      end();
      await Promise.allSettled([paying]);
    });

    it('finds no interrupted work behind a held turn that has died', async () => {
      await place();
      const [held, ended] = [gate(), gate()];
      const dying = take((_, turn) => turn.hold().then(() => (held.open(), ended.promise)));
      await held.promise;
      await wire.expireLease();
      expect(await take((_, turn) => turn.interrupted)).toBe(false);
      ended.open();
      await expect(dying).rejects.toMatchObject({ code: 'CONFLICT' });
    });
  });
}
