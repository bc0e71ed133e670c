/** @jest-environment jsdom */
import { MemoryStore, persist, serialize } from 'stateyard/store';
import { bare, type Graph, syncRig } from '../support/machines.js';
import { settled } from '../support/promises.js';
import { at, atReview, shop } from '../wizard/build.js';
import { all, click, exported, load, notice, timeline, watch } from './panel.js';
import { claim, machineOf } from './samples.js';

const graph: Graph = { A: (s, to) => s.linkTo(to.B), B: bare };

it('carries a machine to another page, which keeps its own omitted fields', async () => {
  const theirs = machineOf(graph, { due: new Date(5), pin: '1111' });
  theirs.transitionTo('B');
  const stop = watch(theirs, { name: 'My order', omit: ['pin'] });
  const text = exported()!;
  expect(notice()).toBe('Exported my-order.snapshot.json.');
  stop();

  const ours = machineOf(graph, { pin: '2222' });
  watch(ours, { omit: ['pin'] });
  expect(await load(text)).toContain('Loaded bug.json.');
  expect([ours.currentState.stateName, ours.switches]).toEqual(['B', { due: new Date(5), pin: '2222' }]);
  expect(timeline()).toEqual(['restore | A → B (restore) | due: 1970-01-01T00:00:00.005Z']);
});

it('carries a wizard', async () => {
  const theirs = await atReview();
  const stop = watch(theirs);
  const text = exported()!;
  stop();
  const ours = shop()();
  watch(ours);
  await load(text);
  expect([at(ours), ours.view.answers]).toEqual(['Review', theirs.view.answers]);
});

describe('a load over what was typed', () => {
  async function named(name: string) {
    const wizard = claim();
    await wizard.start();
    wizard.setAnswers({ name, pin: `${name.length}000` });
    await wizard.next();
    return wizard;
  }
  const undo = () => (click('Undo load'), settled());

  it('says that the next change replaces the stored draft, and Undo brings it back, load by load', async () => {
    const [ours, store] = [await named('Ada'), new MemoryStore()];
    const { flush } = await persist(ours, store, 'draft');
    const stored = async () => (await flush(), (await store.load('draft'))!.snapshot);
    const before = await stored();
    watch(ours, { omit: ['pin'] });

    expect(await load(serialize((await named('Bo')).snapshot()))).toContain('its stored draft');
    await load(serialize((await named('Cyril')).snapshot()));
    await load('no snapshot');
    expect(await stored()).toEqual(before);
    await ours.previous();
    expect((await stored()).switches).toMatchObject({ name: 'Cyril' });
    await undo();
    expect(ours.view.answers.name).toBe('Bo');
    await undo();
    expect(await stored()).toEqual(before);
    expect(all('.notice button')).toEqual([]);
  });

  it("brings a machine's stored draft back too", async () => {
    const [machine, store] = [machineOf(graph, { n: 1 }), new MemoryStore()];
    const { flush } = await persist(machine, store, 'draft');
    watch(machine);
    await load(serialize(machineOf(graph, { n: 2 }).snapshot()));
    machine.setSwitches({ n: 3 });
    await undo();
    await flush();
    expect((await store.load('draft'))!.snapshot.switches).toEqual({ n: 1 });
  });

  it('is refused if it could not be undone', async () => {
    const text = serialize(machineOf(graph, { n: 2 }).snapshot());
    const machine = machineOf({ ...graph, A: (s) => (s.onSave = () => (null as any).x) }, { n: 1 });
    watch(machine);
    expect(await load(text)).toContain('nothing has changed. The present state cannot be kept for Undo');
    expect(machine.switches).toEqual({ n: 1 });
  });
});

it('says that a file holds masked texts', async () => {
  watch(machineOf(graph, { pin: '1234', again: '1234' }), { omit: ['pin'] });
  expect(await load(exported()!)).toContain('Some of its texts hold •••');
});

it.each([
  ['an empty file', () => '', 'is empty'],
  ['a picture', () => '\x89PNG', 'is not JSON'],
  ['other JSON', () => '{"name":"app"}', 'The snapshot is damaged, or is none'],
  ['a list', () => '[]', 'is no snapshot'],
  ['half a snapshot', () => serialize(machineOf(graph).snapshot()).slice(0, 40), 'is cut off'],
  ["another machine's snapshot", () => serialize(machineOf({ Z: bare }).snapshot()), 'unknown state'],
  ["a wizard's snapshot", async () => serialize((await atReview()).snapshot()), "is a wizard's"],
])('refuses %s, and leaves the machine as it was', async (_, text, cause) => {
  const machine = machineOf(graph, { n: 1 });
  const before = machine.snapshot();
  watch(machine);
  const said = await load(await text());
  expect(said).toContain('bug.json was not loaded, and nothing has changed.');
  expect(said).toContain(cause);
  expect(machine.snapshot()).toEqual(before);
});

it('refuses a huge file without reading it', async () => {
  const machine = machineOf(graph);
  watch(machine);
  expect(await load(serialize(machine.snapshot()), 1e9)).toContain('longer than the limit');
});

it('says why there is nothing to export', () => {
  const { machine } = syncRig(graph, { switches: { callback: () => {} } });
  watch(machine);
  expect([exported(), notice()]).toEqual([
    undefined,
    'Nothing was exported. It has not started, so it has no snapshot yet.',
  ]);
  machine.start('A');
  expect([exported(), notice()]).toEqual([undefined, expect.stringContaining('callback')]);
});

it("offers no Load for a wizard's machine, which takes no commands", () => {
  watch(shop()().machine);
  expect(all('.actions button').map((each) => each.textContent)).toEqual(['Export']);
});
