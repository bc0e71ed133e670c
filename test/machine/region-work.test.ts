import { NotificationError, type Snapshot, type StateContext, trigger } from 'stateyard';
import { MemoryStore, persist, withMachine } from 'stateyard/store';
import { asyncRig, bare, type Graph, inside, parallel, syncRig } from '../support/machines.js';
import { gate, settled, throwing, watch } from '../support/promises.js';

const Cancel = trigger('cancel');
const Note = trigger('note');
const boom = new Error('boom');

/** An order that is paid and packed side by side, with a third region that does no work. */
function order(more: Graph = {}) {
  const gates = { Paying: gate<any>(), Packing: gate<any>() };
  const contexts: Record<string, StateContext<any>> = {};
  const runs: string[] = [];
  const working = (region: string, next: string): Graph[string] =>
    inside(region, (state, classes) => {
      state.linkTo(classes[next]);
      state.onRun = (context) => {
        runs.push(state.stateName);
        contexts[state.stateName] = context;
        return gates[state.stateName as 'Paying'].promise;
      };
    });
  const graph: Graph = {
    Open: parallel('Payment Parcel Notes', (open, { Cancelled }) => open.linkTo(Cancelled).on(Cancel)),
    Payment: inside('Open', (region, { Paying }) => region.startIn(Paying)),
    Paying: working('Payment', 'Paid'),
    Paid: inside('Payment'),
    Declined: inside('Payment'),
    Parcel: inside('Open', (region, { Packing }) => region.startIn(Packing)),
    Packing: working('Parcel', 'Packed'),
    Packed: inside('Parcel'),
    Notes: inside('Open', (region, { Blank }) => region.startIn(Blank)),
    Blank: inside('Notes', (blank, { Noted }) => [blank.linkTo(Noted), blank.linkTo(Noted).on(Note)]),
    Noted: inside('Notes'),
    Cancelled: bare,
  };
  for (const [name, construct] of Object.entries(more)) {
    const usual = graph[name]!;
    const both: Graph[string] = (state, classes) => [usual(state, classes), construct(state, classes)];
    graph[name] = Object.assign(both, usual);
  }
  return { ...asyncRig(graph), gates, contexts, runs };
}

async function atWork(more?: Graph) {
  const made = order(more);
  const start = watch(made.machine.start('Open'));
  await settled();
  return { ...made, start };
}

describe("regions' work", () => {
  it('goes on side by side, and the command settles when all of it has ended', async () => {
    const { machine, gates, runs, leaves, start } = await atWork();
    expect(runs).toEqual(['Paying', 'Packing']);
    gates.Packing.open(undefined);
    await settled();
    expect([leaves(), start.outcome, machine.view.busy]).toEqual(['Paying Packed Blank', 'pending', true]);
    gates.Paying.open(undefined);
    await settled();
    expect([leaves(), start.outcome, machine.view.busy]).toEqual(['Paid Packed Blank', 'resolved', false]);
  });

  it.each<[string, (machine: any) => Promise<void>]>([
    ['trigger', (machine) => machine.fire(Note)],
    ['transitionTo', (machine) => machine.transitionTo('Noted')],
  ])("does not hold up another region's %s, which does not wait for it", async (_, command) => {
    const { machine, leaves, contexts } = await atWork();
    await command(machine);
    expect([leaves(), contexts.Paying!.signal.aborted]).toEqual(['Paying Packing Noted', false]);
  });

  it('holds up back', async () => {
    const { machine, gates, leaves } = await atWork();
    await machine.fire(Note);
    const back = watch(machine.back());
    gates.Paying.open(undefined);
    await settled();
    expect(back.outcome).toBe('pending');
    gates.Packing.open(undefined);
    await settled();
    expect([back.outcome, leaves()]).toEqual(['resolved', 'Paid Packed Blank']);
  });

  it('is aborted only in the region that a time-out leaves', async () => {
    const { clock, contexts, leaves, start } = await atWork({
      Paying: (s, { Declined }) => s.linkTo(Declined).after(9),
    });
    await clock.advanceAsync(9);
    expect([contexts.Paying!.signal.aborted, contexts.Packing!.signal.aborted]).toEqual([true, false]);
    expect([leaves(), start.outcome]).toEqual(['Declined Packing Blank', 'pending']);
  });

  it('is all aborted when the parallel state is left', async () => {
    const { machine, contexts, gates, leaves, start } = await atWork();
    await machine.fire(Cancel);
    gates.Paying.open(undefined);
    await settled();
    expect([contexts.Paying!.signal.aborted, contexts.Packing!.signal.aborted]).toEqual([true, true]);
    expect([leaves(), start.outcome]).toEqual(['Cancelled', 'resolved']);
  });

  it('all fails by abort', async () => {
    const { machine, leaves, start } = await atWork({ Paying: (s, { Declined }) => s.linkTo(Declined).onError() });
    machine.abort();
    await settled();
    expect([leaves(), start.outcome]).toEqual(['Declined Packing Blank', 'ABORTED']);
  });

  it("takes a parent's onError link, and never another region's", async () => {
    const { gates, leaves } = await atWork({
      Paying: (s, { Declined }) => s.linkTo(Declined).onError(),
      Open: (s, { Cancelled }) => s.linkTo(Cancelled).onError(),
    });
    gates.Packing.fail(boom);
    await settled();
    expect(leaves()).toBe('Cancelled');
  });

  it('rejects the command with a failure that no link takes, once the other work has ended', async () => {
    const { gates, leaves, start } = await atWork({ Paying: (s, { Paid }) => s.linkTo(Paid).auto() });
    gates.Paying.fail(boom);
    await settled();
    expect(start.outcome).toBe('pending');
    gates.Packing.open(undefined);
    await settled();
    expect([start.error, leaves()]).toEqual([boom, 'Paying Packed Blank']);
  });

  it('loses neither of two failures', async () => {
    const { gates, start } = await atWork();
    const other = new Error('other');
    gates.Paying.fail(boom);
    gates.Packing.fail(other);
    await settled();
    expect(start.error).toBeInstanceOf(NotificationError);
    expect(start.error.errors).toEqual([boom, other]);
  });

  it("is not cut short by its own auto link when another region moves, and holds up no other's", async () => {
    const { machine, leaves } = await atWork({
      Paying: (s, { Paid }) => s.linkTo(Paid).auto(),
      Noted: (s, { Blank }) => s.linkTo(Blank).auto(),
    });
    await machine.fire(Note);
    expect(leaves()).toBe('Paying Packing Blank');
    await machine.setSwitches();
    expect(leaves()).toBe('Paid Packing Blank');
  });

  it('can give another region a trigger while it goes on', async () => {
    const { contexts, leaves } = await atWork();
    contexts.Packing!.fire(Note);
    await settled();
    expect(leaves()).toBe('Paying Packing Noted');
  });

  it('is done in order on the synchronous machine, even after a failure', () => {
    const { machine, leaves } = syncRig({
      P: parallel('A B'),
      A: inside('P', (a) => (a.onRun = throwing(boom))),
      B: inside('P', (b, { B2 }) => [b.linkTo(B2), (b.onRun = bare)]),
      B2: inside('B'),
    });
    expect(() => machine.start('P')).toThrow(boom);
    expect(leaves()).toBe('A B2');
  });
});

