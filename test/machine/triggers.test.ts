import { InvalidTransitionError, trigger } from 'stateyard';
import { bare, describeMachines, type Graph, loggingObserver } from '../support/machines.js';
import { failureOf, throwing } from '../support/promises.js';

const boom = new Error('boom');
const Go = trigger('go');
const Pay = trigger<number>('pay');
const Pack = trigger('pack');

describeMachines('triggers', (rig) => {
  it('carry their payload to the filter, the action and the hooks', async () => {
    const { machine, log } = rig(
      {
        A: (a, { B }) =>
          a
            .linkTo(B)
            .on(Pay, (amount, s) => amount >= s.price)
            .do(({ payload }) => log.push(`paid ${payload}`)),
        B: (b) => (b.onEnter = (change) => log.push(`${change.firedBy(Pay)} ${change.firedBy(Go)} ${change.payload}`)),
      },
      { switches: { price: 5 } },
    );
    await machine.resetTo('A');
    expect((await failureOf(() => machine.fire(Pay, 4))).reasons).toEqual(['A does not take pay with this payload']);
    await machine.fire(Pay, 5);
    expect(log).toEqual(['paid 5', 'A leave', 'true false 5']);
  });

  it('are refused when nothing takes them, even with the name of one that is taken', async () => {
    const { machine } = rig({ A: (a, { A }) => a.linkTo(A, () => false, 'not yet').on(Go) });
    await machine.start('A');
    const error = await failureOf(() => machine.fire(Pack));
    expect(error).toBeInstanceOf(InvalidTransitionError);
    expect(error.message).toMatch(/Cannot fire pack in A.*ignoreTrigger/);
    expect((await failureOf(() => machine.fire(Go))).reasons).toEqual(['not yet']);
    const { reasons, message } = await failureOf(() => machine.fire(trigger('go')));
    expect(reasons).toEqual(['A does not take go']);
    expect(message).toContain('It takes another trigger of that name');
    expect((await failureOf(() => machine.fire('go' as any))).message).toMatch(/triggerFor/);
  });

  it('go to onUnhandled instead, if there is one', async () => {
    const heard: unknown[] = [];
    const { machine } = rig({ A: bare }, { onUnhandled: (fired, { payload }) => heard.push(fired, payload) });
    await machine.start('A');
    await machine.fire(Pay, 3);
    expect(heard).toEqual([Pay, 3]);
    expect(machine.canFire(Pay)).toBe(false);
  });

  it("try links, reactions and ignores in declaration order, then the parent's, then anyState's", async () => {
    const { machine, log } = rig(
      {
        Parent: (parent) =>
          parent.reactTo(
            Pay,
            () => log.push('parent'),
            (amount) => amount < 5,
          ),
        A: (a, { Parent, A }) => {
          a.substateOf(Parent);
          a.ignoreTrigger(Pay, (amount) => amount < 2);
          a.linkTo(A).on(Pay, (amount) => amount < 3);
          a.reactTo(
            Pay,
            () => log.push('reaction'),
            (amount) => amount < 4,
          );
        },
        B: bare,
      },
      { anyState: (any, { B }) => any.linkTo(B).on(Pay) },
    );
    await machine.resetTo('A');
    for (const amount of [1, 2, 3, 4, 5]) await machine.fire(Pay, amount);
    expect(log).toEqual(['A leave', 'A enter', 'reaction', 'parent', 'A leave', 'Parent leave', 'B enter']);
  });

  it("notify no observer of a reaction, and give the caller the reaction's own error", async () => {
    const { machine, log } = rig({ A: (a) => [a.reactTo(Go, bare), a.reactTo(Pack, throwing(boom))] });
    await machine.resetTo('A');
    machine.observe(loggingObserver(log));
    await machine.fire(Go);
    expect(await failureOf(() => machine.fire(Pack))).toBe(boom);
    expect(log).toEqual([]);
  });

  it('can be asked about, and a query without a payload skips the filters', async () => {
    const { machine } = rig({
      A: (a, { A }) => {
        a.linkTo(A).on(Pay, (amount) => amount > 0);
        a.linkTo(A, () => false, 'not yet').on(Go);
        a.reactTo(Pack, throwing(boom));
      },
    });
    await machine.start('A');
    expect(machine.permittedTriggers).toEqual([Pay, Pack]);
    expect([machine.canFire(Pay), machine.canFire(Pay, 0), machine.canFire(Pay, 1)]).toEqual([true, false, true]);
    expect([machine.whyNot(Pay), machine.whyNot(Go)]).toEqual([[], ['not yet']]);
    expect(machine.allTargetStates).toEqual([]);
  });

  it('are found by name, in any state', () => {
    const { machine } = rig(
      { A: bare, B: (b) => b.ignoreTrigger(Pack) },
      { anyState: (any, { A }) => any.linkTo(A).on(Go) },
    );
    expect(machine.triggerFor(' PACK ')).toBe(Pack);
    expect(machine.triggerFor('go')).toBe(Go);
    expect(() => machine.triggerFor('pck')).toThrow('No trigger is named "pck". Did you mean pack?');
  });
});

describeMachines('onAll', (rig) => {
  const graph: Graph = {
    Open: (open, { Shipped, Open }) => {
      open.linkTo(Shipped, (s) => !s.held, 'it is held').onAll(Go, Pack);
      open.linkTo(Open);
    },
    Inner: (inner, { Open, Inner }) => [inner.substateOf(Open), inner.linkTo(Inner)],
    Shipped: bare,
  };

  it.each([
    [Go, Pack],
    [Pack, Go],
  ])('waits for each trigger, in any order, and takes repeats', async (first, second) => {
    const { machine, where } = rig(graph);
    await machine.start('Open');
    await machine.fire(first);
    await machine.fire(first);
    expect(where()).toBe('Open');
    await machine.fire(second);
    expect(where()).toBe('Shipped');
  });

  it.each([
    ['Open', 'Open'],
    ['Inner', 'Shipped'],
  ])('counts for one visit of its own state: re-entering %s leads to %s', async (name, end) => {
    const { machine, where } = rig(graph);
    await machine.start(name);
    await machine.fire(Go);
    await machine.transitionTo(name);
    await machine.fire(Pack);
    expect(where()).toBe(end);
  });

  it('refuses the last trigger while a guard is false, and keeps the others', async () => {
    const { machine, switches, where } = rig(graph, { switches: { held: true } });
    await machine.start('Open');
    await machine.fire(Go);
    expect((await failureOf(() => machine.fire(Pack))).reasons).toEqual(['it is held']);
    switches.held = false;
    await machine.fire(Pack);
    expect(where()).toBe('Shipped');
  });

  it('does not count a refused last trigger because another link has taken it', async () => {
    const { machine, switches, where } = rig({
      A: (a, { B }) => [a.linkTo(B, (s) => s.ready).onAll(Go, Pack), a.linkTo(B).onAll(Pay, Pack)],
      B: bare,
    });
    await machine.start('A');
    await machine.fire(Go);
    await machine.fire(Pack);
    switches.ready = true;
    await machine.fire(Go);
    expect(where()).toBe('A');
    await machine.fire(Pack);
    expect(where()).toBe('B');
  });

  it('refuses two triggers with one name, which a snapshot could not tell apart', () => {
    expect(() => rig({ A: (a, { A }) => a.linkTo(A).onAll(Go, trigger('go')) })).toThrow(/two triggers named go/);
  });
});
