import { jest } from '@jest/globals';
import { ManualStateProvider, type Snapshot, SnapshotError, State, StateMachine } from 'stateyard';
import { ConflictError, MemoryStore, persist, type PersistOptions, serialize, WebStorageStore } from 'stateyard/store';
import { ManualClock } from 'stateyard/testing';
import { FakeStorage } from './support/fake-storage.js';
import { add, Cart, type Charge, HOUR, type Order, orderMachine, pay, snapshotWith } from './support/orders.js';
import { failureOf, gate, settled } from '../support/promises.js';

/** A store whose saves a test can watch, delay and break. */
class WatchedStore extends MemoryStore {
  readonly saved: Snapshot[] = [];
  beforeSave: () => unknown = () => {};
  afterSave: () => unknown = () => {};

  override async save(id: string, snapshot: Snapshot, revision: number | undefined) {
    await this.beforeSave();
    const next = await super.save(id, snapshot, revision);
    this.saved.push(snapshot);
    await this.afterSave();
    return next;
  }
}

const lost = new Error('connection lost');
const lose = () => Promise.reject(lost);
const work = () => {};

let store: WatchedStore;
let clock: ManualClock;
beforeEach(() => {
  store = new WatchedStore();
  clock = new ManualClock();
});

const stored = async () => (await store.load('a'))?.snapshot;

/** An order that is started or resumed, and saved. */
async function openTab(options: PersistOptions<Order> = {}, charge: Charge = () => {}) {
  const errors: any[] = [];
  const charged = jest.fn(charge);
  const machine = orderMachine(charged, { clock });
  const kept = await persist(machine, store, 'a', { onError: (error) => errors.push(error), ...options });
  if (!kept.restored) await machine.start(Cart);
  await kept.flush();
  return { machine, kept, errors, charged };
}

