import { jest } from '@jest/globals';
import { DefinitionError, InvalidTransitionError, NotificationError, type StateChange } from 'stateyard';
import { bare, describeMachines, type Graph, loggingObserver, namesOf } from '../support/machines.js';
import { failureOf, throwing } from '../support/promises.js';

const boom = new Error('boom');
const pair: Graph = { A: (a, { B }) => a.linkTo(B), B: (b, { A }) => b.linkTo(A) };

describeMachines('a move', (rig) => {
  it('runs the guard, the action and the notifications in order, and changes state between leave and transition', async () => {
    const { machine, log, where } = rig({
      A: (a, { B }) => {
        a.linkTo(B, () => log.push('guard') > 0).do(() => log.push('action'));
        a.onLeave = () => log.push(`A leave in ${where()}`);
      },
      B: bare,
    });
    await machine.resetTo('A');
    machine.observe({ ...loggingObserver(log), onTransition: () => log.push(`transition in ${where()}`) });
    await machine.transitionTo('B');
    expect(log).toEqual([
      'guard',
      'action',
      'observer leave',
      'A leave in A',
      'transition in B',
      'B enter',
      'observer enter',
      'observer final',
    ]);
  });

  it('describes itself to hooks', async () => {
    const { machine, switches } = rig(pair);
    const changes: StateChange<unknown>[] = [];
    machine.observe({ onEnter: (change) => changes.push(change), onReset: (change) => changes.push(change) });
    await machine.start('A');
    await machine.transitionTo('B');
    await machine.back();
    await machine.forward();
    await machine.resetTo('A');
    expect(changes.map(({ from, to, cause }) => `${from?.stateName} ${cause} ${to.stateName}`)).toEqual([
      'undefined start A',
      'A link B',
      'B back A',
      'A forward B',
      'B reset A',
    ]);
    expect(changes[1]).toMatchObject({ trigger: undefined, payload: undefined, error: undefined });
    expect(changes[1]!.switches).toBe(switches);
    expect(changes[1]!.signal.aborted).toBe(false);
  });

  it('leaves and re-enters along a self-link', async () => {
    const { machine, log } = rig({ A: (a, { A }) => a.linkTo(A) });
    await machine.resetTo('A');
    await machine.transitionTo('A');
    expect(log).toEqual(['A leave', 'A enter']);
  });

  it('takes a class, an instance or a name', async () => {
    const { machine, classes, where } = rig(pair);
    await machine.start(classes.A);
    await machine.transitionTo(machine.activeTargetStates[0]!);
    expect(where()).toBe('B');
    await machine.transitionTo(' a ');
    expect(machine.currentState).toBe(machine.stateFor(classes.A));
  });

  it('is refused with the reasons and the ways that are open, and notifies nobody', async () => {
    const { machine, log, where } = rig({
      A: (a, { B, C }) => {
        a.linkTo(B, () => false, 'an address is needed');
        a.linkTo(C);
      },
      B: bare,
      C: bare,
    });
    await machine.resetTo('A');
    machine.observe(loggingObserver(log));
    const error = await failureOf(() => machine.transitionTo('B'));
    expect(error).toBeInstanceOf(InvalidTransitionError);
    expect(error.message).toBe('Cannot go from A to B: an address is needed. From A you can go to: C.');
    expect(error.reasons).toEqual(['an address is needed']);
    expect((await failureOf(() => machine.transitionTo('A'))).reasons).toEqual(['no link leads from A to A']);
    expect([where(), log, machine.history]).toEqual(['A', [], []]);
  });

  it.each(['guard', 'action'])("gives the caller its %s's own error, and changes nothing", async (part) => {
    const { machine, log, where } = rig({
      A: (a, { B }) => (part === 'guard' ? a.linkTo(B, throwing(boom)) : a.linkTo(B).do(throwing(boom))),
      B: bare,
    });
    await machine.resetTo('A');
    machine.observe(loggingObserver(log));
    expect(await failureOf(() => machine.transitionTo('B'))).toBe(boom);
    expect(await failureOf(() => machine.tryTransitionTo('B'))).toBe(boom);
    expect([where(), log, machine.history]).toEqual(['A', [], []]);
  });

  it('runs several actions in order, up to the first that throws', async () => {
    const { machine, log } = rig({
      A: (a, { A }) =>
        a
          .linkTo(A)
          .do(() => log.push('one'))
          .do(throwing(boom))
          .do(() => log.push('three')),
    });
    await machine.resetTo('A');
    await failureOf(() => machine.transitionTo('A'));
    expect(log).toEqual(['one']);
  });

  it('stands when notifications throw: all of them run, and one error holds what they threw', async () => {
    const { machine, log, where } = rig({
      A: (a, { B }) => {
        a.linkTo(B);
        a.onLeave = throwing(boom);
      },
      B: (b, { C }) => {
        b.linkTo(C).auto();
        b.onEnter = throwing('text');
      },
      C: bare,
    });
    await machine.resetTo('A');
    const error = await failureOf(() => machine.transitionTo('B'));
    expect(error).toBeInstanceOf(NotificationError);
    expect(error.errors).toEqual([boom, 'text']);
    expect([where(), log]).toEqual(['C', ['B leave', 'C enter']]);
  });

  it('answers tryTransitionTo with whether it was made, but still refuses an unknown state', async () => {
    const { machine } = rig(pair);
    await machine.start('A');
    expect([await machine.tryTransitionTo('A'), await machine.tryTransitionTo('B')]).toEqual([false, true]);
    expect((await failureOf(() => machine.tryTransitionTo('Z'))).code).toBe('UNKNOWN_STATE');
  });
});

