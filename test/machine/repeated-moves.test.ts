import { FollowUpError, NotificationError } from 'stateyard';
import { describeMachines, type Graph, loggingObserver, namesOf } from '../support/machines.js';
import { failureOf } from '../support/promises.js';

const boom = new Error('boom');

// A machine plans a move once and then repeats the plan, so each rule must hold after the first time too.
describeMachines('a move that was made before', (rig) => {
  const graph: Graph = {
    A: (a, { B }) =>
      a.linkTo(B, (s) => (s.guard ? s.guard() : true), 'shut').do((change) => change.switches.action?.(change)),
    B: (b, { A }) => {
      const { onEnter } = b;
      b.onEnter = (change) => (onEnter!(change), change.switches.enter?.(change));
      b.linkTo(A);
    },
  };

  async function warm(historyLimit?: number) {
    const made = rig(graph, { historyLimit });
    const { A, B } = made.classes;
    await made.machine.start(A);
    for (const target of [B, A, B, A, B, A]) await made.machine.transitionTo(target);
    made.log.length = 0;
    return { ...made, A, B };
  }

  it('reads its guard once, and is refused by it', async () => {
    const { machine, switches, log, B } = await warm();
    let reads = 0;
    switches.guard = () => ++reads > 1;
    expect(await failureOf(() => machine.transitionTo(B))).toMatchObject({ reasons: ['shut'] });
    expect([reads, log]).toEqual([1, []]);
    await machine.transitionTo(B);
    expect([reads, log]).toEqual([2, ['A leave', 'B enter']]);
  });

  it('is refused by its action, whose follow-ups are dropped, and tells no subscriber', async () => {
    const { machine, switches, where, B } = await warm();
    let told = 0;
    machine.subscribe(() => told++);
    switches.action = (change: any) => {
      change.transitionTo(B);
      throw boom;
    };
    expect(await failureOf(() => machine.transitionTo(B))).toBe(boom);
    expect([where(), told]).toEqual(['A', 1]);
  });

  it('stands when a notification throws, and the next move does not hear of that', async () => {
    const { machine, switches, where, A, B } = await warm();
    switches.enter = () => {
      throw boom;
    };
    expect(await failureOf(() => machine.transitionTo(B))).toBeInstanceOf(NotificationError);
    await machine.transitionTo(A);
    expect(where()).toBe('A');
  });

  it('runs its follow-ups, and raises their failure', async () => {
    const { machine, switches, log, A, B } = await warm();
    switches.enter = (change: any) => (change.transitionTo(A), change.transitionTo(A));
    expect(await failureOf(() => machine.transitionTo(B))).toBeInstanceOf(FollowUpError);
    expect(log).toEqual(['A leave', 'B enter', 'B leave', 'A enter']);
  });

  it('tells an observer and a subscriber that have come since', async () => {
    const { machine, log, A, B } = await warm();
    let seen: string | undefined;
    machine.subscribe(({ state }) => (seen = state?.stateName));
    await machine.transitionTo(B);
    expect(seen).toBe('B');
    machine.observe(loggingObserver(log));
    await machine.transitionTo(A);
    expect(log).toContain('observer enter');
  });

  it('is refused after dispose', async () => {
    const { machine, B } = await warm();
    await machine.dispose();
    expect(await failureOf(() => machine.transitionTo(B))).toMatchObject({ code: 'DISPOSED' });
  });

  it('is no endless loop, however often it is given', async () => {
    const { machine, where, A, B } = await warm();
    for (let i = 0; i <= 10_002; i++) await machine.transitionTo(i % 2 ? A : B);
    expect(where()).toBe('B');
  });

  it('keeps a history that has gone past its limit in order, back and on again', async () => {
    const { machine, A, B } = await warm(4);
    for (let i = 0; i < 3; i++) await machine.back();
    expect(namesOf(machine.history)).toEqual(['A']);
    for (const target of [A, B, A, B]) await machine.transitionTo(target);
    expect(namesOf(machine.history)).toEqual(['B', 'A', 'B', 'A']);
  });
});
