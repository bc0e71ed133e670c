import { jest } from '@jest/globals';
import { type Snapshot, SnapshotError, trigger } from 'stateyard';
import { asyncRig, bare, describeMachines, type Graph, namesOf, type Options } from '../support/machines.js';
import { failureOf, forever, throwing, watch } from '../support/promises.js';

const Pay = trigger('pay');
const Pack = trigger('pack');

const keypad: Graph[string] = (state: any) => {
  state.keys = [];
  state.onSave = () => state.keys;
  state.onLoad = (keys: unknown) => (state.keys = Array.isArray(keys) ? keys : throwing(new Error('no list'))());
};
const graph: Graph = {
  A: (a, classes) => [keypad(a, classes), a.linkTo(classes.B), a.linkTo(classes.Parent)],
  B: (b, classes) => {
    keypad(b, classes);
    b.linkTo(classes.C).atMostEvery(1000);
    b.linkTo(classes.C).onAll(Pay, Pack);
    b.linkTo(classes.Late).after(100);
  },
  C: bare,
  Late: bare,
  Parent: (parent, { First, A }) => [parent.startIn(First, { resume: true }), parent.linkTo(A)],
  First: (first, { Parent, Second }) => [first.substateOf(Parent), first.linkTo(Second)],
  Second: (second, { Parent }) => second.substateOf(Parent),
};