describe("regions' work in a store", () => {
  const stored = async (store: MemoryStore) => (await store.load('a'))?.snapshot as Snapshot & { states: string[] };

  it.each<[string, (store: MemoryStore, machine: any) => unknown]>([
    ['persist', (store, machine) => persist(machine, store, 'a').then(() => machine.start('Open'))],
    [
      'withMachine',
      (store, machine) =>
        withMachine(
          store,
          'a',
          () => machine,
          () => machine.start('Open'),
        ),
    ],
  ])('is saved by %s before it starts, and each outcome when it comes', async (_, keep) => {
    const store = new MemoryStore();
    const saving = gate();
    const save = store.save.bind(store);
    store.save = (...args) => saving.promise.then(() => save(...args));
    const { machine, gates, runs } = order();
    const kept = keep(store, machine);
    await settled();
    expect(runs).toEqual([]);

    saving.open();
    await settled();
    expect([runs, (await stored(store)).states]).toEqual([
      ['Paying', 'Packing'],
      ['Paying', 'Packing', 'Blank'],
    ]);
    gates.Paying.open(undefined);
    await settled();
    expect((await stored(store)).states).toEqual(['Paid', 'Packing', 'Blank']);
    gates.Packing.open(undefined);
    await kept;
    await settled();
    expect((await stored(store)).states).toEqual(['Paid', 'Packed', 'Blank']);
  });

  it('is never repeated: interrupted states fail in order, past each link that would enter one of them', async () => {
    const failed: string[] = [];
    const more: Graph = {
      Paying: (s, { Open, Declined }) => [
        s.linkTo(Open).onError(),
        s
          .linkTo(Declined)
          .onError()
          .do(({ error }: any) => failed.push(`Paying ${error.code}`)),
      ],
      Packing: (s, { Open, Packed }) => [
        s.linkTo(Open).onError(),
        s
          .linkTo(Packed)
          .onError()
          .do(({ error }: any) => failed.push(`Packing ${error.code}`)),
      ],
    };
    const snapshot = (await atWork(more)).machine.snapshot();
    const { machine, runs, leaves } = order(more);
    await machine.restore(snapshot);
    expect([runs, failed, leaves()]).toEqual([
      [],
      ['Paying INTERRUPTED', 'Packing INTERRUPTED'],
      'Declined Packed Blank',
    ]);
  });

  it('does not count as interrupted once it has ended', async () => {
    const { machine, gates } = await atWork();
    gates.Paying.fail(boom);
    await settled();
    const later = order({
      Paying: (s, { Declined }) => s.linkTo(Declined).onError(),
      Packing: (s, { Packed }) => s.linkTo(Packed).onError(),
    });
    await later.machine.restore(machine.snapshot());
    expect(later.leaves()).toBe('Paying Packed Blank');
  });
});
