import { jest } from '@jest/globals';
import { DefinitionError, NotificationError, trigger } from 'stateyard';
import { bare, describeMachines, type Graph, namesOf, syncRig } from '../support/machines.js';
import { failureOf, throwing } from '../support/promises.js';

const boom = new Error('boom');
const Poke = trigger('poke');
const Pay = trigger('pay');
const DAY = 24 * 60 * 60 * 1000;

describeMachines('auto links', (rig) => {
  const graph: Graph = { A: (a, { B }) => [a.linkTo(B, (s) => s.ready).auto(), a.ignoreTrigger(Poke)], B: bare };

  it.each<[string, (machine: ReturnType<typeof rig>['machine']) => unknown, string]>([
    ['setSwitches', (machine) => machine.setSwitches(), 'B'],
    ['tick', (machine) => machine.tick(), 'B'],
    ['activate', (machine) => machine.activate(), 'B'],
    ['a trigger', (machine) => machine.fire(Poke), 'B'],
    ['a declined move', (machine) => machine.tryTransitionTo('A'), 'A'],
    ['a refused move', (machine) => failureOf(() => machine.back()), 'A'],
    ['resetTo', (machine) => machine.resetTo('A'), 'A'],
    ['deactivate', (machine) => machine.deactivate(), 'A'],
    ['dispose', (machine) => machine.dispose(), 'A'],
  ])('are tried after accepted commands only: %s', async (_, command, expected) => {
    const { machine, switches, where } = rig(graph);
    await machine.start('A');
    switches.ready = true;
    await command(machine);
    expect(where()).toBe(expected);
  });

  it('of anyState go first, and hold the machine in their target', async () => {
    const { machine, log } = rig(
      { ...graph, Paused: (paused, { B }) => paused.linkTo(B).auto() },
      { anyState: (any, { Paused }) => any.linkTo(Paused, (s) => s.off).auto() },
    );
    await machine.resetTo('A');
    await machine.setSwitches({ ready: true, off: true });
    await machine.tick();
    expect(log.splice(0)).toEqual(['A leave', 'Paused enter']);
    await machine.setSwitches({ off: false });
    expect(log).toEqual(['Paused leave', 'B enter']);
  });

  it('are tried once tick has called onTick, outermost first, even if that throws', async () => {
    const { machine, log } = rig({
      Parent: (parent) => (parent.onTick = ({ payload }) => [log.push(`Parent ${payload}`), throwing(boom)()]),
      A: (a, { Parent, B }) => {
        a.substateOf(Parent);
        a.linkTo(B).auto();
        a.onTick = ({ payload }) => log.push(`A ${payload}`);
      },
      B: bare,
    });
    await machine.resetTo('A');
    expect(await failureOf(() => machine.tick(16))).toBeInstanceOf(NotificationError);
    expect(log).toEqual(['Parent 16', 'A 16', 'A leave', 'Parent leave', 'B enter']);
  });
});

describeMachines('atMostEvery', (rig) => {
  it('fails for that long after the link is taken, and outlasts a visit and a reset', async () => {
    const { machine, clock } = rig({ A: (a, { B }) => a.linkTo(B).atMostEvery(100), B: bare });
    await machine.start('A');
    await machine.transitionTo('B');
    await machine.back();
    await machine.resetTo('A');
    clock.advance(99);
    expect(machine.whyNot('B')).toEqual(['the link from A to B is taken at most every 100 ms']);
    clock.advance(1);
    expect(machine.canTransitionTo('B')).toBe(true);
  });

  it('does not count a move that was refused', async () => {
    const { machine } = rig({ A: (a, { A }) => a.linkTo(A).atMostEvery(100).do(throwing(boom)) });
    await machine.start('A');
    await failureOf(() => machine.transitionTo('A'));
    expect(machine.canTransitionTo('A')).toBe(true);
  });
});