describeMachines('snapshots', (rig) => {
  async function walked(route: string, options?: Options) {
    const result = rig(graph, options);
    const [first, ...rest] = route.split(' ');
    await result.machine.start(first!);
    for (const name of rest) await (name === '<' ? result.machine.back() : result.machine.transitionTo(name));
    return result;
  }

  async function restored(snapshot: Snapshot, now = 0, options?: Options) {
    const result = rig(graph, options);
    result.clock.advance(now);
    await result.machine.restore(snapshot);
    return result;
  }

  it('are deep copies, both ways', async () => {
    const make = () => ({ lines: [{ n: 1 }], when: new Date(5), tags: new Set(['a']), prices: new Map([['a', [1]]]) });
    const { machine, switches } = await walked('A', { switches: make() });
    const snapshot = machine.snapshot();
    const spoil = (spoiled: any) => [spoiled.lines[0].n++, spoiled.when.setTime(6), spoiled.prices.get('a').pop()];
    spoil(switches);
    (machine.currentState as any).keys.push(1);
    spoil((await restored(snapshot)).switches);
    expect(snapshot).toMatchObject({ format: 1, version: 1, state: 'A', switches: make(), data: { A: [], B: [] } });
  });

  it("apply to the machine's own switches and states, run no onEnter, and activate", async () => {
    const original = await walked('A B', { switches: { kept: 1 } });
    (original.machine.stateFor('A') as any).keys.push(7);
    const { machine, switches, log } = await walked('C', { switches: { extra: 1 }, activations: true });
    log.length = 0;
    const listener = jest.fn();
    machine.subscribe(listener);
    await machine.restore(original.machine.snapshot());
    expect([switches, (machine.stateFor('A') as any).keys]).toEqual([{ kept: 1 }, [7]]);
    expect(log).toEqual(['C deactivate', 'B activate']);
    expect(listener).toHaveBeenLastCalledWith(expect.objectContaining({ state: machine.stateFor('B'), busy: false }));
  });

  it('give a state its data only once it has been deactivated', async () => {
    let handle = 0;
    const { machine, log } = rig({
      A: (a) => {
        a.onActivate = () => log.push(`open ${handle}`);
        a.onDeactivate = () => [log.push(`close ${handle}`), (handle = -1)];
        a.onSave = () => handle;
        a.onLoad = (saved) => (handle = saved as number);
      },
    });
    await machine.start('A');
    const snapshot = machine.snapshot();
    handle = 1;
    await machine.restore(snapshot);
    expect(log).toEqual(['A enter', 'open 0', 'close 1', 'open 0']);
  });

  it('leave a new machine the initial switches that they lack', async () => {
    const { switches } = await restored((await walked('A')).machine.snapshot(), 0, { switches: { added: 1 } });
    expect(switches).toEqual({ added: 1 });
  });

  it('keep the history both ways, and throttles', async () => {
    const snapshot = (await walked('A B C <')).machine.snapshot();
    const { machine, clock, where } = await restored(snapshot);
    expect([namesOf(machine.history), machine.canGoForward]).toEqual([['A'], false]);
    await machine.deactivate();
    clock.advance(1000);
    await machine.forward();
    expect(where()).toBe('C');
  });

  it('keep onAll progress and resumed children', async () => {
    const original = await walked('A Parent Second A B');
    await original.machine.fire(Pay);
    const { machine, where } = await restored(original.machine.snapshot());
    await machine.fire(Pack);
    expect(where()).toBe('C');
    await machine.back();
    await machine.back();
    await machine.transitionTo('Parent');
    expect(where()).toBe('Second');
  });

  it('re-arm timers at their old deadlines, and take overdue ones', async () => {
    const snapshot = (await walked('B')).machine.snapshot();
    const { clock, where } = await restored(snapshot, 60);
    await clock.advanceAsync(39);
    expect(where()).toBe('B');
    await clock.advanceAsync(1);
    expect([where(), (await restored(snapshot, 100)).where()]).toEqual(['Late', 'Late']);
  });

  it('drop all progress that the machine had made since', async () => {
    const { machine } = await walked('A B');
    const snapshot = machine.snapshot();
    await machine.transitionTo('C');
    await machine.back();
    await machine.fire(Pay);
    await machine.restore(snapshot);
    expect(machine.snapshot()).toEqual(snapshot);
  });

  it('are migrated version by version, with names replaced wherever they occur', async () => {
    const text = JSON.stringify((await walked('A B', { switches: { euros: 2 } })).machine.snapshot());
    const old = JSON.parse(text.replaceAll('"A"', '"OldA"').replaceAll('"B"', '"OlderB"'));
    const { machine, switches, clock } = await restored(old, 50, {
      version: 3,
      migrations: {
        1: ({ switches }) => ({ switches: { cents: switches.euros * 100 }, rename: { OlderB: 'OldB' } }),
        2: ({ data }) => ({ data: { ...data, OldA: [1] }, rename: { OldA: 'A', OldB: 'B' } }),
      },
    });
    expect(machine.snapshot()).toMatchObject({ version: 3, state: 'B', data: { A: [1] } });
    expect([switches, namesOf(machine.history), old.version]).toEqual([{ cents: 200 }, ['A'], 1]);
    await clock.advanceAsync(50);
    expect(machine.isIn('Late')).toBe(true);
  });

  it.each<[string, object, RegExp]>([
    ['an unknown state', { state: 'Lat' }, /Did you mean Late/],
    ['an unknown state in the history', { history: ['Gone'] }, /"Gone"/],
    ['a newer format', { format: 3 }, /format 3, newer/],
    ['a newer version', { version: 4 }, /version 4, newer/],
    ['a missing migration', { version: 0 }, /migrations\[0\]/],
    ['a migration that throws', { version: 1 }, /migrations\[1\] threw: no/],
    ['a migration with a wrong result', { version: 2 }, /migrations\[2\] returned undefined/],
    ['a wrong shape', { links: [{}] }, /"links"/],
    ['switches that are none', { switches: null }, /"switches"/],
    ['data that a state refuses', { data: { A: [9], B: 'x' } }, /B refused its data.*no list/],
  ])('with %s are refused, and the machine is unchanged', async (_, damage, message) => {
    const options = { version: 3, migrations: { 1: throwing('no'), 2: bare as any }, activations: true };
    const other = (await walked('C', { ...options, switches: { other: 1 } })).machine.snapshot();
    const { machine, log, clock } = await walked('A B', { ...options, switches: { own: 1 } });
    const before = [machine.snapshot(), log.length, clock.pending];
    const error = await failureOf(() => machine.restore({ ...other, ...damage }));
    expect(error).toBeInstanceOf(SnapshotError);
    expect(error.message).toMatch(message);
    expect([machine.snapshot(), log.length, clock.pending]).toEqual(before);
  });

  it.each([null, 'text', {}])('must be snapshots, not %p', async (given) => {
    expect(await failureOf(() => rig(graph).machine.restore(given as any))).toBeInstanceOf(SnapshotError);
  });

  it('keep classes, cycles and bytes, and hold a Blob by reference', async () => {
    class Line {
      self = this;
    }
    const switches = { line: new Line(), bytes: new Uint8Array([1]), upload: new Blob(['x']) };
    const copied = (await walked('A', { switches })).machine.snapshot().switches;
    switches.bytes[0] = 2;
    expect(copied.line).toBeInstanceOf(Line);
    expect(copied.line).not.toBe(switches.line);
    expect(copied.line.self).toBe(copied.line);
    expect(copied.upload).toBe(switches.upload);
    expect(copied.bytes[0]).toBe(1);
  });

  it('are refused whole when a switch is read-only', async () => {
    const snapshot = (await walked('A', { switches: { count: 2, total: 2 } })).machine.snapshot();
    const switches = Object.defineProperty({ count: 1 }, 'total', { get: () => 1 });
    expect((await failureOf(restored(snapshot, 0, { switches }))).message).toMatch('"total", which is read-only');
    expect(switches.count).toBe(1);
  });

  it('cannot wait for onSave', async () => {
    const { machine } = rig({ A: (a) => (a.onSave = () => Promise.reject(new Error('late'))) });
    await machine.start('A');
    expect(() => machine.snapshot()).toThrow('The onSave of A returned a promise');
  });

  it('change no prototype', async () => {
    const snapshot = (await walked('A')).machine.snapshot();
    const { switches } = await restored({ ...snapshot, switches: JSON.parse('{"__proto__":{"admin":true}}') });
    expect([switches.admin, Object.getPrototypeOf(switches)]).toEqual([undefined, Object.prototype]);
  });

  it('write the state field', async () => {
    const options = () => ({ switches: { status: 'A' }, stateField: 'status' });
    const { machine, switches } = rig({ A: bare, B: bare }, options());
    await machine.restore({ ...machine.snapshot(), state: 'B' });
    expect(switches.status).toBe('B');
  });
});

