import { trigger } from 'stateyard';
import { bare, describeMachines, type Graph, loggingObserver, namesOf } from '../support/machines.js';
import { failureOf } from '../support/promises.js';

const Skip = trigger('skip');
const line: Graph = {
  A: (a, { B }) => a.linkTo(B, (s) => !s.shut, 'the way is shut').do(({ switches }) => switches.crossings++),
  B: (b, { B, C }) => {
    b.linkTo(C);
    b.linkTo(B);
    b.linkTo(C).on(Skip);
  },
  C: bare,
};

describeMachines('back and forward', (rig) => {
  async function walked(graph: Graph, route: string, options = {}) {
    const result = rig(graph, { switches: { crossings: 0 }, ...options });
    const [first, ...rest] = route.split(' ');
    await result.machine.start(first!);
    for (const name of rest) await result.machine.transitionTo(name);
    result.log.length = 0;
    return result;
  }

  it('goes back without a link, with the notifications, to the same instance', async () => {
    const { machine, log } = await walked(line, 'A B C');
    const [, b] = machine.history;
    expect(namesOf(machine.history)).toEqual(['A', 'B']);
    machine.observe(loggingObserver(log));
    await machine.back();
    expect(machine.currentState).toBe(b);
    expect(log).toEqual(['observer leave', 'C leave', 'observer transition', 'B enter', 'observer enter']);
  });

  it('refuses both with nothing to go to', async () => {
    const { machine } = await walked(line, 'A');
    expect([machine.canGoBack, machine.canGoForward]).toEqual([false, false]);
    expect((await failureOf(() => machine.back())).reasons).toEqual(['the history is empty']);
    expect((await failureOf(() => machine.forward())).code).toBe('INVALID_TRANSITION');
  });

  it('goes forward along links, so guards and actions apply', async () => {
    const { machine, switches, where } = await walked(line, 'A B C');
    await machine.back();
    await machine.back();
    switches.shut = true;
    expect(machine.canGoForward).toBe(false);
    expect((await failureOf(() => machine.forward())).reasons).toEqual(['the way is shut']);
    switches.shut = false;
    await machine.forward();
    await machine.forward();
    expect([where(), switches.crossings, namesOf(machine.history)]).toEqual(['C', 2, ['A', 'B']]);
  });

  it('cannot go forward where only a trigger leads', async () => {
    const { machine } = await walked({ A: (a, { B }) => a.linkTo(B).on(Skip), B: bare }, 'A');
    await machine.fire(Skip);
    await machine.back();
    expect(machine.canGoForward).toBe(false);
  });

  it('goes forward along a link to a parent that starts in the state', async () => {
    const { machine, where } = await walked(
      { A: (a, { P }) => a.linkTo(P), P: (p, { C }) => p.startIn(C), C: (c, { P }) => c.substateOf(P) },
      'A P',
    );
    await machine.back();
    await machine.forward();
    expect(where()).toBe('C');
  });

  it('drops the forward trail on any other move, and does not record a self-link', async () => {
    const { machine } = await walked(line, 'A B C');
    await machine.back();
    await machine.transitionTo('B');
    expect([machine.canGoForward, namesOf(machine.history)]).toEqual([false, ['A']]);
  });

  it('records neither a transient state nor one that an auto link left', async () => {
    const { machine, where } = await walked(
      {
        A: (a, { Work }) => a.linkTo(Work),
        Work: (work, { Passing }) => {
          work.linkTo(Passing);
          work.onRun = bare;
        },
        Passing: (passing, { B }) => passing.linkTo(B).auto(),
        B: bare,
      },
      'A Work',
    );
    expect([where(), namesOf(machine.history)]).toEqual(['B', ['A']]);
  });

  it('does not lead back to the very state in which a detour began and ended', async () => {
    const { machine } = await walked(
      {
        First: (first, { A }) => first.linkTo(A),
        A: (a, { Work }) => a.linkTo(Work),
        Work: (work, { A }) => {
          work.linkTo(A);
          work.onRun = bare;
        },
      },
      'First A Work',
    );
    expect(namesOf(machine.history)).toEqual(['First']);
  });

  it('forgets all at a oneWay link', async () => {
    const { machine } = await walked({ ...line, B: (b, { C }) => b.linkTo(C).oneWay() }, 'A B C');
    expect([machine.history, machine.canGoBack]).toEqual([[], false]);
  });

  it.each([
    [undefined, 100],
    [0, 0],
    [3, 3],
    [Infinity, 250],
  ])('with the limit %s keeps the last %i', async (historyLimit, kept) => {
    const ring: Graph = { A: (a, { B }) => a.linkTo(B), B: (b, { C }) => b.linkTo(C), C: (c, { A }) => c.linkTo(A) };
    const route = Array.from({ length: 251 }, (_, index) => 'ABC'[index % 3]!);
    const { machine } = await walked(ring, route.join(' '), { historyLimit });
    expect(namesOf(machine.history)).toEqual(route.slice(250 - kept, 250));
    let steps = 0;
    for (; machine.canGoBack; steps++) await machine.back();
    expect(steps).toBe(kept);
  });
});
