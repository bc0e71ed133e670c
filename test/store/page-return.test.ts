import { persist, WebStorageStore } from 'stateyard/store';
import { ManualClock } from 'stateyard/testing';
import { type Act, addingChild, answering, claimWizard } from './support/claims.js';
import { FakeStorage } from './support/fake-storage.js';
import { add, Cart, type Charge, orderMachine, pay } from './support/orders.js';
import { gate, settled } from '../support/promises.js';

let storage: FakeStorage;
let store: WebStorageStore;
beforeEach(() => void (store = new WebStorageStore((storage = new FakeStorage()))));

/** Each page has a window of its own while `persist` opens. */
function openWindow() {
  const window = new EventTarget();
  Object.assign(globalThis, {
    addEventListener: window.addEventListener.bind(window),
    removeEventListener: window.removeEventListener.bind(window),
  });
  return () => (window.dispatchEvent(Object.assign(new Event('pageshow'), { persisted: true })), settled());
}

async function openPage(charge?: Charge) {
  const comeBack = openWindow();
  const codes: string[] = [];
  const machine = orderMachine(charge, { clock: new ManualClock() });
  const kept = await persist(machine, store, 'a', { onError: (error: any) => codes.push(error.code) });
  if (!kept.restored) await machine.start(Cart);
  await settled();
  return { machine, kept, codes, comeBack };
}

const setElsewhere = async (items: number) => (await openPage()).machine.setSwitches({ items }).then(settled);
const storedItems = async () => (await store.load('a'))?.snapshot.switches.items;

describe('when its page comes back, persist', () => {
  it('goes on from the changed draft, and writes nothing for that', async () => {
    const { machine, codes, comeBack } = await openPage();
    await setElsewhere(5);
    const writes = storage.written.length;
    await comeBack();
    expect([machine.switches.items, storage.written.length]).toEqual([5, writes]);
    await machine.fire(add).then(settled);
    expect([await storedItems(), codes]).toEqual([6, []]);
  });

  it('keeps its file, unless the other page has answered that field', async () => {
    const { machine, comeBack } = await openPage();
    const file = new Blob(['photo']);
    await machine.setSwitches({ note: file }).then(settled);
    await setElsewhere(5);
    await comeBack();
    expect([machine.switches.items, machine.switches.note === file]).toEqual([5, true]);
    await (await openPage()).machine.setSwitches({ note: 'uploads/1' }).then(settled);
    await comeBack();
    expect(machine.switches.note).toBe('uploads/1');
  });

  it('keeps a change that could not be saved, and reports the conflict', async () => {
    const { machine, codes, comeBack } = await openPage();
    storage.condition = 'full';
    await machine.fire(add).then(settled);
    storage.condition = 'working';
    await setElsewhere(5);
    await comeBack();
    expect([machine.switches.items, await storedItems(), codes]).toEqual([1, 5, ['STORE_FAILED', 'CONFLICT']]);
  });

  it('keeps a change that is made while a slow store loads', async () => {
    const { machine, comeBack } = await openPage();
    const slow = gate();
    const load = store.load.bind(store);
    store.load = (id) => load(id).then((stored) => slow.promise.then(() => stored));
    await comeBack();
    await machine.fire(add).then(settled);
    slow.open();
    await settled();
    expect([machine.switches.items, await storedItems()]).toEqual([1, 1]);
  });

  it('lets work in hand finish', async () => {
    const charged = gate();
    const { machine, comeBack } = await openPage(() => charged.promise);
    const paying = machine.fire(pay);
    await settled();
    await setElsewhere(5);
    await comeBack();
    charged.open();
    await paying;
    expect(machine.currentState.stateName).toBe('paid');
  });

  it('reports a draft that it cannot restore, and never overwrites it', async () => {
    const { machine, codes, comeBack } = await openPage();
    const { snapshot, revision } = (await store.load('a'))!;
    await store.save('a', { ...snapshot, version: 2 }, revision);
    await comeBack();
    await machine.fire(add).then(settled);
    expect([codes, await storedItems()]).toEqual([['NEWER_VERSION', 'CONFLICT'], 0]);
  });

  it('does not bring back a draft that was deleted', async () => {
    const { machine, codes, comeBack } = await openPage();
    await store.delete('a');
    await comeBack();
    await machine.fire(add).then(settled);
    expect([codes, await storedItems()]).toEqual([['CONFLICT'], undefined]);
  });

  it.each(['stop', 'dispose'])('does nothing after %s', async (ending) => {
    const { machine, kept, codes, comeBack } = await openPage();
    await (ending === 'stop' ? kept.stop() : machine.dispose());
    await setElsewhere(5);
    await comeBack();
    expect([machine.switches.items, codes]).toEqual([0, []]);
  });
});

describe("when a wizard's page comes back, persist", () => {
  const [first, second] = [new Blob(['1']), new Blob(['22'])];

  async function openForm(...acts: Act[]) {
    const comeBack = openWindow();
    const wizard = claimWizard();
    const kept = await persist(wizard, store, 'a');
    await wizard.start();
    for (const act of acts) await act(wizard);
    await kept.flush();
    return { wizard, comeBack };
  }

  it('keeps its file at a path, unless the other page has answered that path', async () => {
    const { wizard, comeBack } = await openForm(answering({ 'parent.passport': first }));
    await openForm((other) => other.setAnswer('parent.name', 'Al'));
    await comeBack();
    expect([wizard.view.answers.parent!.name, wizard.view.answers.parent!.passport === first]).toEqual(['Al', true]);
    await openForm((other) => other.setAnswer('parent.passport', 'uploads/1'));
    await comeBack();
    expect(wizard.view.answers.parent!.passport).toBe('uploads/1');
  });

  it("keeps each entry's file with that entry, and takes the other page's answers", async () => {
    const photos = { Bo: first, Cy: second, Di: first, Ed: 'uploads/1' };
    const children = Object.entries(photos).flatMap(([name, photo]) => addingChild({ name, photo }));
    const { wizard, comeBack } = await openForm(answering(), ...children);
    await openForm(
      (other) => other.remove('child-1'),
      ...addingChild({ name: 'Flo' }),
      (other) => other.goTo('photo~child-3'),
      answering({ 'child.photo': 'uploads/2' }),
      (other) => other.goTo('photo~child-4'),
      answering({ 'child.photo': null }),
    );
    await comeBack();
    const kept = wizard.view.answers.children!.map(({ name, photo }) => [name, photo === second ? 'its file' : photo]);
    expect(Object.fromEntries(kept)).toEqual({ Cy: 'its file', Di: 'uploads/2', Ed: null, Flo: null });
  });
});
