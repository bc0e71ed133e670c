import { jest } from '@jest/globals';
import { build } from 'esbuild';
import { ConflictError, deserialize, MemoryStore, serialize, type SnapshotStore, withMachine } from 'stateyard/store';
import { withTurn } from '../../src/store/requests/with-machine.js';
import { Cart, orderMachine } from './support/orders.js';
import type { OpenStore } from './support/wire.js';
import { describeWithMachine } from './support/with-machine-contract.js';
import { settled } from '../support/promises.js';

jest.setTimeout(30_000);

/** A store as the manual says to write one, which answers later, as a database does. */
function handWrittenStore(): SnapshotStore {
  const rows = new Map<string, { text: string; revision: number }>();
  let last = 0;
  return {
    async load(id) {
      const row = await settled().then(() => rows.get(id));
      return row && { snapshot: deserialize(row.text), revision: row.revision };
    },
    async save(id, snapshot, revision) {
      const text = await settled().then(() => serialize(snapshot));
      if (rows.get(id)?.revision !== revision) throw new ConflictError();
      rows.set(id, { text, revision: ++last });
      return last;
    },
    delete: async (id) => void rows.delete(id),
  };
}

const wired =
  (make: () => SnapshotStore): OpenStore =>
  (through) => {
    const inner = make();
    return {
      store: {
        load: async (id) => through('other', () => inner.load(id)),
        save: async (...save) => through('write', () => inner.save(...save)),
        delete: async (id) => through('other', () => inner.delete(id)),
      },
      async expireLease() {
        const { snapshot, revision } = (await inner.load('a')) as any;
        await inner.save('a', { ...snapshot, lease: { ...snapshot.lease, until: Date.now() - 1 } }, revision);
      },
    };
  };

describeWithMachine(
  'MemoryStore',
  wired(() => new MemoryStore()),
);
describeWithMachine('a hand-written store', wired(handWrittenStore));

describe('a store with a withMachine of its own', () => {
  it('is handed the request', async () => {
    const own = jest.fn(async () => 'served');
    const store = Object.assign(new MemoryStore(), { withMachine: own });
    const command = () => 'not served';
    expect(await withMachine(store, 'a', orderMachine, command, { omit: ['card'] })).toBe('served');
    expect(own.mock.calls).toEqual([['a', orderMachine, command, { omit: ['card'] }]]);
  });

  (process.env.BUILT ? it.skip : it)('still gives turns', async () => {
    const own = (_: string, create: any, command: any) => command(create(), { restored: false });
    const store = Object.assign(new MemoryStore(), { withMachine: own });
    await withTurn(store, 'a', orderMachine, (order, turn) => order.start(Cart).then(() => turn.hold()));
    expect((await store.load('a'))?.snapshot.state).toBe('cart');
  });
});

it('is no part of a bundle with persist and WebStorageStore', async () => {
  const holdsRequests = async (names: string) => {
    const stdin = { contents: `export { ${names} } from './src/store/index.ts';`, resolveDir: '.' };
    const { outputFiles } = await build({ stdin, bundle: true, write: false, format: 'esm' });
    return outputFiles[0]!.text.includes('src/store/requests/');
  };
  expect([await holdsRequests('persist, WebStorageStore'), await holdsRequests('withMachine')]).toEqual([false, true]);
});