describeMachines('guards', (rig) => {
  it('are never cached', async () => {
    const { machine, switches } = rig({ A: (a, { A }) => a.linkTo(A, (s) => s.open) });
    await machine.start('A');
    expect(machine.canTransitionTo('A')).toBe(false);
    switches.open = true;
    expect(machine.canTransitionTo('A')).toBe(true);
  });

  it('are read once each by a move, whether it passes or not', async () => {
    const guards = [jest.fn(() => true), jest.fn((s: any) => s.open), jest.fn(() => true)] as const;
    const { machine, switches } = rig({
      A: (a, { B }) => a.linkTo(B, guards[0]).when(guards[1]).when(guards[2]),
      B: bare,
    });
    await machine.start('A');
    await failureOf(() => machine.transitionTo('B'));
    expect(guards.map((guard) => guard.mock.calls.length)).toEqual([1, 1, 1]);
    switches.open = true;
    await machine.transitionTo('B');
    expect(guards.map((guard) => guard.mock.calls.length)).toEqual([2, 2, 2]);
  });

  it('after the first false one give only reasons, and their errors are ignored', async () => {
    const { machine } = rig({
      A: (a, { A }) =>
        a
          .linkTo(A, () => false, 'first')
          .when(throwing(boom), 'second')
          .when(() => true, 'third')
          .when(() => false, 'fourth'),
    });
    await machine.start('A');
    expect(machine.whyNot('A')).toEqual(['first', 'fourth']);
    expect((await failureOf(() => machine.transitionTo('A'))).reasons).toEqual(['first', 'fourth']);
  });

  it('must not return a promise', async () => {
    const { machine, where } = rig({ A: (a, { B }) => a.linkTo(B, (() => Promise.reject(boom)) as any), B: bare });
    await machine.start('A');
    const error = await failureOf(() => machine.transitionTo('B'));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toMatch(/link from A to B returned a promise.*onRun/);
    expect(() => machine.activeTargetStates).toThrow(DefinitionError);
    expect(where()).toBe('A');
  });
});

describeMachines('starting and resetting', (rig) => {
  it('runs no hook and starts no timer when the machine is constructed', () => {
    const { log, clock } = rig({ A: (a, { A }) => a.linkTo(A).after(5) }, { activations: true });
    expect([log, clock.pending]).toEqual([[], 0]);
  });

  it('has empty lists, and refuses moves, before the start', async () => {
    const { machine } = rig(pair);
    const { allTargetStates, activeTargetStates, inactiveTargetStates, hierarchy, history } = machine;
    expect([allTargetStates, activeTargetStates, inactiveTargetStates, hierarchy, history].flat()).toEqual([]);
    expect(machine.permittedTriggers).toEqual([]);
    expect([machine.isStarted, machine.isFinal, machine.canGoBack, machine.canGoForward]).not.toContain(true);
    expect([machine.isIn('A'), machine.canTransitionTo('A')]).toEqual([false, false]);
    expect(machine.whyNot('A')).toEqual(['the machine has not started']);
    for (const act of [
      () => machine.currentState,
      () => machine.snapshot(),
      () => machine.transitionTo('A'),
      () => machine.tryTransitionTo('A'),
      () => machine.back(),
      () => machine.forward(),
      () => machine.tick(),
      () => machine.activate(),
    ]) {
      expect((await failureOf(act)).code).toBe('NOT_STARTED');
    }
  });

  it('starts with the enter notifications, and only once', async () => {
    const { machine, log, where } = rig(pair);
    machine.observe(loggingObserver(log));
    await machine.start('A');
    expect(log).toEqual(['observer transition', 'A enter', 'observer enter']);
    expect((await failureOf(() => machine.start('B'))).code).toBe('ALREADY_STARTED');
    expect([machine.isStarted, where()]).toEqual([true, 'A']);
  });

  it('resets with no link, no onLeave and no onEnter, and empties the history both ways', async () => {
    const { machine, log, where } = rig({ ...pair, C: bare });
    await machine.start('A');
    await machine.transitionTo('B');
    await machine.transitionTo('A');
    await machine.back();
    log.length = 0;
    machine.observe(loggingObserver(log));
    await machine.resetTo('C');
    expect([where(), log, machine.history]).toEqual(['C', ['observer reset'], []]);
    await machine.resetTo('B');
    expect(machine.canGoForward).toBe(false);
  });

  it('takes no auto link and runs no onRun on a reset, but starts the timers', async () => {
    const { machine, clock, log, where } = rig({
      A: (a, { B }) => {
        a.linkTo(B).auto();
        a.onRun = () => void log.push('run');
      },
      B: (b, { A }) => b.linkTo(A).after(5),
    });
    await machine.resetTo('A');
    expect([where(), log]).toEqual(['A', []]);
    await machine.resetTo('B');
    expect(clock.pending).toBe(1);
  });
});

