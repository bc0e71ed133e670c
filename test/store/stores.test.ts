import { SnapshotError } from 'stateyard';
import { MemoryStore, serialize, WebStorageStore } from 'stateyard/store';
import { describeContract } from './support/contract.js';
import { FakeStorage } from './support/fake-storage.js';
import { snapshotWith } from './support/orders.js';
import { failureOf } from '../support/promises.js';

describeContract('MemoryStore', () => new MemoryStore());
describeContract('WebStorageStore', () => new WebStorageStore(new FakeStorage()));

describe('WebStorageStore', () => {
  const snapshot = snapshotWith({});

  it.each([
    ['full', 'QuotaExceededError'],
    ['blocked', 'SecurityError'],
  ] as const)('fails with a code of its own when the storage is %s', async (condition, name) => {
    const storage = Object.assign(new FakeStorage(), { condition });
    const error = await failureOf(new WebStorageStore(storage).save('a', snapshot, undefined));
    expect([error.code, error.cause.name]).toEqual(['STORE_FAILED', name]);
  });

  it('can be made where reading localStorage throws, or gives null', async () => {
    const forbidden = () => {
      throw new DOMException('Access is denied.', 'SecurityError');
    };
    for (const open of [forbidden, () => null as never]) {
      await expect(new WebStorageStore(open).load('a')).rejects.toMatchObject({ code: 'STORE_FAILED' });
    }
  });

  it('refuses what is no storage', () => {
    expect(() => new WebStorageStore(undefined as never)).toThrow('() => localStorage');
  });

  it.each(['', 'dark', 'null', '{"theme":"dark"}', '{"revision":1,"snap', serialize(snapshot)])(
    'neither reads nor overwrites the foreign text %j, but deletes it',
    async (text) => {
      const storage = new FakeStorage();
      const store = new WebStorageStore(storage);
      storage.items.set('a', text);
      await expect(store.load('a')).rejects.toThrow(SnapshotError);
      await expect(store.save('a', snapshot, undefined)).rejects.toThrow(SnapshotError);
      expect(storage.items.get('a')).toBe(text);
      await store.delete('a');
      expect(storage.items.size).toBe(0);
    },
  );

  it('tells the loser at its next save when two tabs wrote in the same instant', async () => {
    const storage = new FakeStorage();
    const store = new WebStorageStore(storage);
    const shared = await store.save('a', snapshot, undefined);
    const seenByBoth = storage.items.get('a')!;
    const losers = await store.save('a', snapshotWith({ tab: 1 }), shared);
    storage.items.set('a', seenByBoth);
    await store.save('a', snapshotWith({ tab: 2 }), shared);
    await expect(store.save('a', snapshot, losers)).rejects.toMatchObject({ code: 'CONFLICT' });
  });
});
