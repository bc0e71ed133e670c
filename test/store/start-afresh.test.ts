import { inspect } from 'node:util';
import { jest } from '@jest/globals';
import { SnapshotError } from 'stateyard';
import { deserialize, type LostDraft, persist, type PersistOptions, WebStorageStore } from 'stateyard/store';
import { ManualClock } from 'stateyard/testing';
import { FakeStorage } from './support/fake-storage.js';
import { add, Cart, type Order, orderMachine, snapshotWith } from './support/orders.js';
import { throwing } from '../support/promises.js';

let storage: FakeStorage;
let store: WebStorageStore;
beforeEach(() => void (store = new WebStorageStore((storage = new FakeStorage()))));

const entry = (snapshot: object) =>
  JSON.stringify({ revision: 1, snapshot: { ...snapshotWith({ note: 'typed' }), ...snapshot } });
const CUT_OFF = entry({}).slice(0, -9);
const UNKNOWN_STATE = entry({ state: 'gone' });

async function openTab(options: PersistOptions<Order> = {}) {
  const lost: LostDraft[] = [];
  const machine = orderMachine(undefined, { clock: new ManualClock() });
  const kept = await persist(machine, store, 'a', { startAfresh: (each) => lost.push(each), ...options });
  if (!kept.restored) await machine.start(Cart);
  return { machine, kept, lost };
}

describe('persist with startAfresh', () => {
  it.each([
    ['cut-off text', CUT_OFF, 'INVALID_SNAPSHOT', false],
    ['foreign text', 'typed', 'INVALID_SNAPSHOT', false],
    ['a newer format', entry({ format: 99 }), 'NEWER_FORMAT', false],
    ['a newer version', entry({ version: 2 }), 'NEWER_VERSION', true],
    ['a missing migration', entry({ version: 0 }), 'MISSING_MIGRATION', true],
    ['an unknown state', UNKNOWN_STATE, 'UNKNOWN_STATE', true],
  ])('hands over %s, and goes on saving', async (_, text, code, isReadable) => {
    storage.items.set('a', text);
    const { machine, kept, lost } = await openTab();
    expect([kept.restored, lost.length, lost[0]!.error.code]).toEqual([false, 1, code]);
    if (isReadable)
      expect([lost[0]!.snapshot, deserialize(lost[0]!.text!)]).toEqual(Array(2).fill(JSON.parse(text).snapshot));
    else expect(lost[0]).toMatchObject({ snapshot: undefined, text });

    await machine.fire(add);
    await kept.flush();
    const next = await openTab();
    expect([next.lost, next.machine.switches]).toEqual([[], { items: 1, failures: [] }]);
  });

  it('hands over the damaged text of any store that uses deserialize, and keeps it out of logs', async () => {
    let text: string | undefined = '{"format":1,"switches":{"name":"Zoë';
    store.load = async () => (text === undefined ? undefined : { snapshot: deserialize(text), revision: 1 });
    store.delete = async () => (text = undefined);
    const { lost } = await openTab();
    expect([lost[0]!.text, text]).toEqual(['{"format":1,"switches":{"name":"Zoë', undefined]);
    expect(inspect(lost[0]!.error)).not.toContain('Zoë');
  });

  it("starts afresh after a store's own SnapshotError", async () => {
    const error = new SnapshotError('The checksum is wrong.');
    store.load = () => Promise.reject(error);
    expect((await openTab()).lost).toEqual([{ error, snapshot: undefined, text: undefined }]);
  });

  it.each([CUT_OFF, UNKNOWN_STATE])('leaves what is stored if the application refuses', async (text) => {
    storage.items.set('a', text);
    const refusal = new Error('No copy could be kept.');
    const opening = openTab({ startAfresh: () => Promise.reject(refusal), onError() {}, bestEffort: true });
    await expect(opening).rejects.toBe(refusal);
    expect(storage.items.get('a')).toBe(text);
  });

  it.each([CUT_OFF, UNKNOWN_STATE])('does not replace a draft that another tab begins meanwhile', async (text) => {
    storage.items.set('a', text);
    const startAfresh = async () => {
      const other = await openTab();
      await other.machine.fire(add);
      await other.kept.flush();
    };
    const { kept } = await openTab({ startAfresh, onError() {} });
    await Promise.allSettled([kept.flush()]);
    expect((await store.load('a'))?.snapshot.switches.items).toBe(1);
  });

  it('gives nothing up for a store that is blocked, or a machine that is disposed', async () => {
    storage.items.set('a', entry({}));
    const startAfresh = jest.fn();
    const machine = orderMachine();
    await machine.dispose();
    await expect(persist(machine, store, 'a', { startAfresh })).rejects.toMatchObject({ code: 'DISPOSED' });
    storage.condition = 'blocked';
    await expect(openTab({ startAfresh })).rejects.toMatchObject({ code: 'STORE_FAILED' });
    expect(startAfresh).not.toHaveBeenCalled();
  });

  it('reports a draft that cannot be deleted, and goes on', async () => {
    storage.items.set('a', CUT_OFF);
    storage.removeItem = throwing(new Error('Access is denied.'));
    const codes: string[] = [];
    const { machine } = await openTab({ onError: (error: any) => codes.push(error.code) });
    expect([codes[0], machine.isStarted]).toEqual(['STORE_FAILED', true]);
  });

  it('must be given a function', async () => {
    await expect(openTab({ startAfresh: true as never })).rejects.toThrow('startAfresh must be a function');
  });
});
