/** @jest-environment jsdom */
import { jest } from '@jest/globals';
import { ManualStateProvider, StateMachine, trigger } from 'stateyard';
import { asyncRig, bare, classesOf, describeMachines, type Graph, syncRig } from '../support/machines.js';
import { gate, settled } from '../support/promises.js';
import { all, click, draw, rows, shadow, timeline, watch } from './panel.js';
import { machineOf, order } from './samples.js';

const [Knock, Lock] = [trigger('knock'), trigger('lock')];
const fail = (message: string) => () => {
  throw new Error(message);
};
const door: Graph = {
  Shut: (s, to) => {
    s.linkTo(to.Open, (d) => d.key, 'there is no key');
    s.reactTo(Knock, ({ switches }) => switches.knocks++);
  },
  Open: (s, to) => s.linkTo(to.Shut).on(Lock),
};

describe('the reasons', () => {
  it('lists each target and trigger, and why it is off', () => {
    const machine = machineOf(door, { key: false });
    watch(machine);
    expect(rows('Targets')).toEqual(['Open off | there is no key']);
    expect(rows('Triggers')).toEqual(['knock on', 'lock off | Shut does not take lock']);
    machine.setSwitches({ key: true });
    expect(rows('Targets')).toEqual(['Open on']);
    expect(rows('Switches')).toEqual(['key: true']);
  });

  it('covers every region', async () => {
    const machine = order();
    watch(machine);
    await machine.setSwitches({ items: 1 });
    await machine.transitionTo('Open');
    await machine.fire(machine.triggerFor('pack'));
    expect(rows('Triggers').slice(0, 3)).toEqual(['pay on', 'ship off | it is not paid', 'cancel on']);
    expect(all('.summary b').map((each) => each.textContent)).toEqual(['Unpaid', 'Packed']);
  });

  it('shows a guard that throws in its own row', () => {
    watch(machineOf({ A: (s, to) => [s.linkTo(to.B, fail('no cart')), s.linkTo(to.C)], B: bare, C: bare }));
    expect(rows('Targets')).toEqual(['B error | a guard threw Error: no cart', 'C on']);
  });

  it('follows a machine from before its start until it is disposed', () => {
    const { machine } = syncRig(door);
    watch(machine);
    draw();
    expect(all('.summary')[0]!.textContent).toBe('not started');
    machine.start('Shut');
    machine.dispose();
    expect(rows('Triggers')[0]).toBe('knock off | the machine was disposed');
    expect(timeline()).toEqual(['start Shut | → Shut (start)', 'dispose']);
  });
});

describeMachines('the timeline', (rig) => {
  const started = async (...given: Parameters<typeof rig>) => {
    const made = rig(...given);
    await made.machine.start(Object.keys(given[0])[0]!);
    watch(made.machine);
    return made;
  };
  const ignoring = async (command: () => unknown) => (async () => command())().catch(() => {});

  it('has moves, refusals and changes, with their causes', async () => {
    const { machine, classes } = await started(door, { switches: { key: false, knocks: 0 } });
    await ignoring(() => machine.transitionTo(classes.Open));
    await machine.tryTransitionTo('Open');
    await machine.fire(Knock);
    await machine.setSwitches({ key: true });
    await machine.transitionTo('Open');
    await machine.fire(Lock);
    await machine.back();
    expect(timeline()).toEqual([
      'transitionTo Open refused | there is no key',
      'tryTransitionTo Open refused | there is no key',
      'fire knock | knocks: 0 → 1',
      'setSwitches | key: false → true',
      'transitionTo Open | Shut → Open (link)',
      'fire lock | Open → Shut (on lock)',
      'back | Shut → Open (back)',
    ]);
  });

  it('has the errors that a link catches, that a caller gets, and that a timer reports', async () => {
    const { machine, clock, reported } = await started({
      A: (s, to) => s.linkTo(to.Work),
      Work: (s, to) => [(s.onRun = fail('offline')), s.linkTo(to.B).onError()],
      B: (s, to) => [s.linkTo(to.A).do(fail('no way back')), s.linkTo(to.C).after(10)],
      C: (s) => (s.onEnter = fail('too late')),
    });
    await machine.transitionTo('Work');
    await ignoring(() => machine.transitionTo('A'));
    clock.advance(10);
    await settled();
    expect(timeline()).toEqual([
      'transitionTo Work | A → Work (link) | Work → B (onError) | caught Error: offline',
      'transitionTo A failed | Error: no way back',
      'timer failed | B → C (after) | Error: too late',
    ]);
    expect(reported).toHaveLength(1);
  });

  it('does not blame a command for what was written before it', async () => {
    const { machine, switches } = await started(door, { switches: { cart: { lines: [1] }, gone: 1 } });
    switches.cart.lines.push(2);
    delete switches.gone;
    await machine.tick();
    expect(timeline()).toEqual(['(changed with no command) | cart.lines.1: 2 | gone: 1 → removed', 'tick']);
  });
});