describe('persist', () => {
  it('stores nothing before the start', async () => {
    const kept = await persist(orderMachine(), store, 'a');
    await kept.flush();
    expect([kept.restored, store.saved]).toEqual([false, []]);
  });

  it('stores a machine that had started already', async () => {
    const machine = orderMachine(work, { clock });
    await machine.start(Cart);
    await persist(machine, store, 'a');
    await settled();
    expect(await stored()).toEqual(machine.snapshot());
  });

  it('saves neither a restore, nor a refused command, nor one that changes nothing', async () => {
    await openTab();
    const { machine, kept } = await openTab();
    await failureOf(machine.back());
    await machine.setSwitches({ items: 0 });
    await kept.flush();
    expect([kept.restored, store.saved.length]).toEqual([true, 1]);
  });

  it('saves the move of a timer that was overdue at the restore', async () => {
    await (await openTab()).machine.dispose();
    clock.advance(HOUR);
    await openTab();
    expect((await stored())?.state).toBe('expired');
  });

  it('runs one save at a time, and joins the changes that come meanwhile into one', async () => {
    const { machine, kept } = await openTab();
    const slow = gate();
    const begun = (store.beforeSave = jest.fn(() => slow.promise));
    for (let count = 0; count < 5; count++) {
      await machine.fire(add);
      await settled();
    }
    expect(begun).toHaveBeenCalledTimes(1);
    slow.open();
    await kept.flush();
    expect(store.saved.map(({ switches }) => switches.items)).toEqual([0, 1, 5]);
  });

  it('saves a burst of synchronous commands once, although the machine is disposed at once', async () => {
    class Only extends State<{ count: number }> {}
    const machine = new StateMachine(new ManualStateProvider<{ count: number }>([Only]), { count: 0 });
    await persist(machine, store, 'a', { trustClassNames: true });
    machine.start(Only);
    for (let count = 1; count <= 3; count++) machine.setSwitches({ count });
    machine.dispose();
    await settled();
    expect(store.saved.map(({ switches }) => switches)).toEqual([{ count: 3 }]);
  });

  it('saves what came before stop, and nothing after', async () => {
    const { machine, kept } = await openTab();
    void machine.fire(add);
    kept.stop();
    await machine.fire(add);
    await kept.flush();
    expect((await stored())?.switches.items).toBe(1);
  });

  it('keeps omitted fields out, and does not save for them', async () => {
    const { machine, kept } = await openTab({ omit: ['card'] });
    await machine.setSwitches({ card: '4242' });
    await kept.flush();
    expect(store.saved).toHaveLength(1);
    await machine.fire(pay);
    await kept.flush();
    expect(store.saved.map(serialize).join()).not.toContain('4242');
  });

  it('refuses states with no explicit name, and wrong arguments', async () => {
    class Unnamed extends State<object> {}
    const unnamed = new StateMachine(new ManualStateProvider<object>([Unnamed]), {});
    await expect(persist(unnamed, store, 'a')).rejects.toMatchObject({ code: 'UNNAMED_STATES' });
    const calls: any[][] = [
      [{}, store, 'a'],
      [orderMachine(), new FakeStorage(), 'a'],
      [orderMachine(), store, undefined, { onError() {} }],
      [orderMachine(), store, 'a', { omit: 'card' }],
      [orderMachine(), store, 'a', { onError: true }],
    ];
    for (const call of calls)
      await expect((persist as any)(...call)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  });
});

describe('an onRun under persist', () => {
  it('starts only once its state is stored', async () => {
    const seen: unknown[] = [];
    const { machine } = await openTab({}, async () => seen.push((await stored())?.state));
    store.beforeSave = settled;
    await machine.fire(pay);
    expect(seen).toEqual(['paying']);
  });

  it('is not repeated by a tab that opens meanwhile', async () => {
    const first = await openTab({}, () => gate().promise);
    void first.machine.fire(pay);
    await settled();
    const second = await openTab();
    expect(second.machine.switches.failures).toEqual(['INTERRUPTED']);
    expect(second.charged).not.toHaveBeenCalled();
  });

  it.each([false, true])('runs in only one of two tabs (bestEffort: %s)', async (bestEffort) => {
    const tabs = [await openTab({ bestEffort }), await openTab({ bestEffort })];
    await Promise.all(tabs.map(({ machine }) => machine.fire(pay)));
    expect(tabs.map(({ charged }) => charged.mock.calls.length)).toEqual([1, 0]);
    expect(tabs[1]!.machine.switches.failures).toEqual(['CONFLICT']);
  });

  it('fails unstarted if the save does', async () => {
    const { machine, charged, errors } = await openTab();
    store.beforeSave = lose;
    await machine.fire(pay);
    expect([machine.switches.failures, errors[0]]).toEqual([['NOT_SAVED'], lost]);
    expect(charged).not.toHaveBeenCalled();
  });

  it('goes ahead with bestEffort, unless the snapshot itself is at fault', async () => {
    const [sound, faulty] = [await openTab({ bestEffort: true }), await openTab({ bestEffort: true })];
    await faulty.machine.setSwitches({ note: () => {} });
    await faulty.machine.fire(pay);
    store.beforeSave = lose;
    await sound.machine.fire(pay);
    expect([sound.machine.currentState.stateName, sound.errors[0]]).toEqual(['paid', lost]);
    expect(faulty.machine.switches.failures).toEqual(['NOT_SAVED']);
  });

  it.each([
    ['a new id', undefined, 1],
    ['a stored one', snapshotWith({ items: 3 }), 0],
    ['an unreadable one', { ...snapshotWith({}), state: 'gone' }, 0],
  ])('waits for the load of %s', async (_, snapshot, runs) => {
    if (snapshot) await store.save('a', snapshot, undefined);
    const charged = jest.fn();
    const machine = orderMachine(charged, { clock });
    await Promise.allSettled([persist(machine, store, 'a'), machine.start('paying')]);
    await settled();
    expect(charged).toHaveBeenCalledTimes(runs);
    expect(await stored()).toEqual(snapshot ?? machine.snapshot());
  });
});

describe('after a conflict, persist', () => {
  it('reports once, stops saving and lets moves go on', async () => {
    const [winner, loser] = [await openTab(), await openTab()];
    await winner.machine.setSwitches({ items: 9 });
    await winner.kept.flush();
    for (let count = 0; count < 3; count++) await loser.machine.fire(add).then(settled);
    await expect(loser.kept.flush()).rejects.toThrow(ConflictError);
    expect(loser.errors).toEqual([expect.any(ConflictError)]);
    expect([loser.machine.switches.items, (await stored())?.switches.items]).toEqual([3, 9]);
  });
});

describe('after a failed save, persist', () => {
  it.each([
    ['the next change', (tab: any) => tab.machine.fire(add).then(settled), 2],
    ['flush', (tab: any) => tab.kept.flush(), 1],
  ])('catches up at %s', async (_, prompt, items) => {
    const tab = await openTab();
    store.beforeSave = lose;
    await tab.machine.fire(add).then(settled);
    store.beforeSave = work;
    await prompt(tab);
    expect([tab.errors, (await stored())?.switches.items]).toEqual([[lost], items]);
  });

  it('sees no conflict in its own save whose answer was lost', async () => {
    const { machine, kept, errors } = await openTab();
    store.afterSave = jest.fn(work).mockImplementationOnce(lose);
    await machine.fire(pay);
    await machine.fire(pay);
    await kept.flush();
    expect([errors, (await stored())?.state]).toEqual([[lost], 'paid']);
  });

  it("does not take another tab's start of the same work for its own lost save", async () => {
    const [first, second] = [await openTab(), await openTab({}, () => gate().promise)];
    store.beforeSave = jest.fn(work).mockImplementationOnce(async () => {
      void second.machine.fire(pay);
      await settled();
      throw lost;
    });
    await first.machine.fire(pay).then(settled);
    await first.machine.fire(pay);
    expect(first.machine.switches.failures).toEqual(['NOT_SAVED', 'CONFLICT']);
    expect([first.charged.mock.calls.length, second.charged.mock.calls.length]).toEqual([0, 1]);
  });

  it('names a value that cannot be stored, and catches up once it is gone', async () => {
    const { machine, kept } = await openTab();
    await machine.setSwitches({ items: 2, note: /a/ });
    await expect(kept.flush()).rejects.toThrow('switches.note: it is an instance of RegExp');
    await machine.setSwitches({ note: 'a' });
    await kept.flush();
    expect((await stored())?.switches.items).toBe(2);
  });

  it('reports an onSave that throws, and lets the move stand', async () => {
    class Broken extends State<object> {
      override onSave() {
        throw lost;
      }
    }
    const machine = new StateMachine(new ManualStateProvider<object>([Broken]), {});
    const onError = jest.fn();
    const kept = await persist(machine, store, 'a', { onError, trustClassNames: true });
    machine.start(Broken);
    await expect(kept.flush()).rejects.toMatchObject({ cause: lost });
    expect(onError).toHaveBeenCalledTimes(1);
  });

  it('with no onError tells the caller of flush, or else the observers', async () => {
    const { machine, kept } = await openTab({ onError: undefined });
    const onError = jest.fn();
    machine.observe({ onError });
    store.beforeSave = lose;
    await machine.fire(add).then(settled);
    await expect(kept.flush()).rejects.toBe(lost);
    expect(onError.mock.calls).toEqual([[lost]]);
  });
});

describe('when the load fails, persist', () => {
  let storage: FakeStorage;
  beforeEach(() => void (storage = new FakeStorage()));
  const entry = (snapshot: object) => JSON.stringify({ revision: 1, snapshot: { ...snapshotWith({}), ...snapshot } });

  it.each([
    ['cut-off text', entry({}).slice(0, 40), 'INVALID_SNAPSHOT'],
    ['a newer format', entry({ format: 3 }), 'NEWER_FORMAT'],
    ['a newer version', entry({ version: 2 }), 'NEWER_VERSION'],
    ['a missing migration', entry({ version: 0 }), 'MISSING_MIGRATION'],
    ['an unknown state', entry({ state: 'gone' }), 'UNKNOWN_STATE'],
  ])('rejects %s, and never overwrites it', async (_, text, code) => {
    storage.items.set('a', text);
    const machine = orderMachine(work, { clock });
    const error = await failureOf(
      persist(machine, new WebStorageStore(storage), 'a', { onError() {}, bestEffort: true }),
    );
    expect([error instanceof SnapshotError, error.code, machine.isStarted]).toEqual([true, code, false]);
    await machine.start(Cart).then(settled);
    expect(storage.items.get('a')).toBe(text);
  });

  it('rejects if no option says to go on', async () => {
    storage.condition = 'blocked';
    await expect(persist(orderMachine(), new WebStorageStore(storage), 'a')).rejects.toThrow('Access is denied');
  });

  it.each([
    ['catches up when the storage opens', undefined, 'STORE_FAILED'],
    ['leaves what the storage turns out to hold', entry({ state: 'cart' }), 'CONFLICT'],
  ])('goes on with blocked storage, and %s', async (_, held, lastCode) => {
    if (held) storage.items.set('a', held);
    storage.condition = 'blocked';
    const codes: string[] = [];
    const machine = orderMachine(work, { clock });
    const onError = (error: any) => codes.push(error.code);
    const kept = await persist(machine, new WebStorageStore(storage), 'a', { onError, bestEffort: true });
    await machine.start(Cart);
    await machine.fire(pay).then(settled);
    expect([kept.restored, machine.currentState.stateName, codes[0]]).toEqual([false, 'paid', 'STORE_FAILED']);

    storage.condition = 'working';
    await Promise.allSettled([kept.flush()]);
    expect(codes.at(-1)).toBe(lastCode);
    expect(storage.items.get('a')).toEqual(held ?? expect.stringContaining('"state":"paid"'));
  });
});