describeMachines('a snapshot of interrupted work', (rig) => {
  const charging = (onRun: () => any, more: Graph[string] = bare): Graph => ({
    Charging: (state, classes) => [(state.onRun = onRun), state.linkTo(classes.Paid), more(state, classes)],
    Paid: bare,
    Unsure: bare,
  });
  const recovering: Graph[string] = (state, { Charging, Unsure }) => {
    state.linkTo(Charging).onError();
    state.linkTo(Unsure).onError({ filter: (error: any) => error.code === 'INTERRUPTED', rethrow: true });
  };

  function interrupted() {
    const { machine } = asyncRig(charging(forever));
    watch(machine.start('Charging'));
    return machine.snapshot();
  }

  it.each([
    [recovering, 'Unsure'],
    [bare, 'Charging'],
  ])('never repeats it, and takes an onError link that leads elsewhere, if any', async (links, expected) => {
    const onRun = jest.fn();
    const { machine, where } = rig(charging(onRun, links));
    await machine.restore(interrupted());
    expect([where(), onRun.mock.calls]).toEqual([expected, []]);
  });

  it('is not what a machine gives whose onRun has ended', async () => {
    const original = rig(charging(throwing('declined')));
    await failureOf(() => original.machine.start('Charging'));
    const { machine, where } = rig(charging(bare, recovering));
    await machine.restore(original.machine.snapshot());
    expect(where()).toBe('Charging');
  });
});

describe('a restore that is aborted while it activates', () => {
  it('still does not repeat interrupted work', async () => {
    const onRun = jest.fn(forever);
    const graph = (onActivate: () => unknown): Graph => ({
      Work: (work, { Work }) => [Object.assign(work, { onRun, onActivate }), work.linkTo(Work).onError()],
    });
    const original = asyncRig(graph(bare)).machine;
    watch(original.start('Work'));
    const { machine } = asyncRig(graph(forever));
    watch(machine.restore(original.snapshot()));
    machine.abort();
    expect([onRun.mock.calls.length, machine.busy]).toEqual([1, false]);
  });
});