describe('the timeline', () => {
  it('shows work while it runs, and then the time that it took', async () => {
    const work = gate();
    const now = jest.spyOn(performance, 'now').mockReturnValue(1000);
    const { machine } = asyncRig({
      Work: (s, to) => [(s.onRun = () => work.promise), s.linkTo(to.Done)],
      Done: bare,
    });
    watch(machine);
    const done = machine.start('Work');
    expect(timeline()).toEqual(['start Work running | → Work (start)']);
    now.mockReturnValue(3500);
    work.open();
    await done;
    now.mockRestore();
    expect(timeline()).toEqual(['start Work | → Work (start) | Work → Done (link)']);
    expect(all('.time')[0]!.textContent).toMatch(/^2\.5 s · \d\d:\d\d:\d\d$/);
  });

  it("folds a game loop's ticks into one entry", () => {
    const machine = machineOf({ Run: (s) => (s.onTick = ({ switches }) => switches.x++) }, { x: 0 });
    watch(machine);
    for (let frame = 0; frame < 1000; frame++) machine.tick();
    expect(timeline()).toEqual(['tick ×1000 | x: 0 → 1000']);
  });

  it('keeps the latest 200 entries, and the latest moves of each', () => {
    const machine = machineOf(
      {
        A: (s, to) => s.linkTo(to.A).on(Knock),
        Spin: (s, to) => s.linkTo(to.Spin).on(Lock),
      },
      {},
    );
    watch(machine);
    for (let count = 0; count < 1000; count++) machine.fire(Knock);
    expect(timeline()).toHaveLength(200);
    expect(shadow().textContent).toContain('800 earlier entries were dropped');
    click('Clear');
    machine.resetTo('Spin');
    let left = 30;
    machine.observe({ onEnter: (change) => --left && change.fire(Lock) });
    machine.fire(Lock);
    expect(timeline()[1]).toBe(
      ['fire lock', '18 earlier moves', ...Array(12).fill('Spin → Spin (on lock)')].join(' | '),
    );
  });
});

