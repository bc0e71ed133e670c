import { jest } from '@jest/globals';
import { NotificationError } from 'stateyard';
import { bare, describeMachines, type Graph, syncRig } from '../support/machines.js';
import { failureOf, settled, throwing } from '../support/promises.js';

const boom = new Error('boom');
const graph: Graph = {
  A: (a, { B, C }) => {
    a.linkTo(B);
    a.linkTo(C, (s) => s.open, 'it is shut');
  },
  B: (b, { C }) => b.linkTo(C).auto(),
  C: (c, { A }) => c.linkTo(A),
};

describeMachines('the view and its subscribers', (rig) => {
  it('shows the state, the switches and each target with its reasons', async () => {
    const { machine } = rig(graph, { switches: { open: false } });
    expect(machine.view).toMatchObject({ state: undefined, targets: [] });
    await machine.start('A');
    expect(machine.view).toEqual({
      state: machine.currentState,
      states: [machine.currentState],
      switches: { open: false },
      targets: [
        { state: machine.stateFor('B'), active: true, reasons: [] },
        { state: machine.stateFor('C'), active: false, reasons: ['it is shut'] },
      ],
      canGoBack: false,
      canGoForward: false,
      busy: false,
    });
  });

  it('is frozen, and the same object until the next change', async () => {
    const { machine, switches } = rig(graph);
    await machine.start('A');
    const { view } = machine;
    expect([view, view.switches, view.targets, view.targets[1]].every(Object.isFrozen)).toBe(true);
    await failureOf(() => machine.transitionTo('C'));
    switches.open = true;
    expect(machine.view).toBe(view);
    await machine.setSwitches();
    expect([view.targets[1]!.active, machine.view.targets[1]!.active]).toEqual([false, true]);
  });

  it("assigns setSwitches' changes at once, to the machine's own object", async () => {
    const { machine, switches } = rig(graph);
    const done = machine.setSwitches({ open: true });
    expect(machine.switches).toBe(switches);
    expect(switches).toEqual({ open: true });
    await done;
    expect((await failureOf(() => machine.setSwitches('open' as any))).code).toBe('INVALID_ARGUMENT');
  });

  it('tells a subscriber at once, then at each rest, until it stops', async () => {
    const { machine, log } = rig(graph);
    await machine.start('A');
    const seen: unknown[] = [];
    const stop = machine.subscribe((view) => view.busy || seen.push(view.state?.stateName));
    await machine.transitionTo('B');
    await machine.tryTransitionTo('B');
    stop();
    await machine.transitionTo('A');
    expect(log).toContain('B enter');
    expect(seen).toEqual(['A', 'C']);
  });

  it('skips and repeats nobody when listeners come and go during a notification', async () => {
    const { machine } = rig(graph);
    await machine.start('A');
    const told: string[] = [];
    const listener = (name: string) => (view: typeof machine.view) => view.switches.open && told.push(name);
    const stopFirst = machine.subscribe((view) => {
      if (!listener('first')(view)) return;
      stopFirst();
      stopThird();
      machine.subscribe(listener('added'));
    });
    machine.subscribe(listener('second'));
    const stopThird = machine.subscribe(listener('third'));
    await machine.setSwitches({ open: true });
    expect(told).toEqual(['first', 'added', 'second']);
  });

  it('does the same for observers', async () => {
    const { machine } = rig(graph, { switches: { open: true } });
    const told: string[] = [];
    const stopFirst = machine.observe({
      onEnter() {
        told.push('first');
        stopFirst();
        stopThird();
        machine.observe({ onEnter: () => told.push('added') });
      },
    });
    machine.observe({ onEnter: () => told.push('second') });
    const stopThird = machine.observe({ onEnter: () => told.push('third') });
    await machine.start('A');
    await machine.transitionTo('C');
    expect(told).toEqual(['first', 'second', 'second', 'added']);
  });

  it('does not keep a listener that throws when it is first called', async () => {
    const { machine } = rig(graph);
    const listener = jest.fn(throwing(boom));
    expect(() => machine.subscribe(listener)).toThrow(boom);
    await machine.start('A');
    expect(listener).toHaveBeenCalledTimes(1);
  });

  it('tells the others when a subscriber throws, and raises that as a notification', async () => {
    const { machine } = rig(graph);
    const second = jest.fn();
    machine.subscribe((view) => view.switches.open && throwing(boom)());
    machine.subscribe(second);
    const error = await failureOf(() => machine.setSwitches({ open: true }));
    expect(error).toBeInstanceOf(NotificationError);
    expect([error.errors, second.mock.calls.length]).toEqual([[boom], 2]);
  });

  it('lets a subscriber give a command, and leaves everyone with the newest view', async () => {
    const { machine, where } = rig(graph);
    let last: unknown;
    machine.subscribe((view) => view.state?.stateName === 'A' && !view.busy && machine.transitionTo('B'));
    machine.subscribe((view) => (last = view));
    await machine.start('A');
    await settled();
    expect(where()).toBe('C');
    expect(last).toBe(machine.view);
    expect(machine.view.busy).toBe(false);
  });

  it('ends a subscriber that gives a command each time it is told', async () => {
    const { machine, reported } = rig(graph);
    let calls = 0;
    const give = () => Promise.resolve(machine.setSwitches()).catch((error) => reported.push(error));
    machine.subscribe((view) => view.switches.open && ++calls < 50_000 && give());
    await (async () => machine.setSwitches({ open: true }))().catch((error) => reported.push(error));
    await settled();
    expect(calls).toBeLessThan(50_000);
    expect(reported.map((error) => error.message)).toEqual([expect.stringContaining('each time it is told')]);
  });
});

describe('an error with no caller and no onError', () => {
  it('is thrown uncaught', () => {
    jest.useFakeTimers();
    try {
      const { machine, clock } = syncRig(
        { A: (a, { B }) => a.linkTo(B).after(5).do(throwing(boom)), B: bare },
        { observers: [] },
      );
      machine.start('A');
      clock.advance(5);
      expect(() => jest.runAllTimers()).toThrow(boom);
    } finally {
      jest.useRealTimers();
    }
  });
});
