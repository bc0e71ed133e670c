import { DefinitionError, SnapshotError } from 'stateyard';
import { ConflictError, persist, type SnapshotStore } from 'stateyard/store';
import { add, Cart, orderMachine, snapshotWith } from './orders.js';

const AWKWARD = [
  `O'Brien "Bob"`,
  `'); drop table x; --`,
  '$1 \\ %_',
  '👩‍👩‍👧 Zoë',
  '__proto__',
  '\uFEFFa',
  ' a\r\n',
  'NULL',
];

/** What every store must do. `open` gives an empty one. */
export function describeContract(name: string, open: () => SnapshotStore | Promise<SnapshotStore>) {
  describe(`${name}, like every store,`, () => {
    const [first, second] = [snapshotWith({ items: 1 }), snapshotWith({ items: 2 })];
    let store: SnapshotStore;
    beforeEach(async () => {
      store = await open();
    });

    it('has nothing for an unknown id, and deletes it without complaint', async () => {
      await store.delete('a');
      expect(await store.load('a')).toBeUndefined();
    });

    it('loads what was saved last, with the revision that the save gave', async () => {
      const revision = await store.save('a', second, await store.save('a', first, undefined));
      expect(await store.load('a')).toEqual({ snapshot: second, revision });
      expect(Number.isSafeInteger(revision)).toBe(true);
    });

    it('keeps ids apart, also by letter case', async () => {
      await store.save('a', first, undefined);
      await store.save('A', second, undefined);
      await store.delete('a');
      expect([await store.load('a'), (await store.load('A'))?.snapshot]).toEqual([undefined, second]);
    });

    it('refuses every revision but the stored one, and writes nothing', async () => {
      const old = await store.save('a', first, undefined);
      const revision = await store.save('a', first, old);
      for (const wrong of [undefined, old, revision + 1, revision + 0.5, 0, -1, NaN, 1e30, String(revision), null]) {
        await expect(store.save('a', second, wrong as number)).rejects.toThrow(ConflictError);
      }
      expect(await store.load('a')).toEqual({ snapshot: first, revision });
    });

    it('does not bring back what was deleted', async () => {
      const revision = await store.save('a', first, undefined);
      await store.delete('a');
      await expect(store.save('a', second, revision)).rejects.toMatchObject({ code: 'CONFLICT' });
      expect(await store.load('a')).toBeUndefined();
    });

    it('refuses a revision from before the id was deleted and saved again', async () => {
      const old = await store.save('a', first, undefined);
      await store.delete('a');
      await store.save('a', first, undefined);
      await expect(store.save('a', second, old)).rejects.toThrow(ConflictError);
    });

    it.each(['new', 'stored'])('lets one of several racing saves of a %s id win', async (age) => {
      const revision = age === 'new' ? undefined : await store.save('a', first, undefined);
      const saves = [0, 1, 2, 3, 4].map((items) => store.save('a', snapshotWith({ items }), revision));
      const outcomes = (await Promise.allSettled(saves)).map((each: any) => each.reason?.code ?? 'won');
      expect([...outcomes].sort()).toEqual(['CONFLICT', 'CONFLICT', 'CONFLICT', 'CONFLICT', 'won']);
      expect((await store.load('a'))?.snapshot.switches).toEqual({ items: outcomes.indexOf('won') });
    });

    it('shares no object with its callers', async () => {
      const snapshot = snapshotWith({ list: [1] });
      await store.save('a', snapshot, undefined);
      snapshot.switches.list.push(2);
      (await store.load('a'))!.snapshot.switches.list.push(3);
      expect((await store.load('a'))?.snapshot.switches).toEqual({ list: [1] });
    });

    it('keeps dates, maps, sets, BigInts and undefined', async () => {
      const snapshot = snapshotWith({ at: new Date(5), by: new Map([[1n, new Set([undefined])]]), no: undefined });
      await store.save('a', snapshot, undefined);
      expect((await store.load('a'))?.snapshot).toStrictEqual(snapshot);
    });

    it('gives awkward ids, state names and answers back whole', async () => {
      for (const id of [...AWKWARD, '語'.repeat(512)]) {
        const text = `${id}\0\ud83d`;
        const snapshot = { ...snapshotWith({ [text]: text }), state: text };
        const revision = await store.save(id, snapshot, undefined);
        expect(await store.load(id)).toEqual({ snapshot, revision });
      }
    });

    it('refuses an id that it could not keep whole', async () => {
      for (const id of ['', 'a\0b', 'a\ud83d', 'x'.repeat(513), 7, undefined] as string[]) {
        await expect(store.load(id)).rejects.toThrow(DefinitionError);
        await expect(store.save(id, first, undefined)).rejects.toThrow(/An id must be text of 1 to 512/);
        await expect(store.delete(id)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
      }
    });

    it('refuses what it could not read back, and keeps what it had', async () => {
      const revision = await store.save('a', first, undefined);
      for (const bad of [snapshotWith({ call() {} }), { state: 'paid' }, null] as any[]) {
        await expect(store.save('a', bad, revision)).rejects.toThrow(SnapshotError);
      }
      expect(await store.load('a')).toEqual({ snapshot: first, revision });
    });

    it('lets persist resume a machine', async () => {
      const [before, after] = [orderMachine(), orderMachine()];
      const kept = await persist(before, store, 'a');
      await before.start(Cart);
      await before.fire(add);
      await kept.flush();
      expect((await persist(after, store, 'a')).restored).toBe(true);
      expect(after.snapshot()).toEqual(before.snapshot());
      await Promise.all([before.dispose(), after.dispose()]);
    });
  });
}
