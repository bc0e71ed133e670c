/** @jest-environment jsdom */
import { serialize } from 'stateyard/store';
import { bare, type Graph, syncRig } from '../support/machines.js';
import { at, atReview, shop } from '../wizard/build.js';
import { all, exported, load, notice, timeline, watch } from './panel.js';
import { machineOf } from './samples.js';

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
  expect(await load(text)).toBe('Loaded bug.json.');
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