describeMachines('the target lists', (rig) => {
  const fork: Graph = {
    A: (a, { B, C, D }) => {
      a.linkTo(C, (s) => s.c, 'needs c').do(({ switches }) => (switches.took = 'first'));
      a.linkTo(B, () => false, 'never');
      a.linkTo(C, (s) => s.other, 'needs other').do(({ switches }) => (switches.took = 'second'));
      a.linkTo(D, () => false).auto();
    },
    B: (b, { A }) => b.linkTo(A),
    C: bare,
    D: bare,
  };

  it("hold plain links' targets in declaration order, each once, and run nothing", async () => {
    const { machine, log, switches } = rig(fork, { switches: { other: true } });
    await machine.resetTo('A');
    expect(namesOf(machine.allTargetStates)).toEqual(['C', 'B']);
    expect(namesOf(machine.activeTargetStates)).toEqual(['C']);
    expect(namesOf(machine.inactiveTargetStates)).toEqual(['B']);
    expect(namesOf(machine.activeTargetsOf('B'))).toEqual(['A']);
    expect(['B', 'C', 'D'].map((name) => machine.canTransitionTo(name))).toEqual([false, true, false]);
    expect([log, switches]).toEqual([[], { other: true }]);
  });

  it('say why a target is refused', async () => {
    const { machine, switches } = rig(fork);
    await machine.resetTo('A');
    expect(machine.whyNot('C')).toEqual(['needs c', 'needs other']);
    expect(machine.whyNot('D')).toEqual(['the link from A to D is taken only by its auto']);
    switches.c = true;
    expect(machine.whyNot('C')).toEqual([]);
  });

  it('lead along the first of several active links', async () => {
    const { machine, switches } = rig(fork, { switches: { c: true, other: true } });
    await machine.resetTo('A');
    await machine.transitionTo('C');
    expect(switches.took).toBe('first');
  });

  it("prefer the state's own link, then its parent's, then anyState's", async () => {
    const took: string[] = [];
    const { machine, switches } = rig(
      {
        Parent: (parent, { End }) => parent.linkTo(End, (s) => s.level < 2).do(() => took.push('parent')),
        Child: (child, { Parent, End }) => {
          child.substateOf(Parent);
          child.linkTo(End, (s) => s.level < 1).do(() => took.push('own'));
        },
        End: bare,
      },
      { anyState: (any, { End }) => any.linkTo(End).do(() => took.push('any')) },
    );
    for (switches.level of [0, 1, 2]) {
      await machine.resetTo('Child');
      await machine.transitionTo('End');
    }
    expect(took).toEqual(['own', 'parent', 'any']);
  });

  it("hold anyState's links only in the states that from picks", async () => {
    const { machine } = rig(
      { A: bare, Inner: (inner, { A }) => inner.substateOf(A), B: bare, C: bare },
      {
        anyState: (any, { A, B, C }) => {
          any.from([A]).linkTo(B);
          any.from((state) => state.stateName === 'B').linkTo(C);
        },
      },
    );
    const targets = ['A', 'Inner', 'B', 'C'].map((name) => namesOf(machine.activeTargetsOf(name)));
    expect(targets).toEqual([['B'], ['B'], ['C'], []]);
  });

  it("are empty in a state marked final, out of which not even anyState's links or back lead", async () => {
    const { machine, log } = rig(
      { A: (a, { End }) => a.linkTo(End), End: (end) => end.markFinal() },
      { anyState: (any, { A }) => any.linkTo(A) },
    );
    await machine.start('A');
    machine.observe({ onFinal: () => log.push('final') });
    await machine.transitionTo('End');
    expect([machine.isFinal, machine.allTargetStates, machine.canGoBack]).toEqual([true, [], false]);
    expect(log.at(-1)).toBe('final');
    expect((await failureOf(() => machine.back())).reasons).toEqual(['End is final']);
    expect((await failureOf(() => machine.transitionTo('A'))).reasons).toEqual(['End is final']);
  });
});