describeMachines('after', (rig) => {
  const graph: Graph = {
    A: (a, { B, Late }) => [a.linkTo(B), a.linkTo(Late, (s) => !s.held).after((s) => s.delay ?? 100)],
    B: (b, { A }) => b.linkTo(A),
    Late: bare,
  };

  it.each([100, 90 * DAY])('wakes the machine after %i ms, and is not recorded', async (delay) => {
    const { machine, clock, where } = rig(graph, { switches: { delay } });
    await machine.start('A');
    await clock.advanceAsync(delay - 1);
    expect(where()).toBe('A');
    await clock.advanceAsync(1);
    expect([where(), clock.pending, machine.history]).toEqual(['Late', 0, []]);
  });

  it('belongs to one visit', async () => {
    const { machine, clock, where } = rig(graph);
    await machine.start('A');
    await clock.advanceAsync(60);
    await machine.transitionTo('B');
    expect(clock.pending).toBe(0);
    await machine.transitionTo('A');
    await clock.advanceAsync(99);
    expect(where()).toBe('A');
    await clock.advanceAsync(1);
    expect(where()).toBe('Late');
  });

  it("of a parent runs on through its children's moves", async () => {
    const { machine, clock, where } = rig({
      Parent: (parent, { Late }) => parent.linkTo(Late).after(100),
      A: (a, { Parent, A }) => [a.substateOf(Parent), a.linkTo(A).after(30)],
      Late: bare,
    });
    await machine.start('A');
    await clock.advanceAsync(100);
    expect(where()).toBe('Late');
  });

  it('waits, once its time is up, for its guard like an auto link', async () => {
    const { machine, clock, where } = rig(graph, { switches: { held: true } });
    await machine.start('A');
    await clock.advanceAsync(500);
    expect([where(), clock.pending]).toEqual(['A', 0]);
    await machine.setSwitches({ held: false });
    expect(where()).toBe('Late');
  });

  it('is stopped by deactivate, which keeps the deadline', async () => {
    const { machine, clock, where } = rig(graph);
    await machine.start('A');
    await machine.deactivate();
    expect(clock.pending).toBe(0);
    await clock.advanceAsync(60);
    await machine.activate();
    await clock.advanceAsync(39);
    await machine.deactivate();
    await clock.advanceAsync(10);
    expect(where()).toBe('A');
    await machine.activate();
    expect(where()).toBe('Late');
  });

  it('of anyState begins anew in each state, and does not run in its target', async () => {
    const { machine, clock, where } = rig(graph, { anyState: (any, { Late }) => any.linkTo(Late).after(50) });
    await machine.start('A');
    await clock.advanceAsync(40);
    await machine.transitionTo('B');
    await clock.advanceAsync(49);
    expect(where()).toBe('B');
    await clock.advanceAsync(1);
    expect([where(), clock.pending, machine.isFinal]).toEqual(['Late', 0, true]);
  });

  it('reads its delay after onEnter', async () => {
    const { machine, clock, where } = rig({
      A: (a, { Late }) => [a.linkTo(Late).after((s) => s.delay), (a.onEnter = ({ switches }) => (switches.delay = 7))],
      Late: bare,
    });
    await machine.start('A');
    await clock.advanceAsync(7);
    expect(where()).toBe('Late');
  });

  it.each([-1, NaN, Infinity, '5'])('refuses the move into a state whose delay is %p', async (delay) => {
    const { machine, log, where } = rig(graph, { switches: { delay } });
    await machine.resetTo('B');
    const error = await failureOf(() => machine.transitionTo('A'));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toMatch(/delay of the link from A to Late must be/);
    expect([where(), log]).toEqual(['B', []]);
  });

  it.each(['after', 'at'] as const)('reports a failed %s link once, and goes on to the next deadline', async (kind) => {
    const { machine, clock, reported, where } = rig({
      A: (a, { A, Late }) => {
        a.linkTo(Late).after(20);
        const failing = a.linkTo(A).do(throwing(boom));
        failing[kind](() => 10);
      },
      Late: bare,
    });
    await machine.start('A');
    await clock.advanceAsync(20);
    expect([reported, where()]).toEqual([[boom], 'Late']);
  });

  it('is not lost when the command that outlasted it fails', async () => {
    const { machine, clock, where } = rig({
      A: (a, { Late }) => [a.linkTo(Late).after(0), (a.onEnter = (change) => change.fire(Poke))],
      Late: bare,
    });
    await failureOf(() => machine.start('A'));
    await clock.advanceAsync(0);
    expect(where()).toBe('Late');
  });
});