describe('watching', () => {
  it('runs no hook, and leaves the snapshot and the view as they were', () => {
    const { machine, log } = syncRig(
      { ...door, Open: (s) => (s.onSave = () => log.push('save')) },
      { switches: { key: true }, activations: true },
    );
    machine.start('Shut');
    const [snapshot, { view }] = [machine.snapshot(), machine];
    log.length = 0;
    const stop = watch(machine);
    draw();
    stop();
    expect(log).toEqual([]);
    expect(machine.view).toBe(view);
    expect({ ...machine.snapshot(), data: {} }).toEqual({ ...snapshot, data: {} });
  });

  it('does not make a guard that throws fail a command that never reads it', () => {
    const machine = machineOf({ A: (s, to) => s.linkTo(to.B), B: (s, to) => s.linkTo(to.A, fail('boom')) });
    watch(machine);
    expect(() => machine.transitionTo('B')).not.toThrow();
  });

  it("leaves a timer's error uncaught when no observer takes it", () => {
    jest.useFakeTimers();
    const classes = classesOf({ A: (s, to) => s.linkTo(to.B).after(10).do(fail('boom')), B: bare });
    const machine = new StateMachine(new ManualStateProvider<any>([classes.A, classes.B]), {});
    machine.start('A');
    const stop = watch(machine, { open: false });
    expect(() => jest.advanceTimersByTime(20)).toThrow('boom');
    stop();
    jest.useRealTimers();
  });

  it('reads no guard while the panel is hidden', async () => {
    const guard = jest.fn(() => true);
    const machine = machineOf({ A: (s, to) => s.linkTo(to.B, guard), B: bare });
    watch(machine, { open: false });
    machine.tick();
    await new Promise((resolve) => setTimeout(resolve, 100));
    expect(guard).not.toHaveBeenCalled();
    click('Inspector');
    expect(timeline()).toEqual(['tick']);
  });

  it('copes with cycles, huge values and values that cannot be read', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const switches: any = { small: 1, proxy, when: new Date(0), set: new Set([1n]), bytes: new Uint8Array(9) };
    Object.defineProperty(switches, 'trap', { get: fail('no'), enumerable: true });
    const machine = machineOf(door, switches);
    watch(machine);
    let deep: any = {};
    for (let depth = 0; depth < 50_000; depth++) deep = { deep, again: deep };
    machine.setSwitches({ self: switches, text: 'x'.repeat(5e6), list: Array(1e6).fill(7), deep, small: 2 });
    expect(rows('Switches').slice(0, 7)).toEqual([
      'small: 2',
      'proxy: (cannot be read)',
      'when: 1970-01-01T00:00:00.000Z',
      'set: [1n]',
      'bytes: Uint8Array(9)',
      'trap: (cannot be read)',
      'self: (cycle)',
    ]);
    expect(timeline()[0]).toContain('small: 1 → 2');
    expect(shadow().querySelector('.root')!.textContent.length).toBeLessThan(4000);
  });
});

describe('the panel', () => {
  it('has a tab for each machine, and goes with the last', () => {
    const stops = [watch(machineOf(door)), watch(machineOf({ Only: bare })), watch(machineOf(door), { name: 'Door' })];
    expect(document.querySelectorAll('stateyard-inspector')).toHaveLength(1);
    expect(all('[role=tab]').map((tab) => tab.textContent)).toEqual(['Machine', 'Machine 2', 'Door']);
    stops[0]!();
    stops[0]!();
    draw();
    expect(all('.summary b')[0]!.textContent).toBe('Only');
    stops.forEach((stop) => stop());
    expect(document.querySelector('stateyard-inspector')).toBeNull();
  });

  it('goes on when another inspector of the same machine stops', () => {
    const machine = machineOf(door);
    const [first] = [watch(machine), watch(machine)];
    first();
    machine.tick();
    expect(timeline()).toEqual(['tick']);
  });

  it('draws itself again after a change, and after the body was replaced', async () => {
    const machine = machineOf(door, { key: true });
    watch(machine);
    document.body.replaceChildren();
    machine.transitionTo('Open');
    await new Promise((resolve) => setTimeout(resolve, 100));
    expect(all('.summary b')[0]!.textContent).toBe('Open');
  });

  it('says what to install, when Graphviz is missing', async () => {
    watch(machineOf(door));
    draw();
    while (shadow().textContent.includes('Drawing…')) await new Promise((resolve) => setTimeout(resolve, 10));
    expect(all('.diagram')[0]!.textContent).toContain('npm install --save-dev @viz-js/viz');
  });

  it.each([
    [{}, undefined, 'must be a StateMachine, an AsyncStateMachine or a Wizard, but is an object'],
    [undefined, null, 'options must be { name, omit, open }, but is null'],
    [undefined, { omit: 'card' }, 'omit must be an array of field names or paths, but is "card"'],
    [undefined, { name: 1 }, 'name must be a text'],
    [undefined, { open: 'yes' }, 'open must be true or false'],
  ])('refuses %j with %j, and shows nothing', (subject, options: any, message) => {
    expect(() => watch(subject ?? machineOf(door), options)).toThrow(message);
    expect(document.querySelector('stateyard-inspector')).toBeNull();
  });
});