describeMachines('at', (rig) => {
  const graph: Graph = {
    Draft: (draft, { Sent }) => draft.linkTo(Sent),
    Sent: (sent, { Paid, Expired }) => {
      sent.linkTo(Paid);
      sent.linkTo(Paid).on(Pay);
      sent.linkTo(Expired).at((s) => s.due);
    },
    Paid: bare,
    Expired: (expired, { Draft }) => expired.linkTo(Draft),
  };

  it('follows a deadline that changes, and null is none', async () => {
    const { machine, clock, where } = rig(graph, { switches: { due: new Date(100) } });
    await machine.start('Sent');
    await machine.setSwitches({ due: null });
    expect(clock.pending).toBe(0);
    await machine.setSwitches({ due: 200 });
    await clock.advanceAsync(199);
    expect(where()).toBe('Sent');
    await clock.advanceAsync(1);
    expect(where()).toBe('Expired');
  });

  it('when overdue is taken before a command is judged, and queries answer for where it leads', async () => {
    const { machine, switches, where } = rig(graph, { switches: { due: 100 } });
    await machine.start('Sent');
    switches.due = -1;
    expect([where(), namesOf(machine.activeTargetStates), machine.canFire(Pay)]).toEqual(['Sent', ['Draft'], false]);
    expect((await failureOf(() => machine.fire(Pay))).message).toMatch('Cannot fire pay in Expired');
    expect(where()).toBe('Expired');
  });

  it('of a parent to its own child is not due for ever', async () => {
    const { machine, clock, log } = rig({
      Parent: (parent, { Child }) => parent.linkTo(Child).at(() => 10),
      Child: (child, { Parent }) => child.substateOf(Parent),
    });
    await machine.start('Parent');
    await clock.advanceAsync(20);
    await machine.tick();
    expect(log).toEqual(['Parent enter', 'Child enter']);
  });

  it('names a deadline that has become invalid, and goes on once it is mended', async () => {
    const { machine, where } = rig(graph, { switches: { due: 100 } });
    await machine.start('Sent');
    expect((await failureOf(() => machine.setSwitches({ due: new Date(NaN) }))).code).toBe('INVALID_TIME');
    await machine.setSwitches({ due: 200 });
    await machine.fire(Pay);
    expect(where()).toBe('Paid');
  });

  it.each([new Date(NaN), NaN, '2030-01-01'])('refuses the move into a state whose deadline is %p', async (due) => {
    const { machine, where } = rig(graph, { switches: { due } });
    await machine.start('Draft');
    expect((await failureOf(() => machine.transitionTo('Sent'))).code).toBe('INVALID_TIME');
    expect(where()).toBe('Draft');
  });
});

describe('the system clock', () => {
  it('waits for months, which setTimeout alone cannot', () => {
    jest.useFakeTimers();
    try {
      const { machine, where } = syncRig(
        { A: (a, { B }) => a.linkTo(B).after(90 * DAY), B: bare },
        { clock: undefined },
      );
      machine.start('A');
      jest.advanceTimersByTime(90 * DAY - 1);
      expect(where()).toBe('A');
      jest.advanceTimersByTime(1);
      expect([where(), jest.getTimerCount()]).toEqual(['B', 0]);
    } finally {
      jest.useRealTimers();
    }
  });

  describe('when the computer sleeps', () => {
    const HOUR = 3_600_000;
    /** The time of day moves on, while the timers stand still. */
    const sleep = (milliseconds: number) => jest.setSystemTime(Date.now() + milliseconds);
    beforeEach(() => void jest.useFakeTimers());
    afterEach(() => void jest.useRealTimers());

    it('is at most ten seconds late', () => {
      const { machine, where } = syncRig({ A: (a, { B }) => a.linkTo(B).after(HOUR), B: bare }, { clock: undefined });
      machine.start('A');
      sleep(2 * HOUR);
      jest.advanceTimersByTime(10_000);
      expect(where()).toBe('B');
    });

    it('reads the clock again, but no guard', () => {
      const { machine, switches, where } = syncRig(
        { A: (a, { B }) => [a.linkTo(B).after(HOUR), a.linkTo(B, (s) => s.open).auto()], B: bare },
        { clock: undefined },
      );
      machine.start('A');
      switches.open = true;
      jest.advanceTimersByTime(HOUR - 1);
      expect(where()).toBe('A');
    });

    it('ends a session by its at link before the first click can renew it', () => {
      const Click = trigger('click');
      const { machine, where } = syncRig(
        {
          In: (state, { Out }) => {
            state.linkTo(Out).at((s) => s.lastActive + HOUR);
            state.reactTo(Click, ({ switches }) => (switches.lastActive = Date.now()));
          },
          Out: (state) => state.ignoreTrigger(Click),
        },
        { clock: undefined, switches: { lastActive: Date.now() } },
      );
      machine.start('In');
      sleep(2 * HOUR);
      machine.fire(Click);
      expect(where()).toBe('Out');
    });
  });
});

describeMachines('an optional deadline', (rig) => {
  it('may be empty while a guard keeps its link shut', async () => {
    const { machine, clock, where } = rig({
      A: (a, { B }) => a.linkTo(B, (s) => s.due !== undefined).at((s) => s.due),
      B: bare,
    });
    await machine.start('A');
    await machine.setSwitches({ due: 50 });
    await clock.advanceAsync(50);
    expect(where()).toBe('B');
  });
});
