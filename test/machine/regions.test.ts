import {
  DefinitionError,
  ManualStateProvider,
  ParallelState,
  SnapshotError,
  type StateChange,
  Step,
  trigger,
  Wizard,
} from 'stateyard';
import { deserialize, serialize } from 'stateyard/store';
import {
  bare,
  describeMachines,
  type Graph,
  inside,
  namesOf,
  type Options,
  parallel,
  syncRig,
} from '../support/machines.js';
import { failureOf, throwing } from '../support/promises.js';

const [Both, StepA, StepB, Quit, Other] = ['both', 'step a', 'step b', 'quit', 'other'].map((name) => trigger(name));
const boom = new Error('boom');

/** Out → P, whose regions are A (A1 → A2) and B (B1 → B2). `more` declares more for some of them. */
function graphWith(more: Graph = {}): Graph {
  const base: Graph = {
    Out: (out, { P, B2 }) => [out.linkTo(P), out.linkTo(B2)],
    P: parallel('A B', (p, { Out }) => p.linkTo(Out).on(Quit!)),
    A: inside('P', (a, { A1 }) => a.startIn(A1)),
    A1: inside('A', (a, { A2 }) => [a.linkTo(A2), a.linkTo(A2).on(Both!), a.linkTo(A2).on(StepA!)]),
    A2: inside('A'),
    B: inside('P', (b, { B1 }) => b.startIn(B1, { resume: true })),
    B1: inside('B', (b, { B2 }) => [b.linkTo(B2), b.linkTo(B2).on(Both!), b.linkTo(B2).on(StepB!)]),
    B2: inside('B'),
  };
  for (const [name, construct] of Object.entries(more)) {
    const usual = base[name] ?? bare;
    const both: Graph[string] = (state, classes) => [construct(state, classes), usual(state, classes)];
    base[name] = Object.assign(both, usual, construct);
  }
  return base;
}

const final: Graph[string] = (state) => state.markFinal();

describeMachines('regions', (rig) => {
  async function started(more?: Graph, options?: Options, first = 'P') {
    const made = rig(graphWith(more), options);
    await made.machine.start(first);
    made.log.length = 0;
    return { ...made, told: () => made.log.splice(0).join(', ') };
  }

  describe('entering and leaving', () => {
    it('goes in declaration order, and in reverse', async () => {
      const { machine, told } = await started({}, {}, 'Out');
      await machine.transitionTo('P');
      expect(told()).toBe('Out leave, P enter, A enter, A1 enter, B enter, B1 enter');
      await machine.fire(Quit!);
      expect(told()).toBe('B1 leave, B leave, A1 leave, A leave, P leave, Out enter');
    });

    it('starts the other regions as usual when a link, start or resetTo names one', async () => {
      const { machine, leaves } = await started({}, {}, 'A2');
      expect(leaves()).toBe('A2 B1');
      await machine.resetTo('Out');
      await machine.transitionTo('B2');
      expect(leaves()).toBe('A1 B2');
      await machine.resetTo('A2');
      expect(leaves()).toBe('A2 B1');
    });

    it("moves only the target's region, even by a link of the parallel state or of anyState", async () => {
      const { machine, told } = await started(
        { P: (p, { A2 }) => p.linkTo(A2).on(Other!) },
        { anyState: (any, { B }) => any.linkTo(B) },
      );
      await machine.fire(Other!);
      expect(told()).toBe('A1 leave, A2 enter');
      await machine.transitionTo('B');
      expect(told()).toBe('B1 leave, B1 enter');
    });

    it('starts all regions again by a link from inside to the parallel state, which is not left', async () => {
      const { machine, told } = await started({ A2: (a, { P }) => a.linkTo(P) }, {}, 'A2');
      await machine.transitionTo('P');
      expect(told()).toBe('B1 leave, B leave, A2 leave, A leave, A enter, A1 enter, B enter, B1 enter');
    });

    it('resumes each region that asks for it', async () => {
      const { machine, leaves } = await started();
      for (const expected of ['A1 B1', 'A1 B2', 'A1 B2']) {
        await machine.fire(Quit!);
        await machine.transitionTo('P');
        expect(leaves()).toBe(expected);
        await machine.fire(Both!);
      }
    });

    it('keeps the order of regions when a link turns parents and children round', async () => {
      const { machine, told } = await started({
        P: (p, { P }) => p.linkTo(P).notifying({ leave: 'parent-first', enter: 'child-first' }),
      });
      await machine.transitionTo('P');
      expect(told()).toBe(
        'P leave, B leave, B1 leave, A leave, A1 leave, A1 enter, A enter, B1 enter, B enter, P enter',
      );
    });

    it('activates in the order of entering, and deactivates in reverse', async () => {
      const { machine, told } = await started({}, { activations: true });
      await machine.fire(StepA!);
      told();
      await machine.deactivate();
      expect(told()).toBe('B1 deactivate, B deactivate, A2 deactivate, A deactivate, P deactivate');
      await machine.activate();
      expect(told()).toBe('P activate, A activate, A2 activate, B activate, B1 activate');
    });
  });

  describe('queries', () => {
    it('answer for all regions', async () => {
      const { machine, where } = await started();
      expect([where(), namesOf(machine.hierarchy), namesOf(machine.view.states)]).toEqual(['P', ['P'], ['A1', 'B1']]);
      expect(['P', 'A', 'B1', 'B2'].map((name) => machine.isIn(name))).toEqual([true, true, true, false]);
      expect(namesOf(machine.activeTargetStates)).toEqual(['A2', 'B2']);
      expect(machine.permittedTriggers).toEqual([Both, StepA, StepB, Quit]);
    });

    it('tick each state once, in the order of entering', async () => {
      const ticked: string[] = [];
      const ticks: Graph[string] = (state) => (state.onTick = () => ticked.push(state.stateName));
      const { machine } = await started({ B1: ticks, A1: ticks, P: ticks, B: ticks });
      await machine.tick();
      expect(ticked).toEqual(['P', 'A1', 'B', 'B1']);
    });

    it('give the reason of a whileIn, until the other region is there', async () => {
      const { machine } = await started({
        A2: (a, { A1, B2, Out }) => [a.linkTo(A1).whileIn(B2), a.linkTo(Out).whileIn(B2, 'B is behind')],
      });
      await machine.fire(StepA!);
      expect([machine.whyNot('A1'), machine.whyNot('Out')]).toEqual([['the machine is not in B2'], ['B is behind']]);
      await machine.fire(StepB!);
      expect(namesOf(machine.activeTargetStates)).toEqual(['A1', 'Out']);
    });
  });

  describe('a trigger', () => {
    it('does each step for all links before the next, and observers hear of each link', async () => {
      const { machine, log, told } = await started({
        A1: (a, { A2 }) =>
          a
            .linkTo(A2)
            .on(Both!)
            .do(() => log.push('A action')),
        B1: (b, { B2 }) =>
          b
            .linkTo(B2)
            .on(Both!)
            .do(() => log.push('B action')),
      });
      const hear = (hook: string) => (change: StateChange<any>) =>
        log.push(`${hook} ${change.from!.stateName}>${change.to.stateName}`);
      machine.observe({ onLeave: hear('leave'), onTransition: hear('transition'), onEnter: hear('enter') });
      await machine.fire(Both!);
      expect(told().split(', ')).toEqual([
        ...['A action', 'B action', 'leave B1>B2', 'leave A1>A2', 'B1 leave', 'A1 leave'],
        ...['transition A1>A2', 'transition B1>B2', 'A2 enter', 'B2 enter', 'enter A1>A2', 'enter B1>B2'],
      ]);
      await machine.fire(Quit!);
      expect(log).toContain('enter P>Out');
    });

    it('reaches the parallel state only if no region takes it', async () => {
      const { machine, leaves } = await started({ P: (p, { Out }) => p.linkTo(Out).on(StepB!) });
      await machine.fire(StepB!);
      expect(leaves()).toBe('A1 B2');
      await machine.fire(StepB!);
      expect(leaves()).toBe('Out');
    });

    it.each([
      ['A1', 'Out'],
      ['B1', 'A2 B1'],
    ])('takes the earlier of two links that leave the same state: %s leads out', async (name, expected) => {
      const { machine, leaves } = await started({ [name]: (state, { Out }) => state.linkTo(Out).on(Both!) });
      await machine.fire(Both!);
      expect(leaves()).toBe(expected);
    });

    it.each<[string, Graph[string]]>([
      ['guard', (b, { B2 }) => b.linkTo(B2, throwing(boom)).on(Both!)],
      ['action', (b, { B2 }) => b.linkTo(B2).on(Both!).do(throwing(boom))],
      ['reaction', (b) => b.reactTo(Both, throwing(boom))],
    ])("moves no region if another's %s throws", async (_, B1) => {
      const { machine, leaves, log } = await started({ B1 });
      expect(await failureOf(() => machine.fire(Both!))).toBe(boom);
      expect([leaves(), log]).toEqual(['A1 B1', []]);
    });

    it('counts towards an onAll in one region while it moves another', async () => {
      const { machine, leaves } = await started({ B2: (b, { B1 }) => b.linkTo(B1).onAll(StepA!, Other!) }, {}, 'B2');
      await machine.fire(StepA!);
      expect(leaves()).toBe('A2 B2');
      await machine.fire(Other!);
      expect(leaves()).toBe('A2 B1');
    });
  });

  describe('ending', () => {
    const done: Graph = { A2: final, B2: final, P: (p, { End }) => p.linkTo(End).onDone(), End: bare };

    it("ends one region, where the parallel state's links and back still apply", async () => {
      const { machine, leaves } = await started({ ...done, A: (a, { A1 }) => a.linkTo(A1).on(Other!) });
      await machine.fire(StepA!);
      expect([leaves(), machine.isFinal, machine.canGoBack]).toEqual(['A2 B1', false, true]);
      expect([machine.canFire(Other!), machine.canFire(Quit!)]).toEqual([false, true]);
    });

    it('takes onDone once every region has ended, and back leads to before the last move', async () => {
      const { machine, leaves } = await started(done);
      await machine.fire(StepA!);
      await machine.fire(StepB!);
      expect(leaves()).toBe('End');
      expect(namesOf(machine.history)).toEqual(['A1', 'B1']);
    });

    it('counts a parallel region as ended when all of its own are', async () => {
      const { machine, leaves } = rig({
        P: parallel('Q C', (p, { End }) => p.linkTo(End).onDone()),
        Q: inside('P', parallel('X Y')),
        X: inside('Q', final),
        Y: inside('Q', (y, { Y2 }) => y.linkTo(Y2)),
        Y2: inside('Y', final),
        C: inside('P', final),
        End: bare,
      });
      await machine.start('P');
      expect(leaves()).toBe('X Y C');
      await machine.transitionTo('Y2');
      expect(leaves()).toBe('End');
    });
  });

  describe('history', () => {
    it('undoes the last move in the regions that it moved, and redoes it by one plain link', async () => {
      const { machine, leaves, told } = await started();
      await machine.fire(StepA!);
      await machine.fire(StepB!);
      told();
      await machine.back();
      expect([leaves(), told()]).toEqual(['A2 B1', 'B2 leave, B1 enter']);
      await machine.forward();
      expect(leaves()).toBe('A2 B2');
    });

    it('has links that were taken together as one move, which no one link redoes', async () => {
      const { machine, leaves } = await started();
      await machine.fire(Both!);
      expect(namesOf(machine.history)).toEqual(['P']);
      await machine.back();
      expect([leaves(), machine.canGoForward]).toEqual(['A1 B1', false]);
      expect((await failureOf(() => machine.forward())).reasons).toEqual(['no one plain link redoes the move']);
    });

    it('returns into all regions as they were left', async () => {
      const { machine, leaves } = await started({}, {}, 'A2');
      await machine.fire(Quit!);
      await machine.back();
      expect(leaves()).toBe('A2 B1');
    });
  });

  describe('time', () => {
    it("runs a region's timer on while another region moves", async () => {
      const { machine, clock, leaves } = await started({ B1: (b, { B2 }) => b.linkTo(B2).after(100) });
      await clock.advanceAsync(60);
      await machine.fire(StepA!);
      await clock.advanceAsync(40);
      expect(leaves()).toBe('A2 B2');
    });

    it("lets anyState hold one region, and not the others' auto links", async () => {
      const { machine, leaves } = await started(
        { A1: (a, { A2 }) => a.linkTo(A2).auto(), B1: (b, { B2 }) => b.linkTo(B2).auto() },
        { anyState: (any, { A1 }) => any.linkTo(A1, ({ free }: any) => !free).auto() },
      );
      expect(leaves()).toBe('A1 B2');
      await machine.setSwitches({ free: true });
      expect(leaves()).toBe('A2 B2');
    });
  });

  describe('snapshots', () => {
    it('keep the regions and the history, as format 2', async () => {
      const { machine } = await started();
      await machine.fire(Both!);
      const snapshot = deserialize(serialize(machine.snapshot()));
      expect(snapshot).toMatchObject({ format: 2, state: 'P' });
      const later = await started({}, {}, 'Out');
      await later.machine.restore(snapshot);
      expect(later.leaves()).toBe('A2 B2');
      await later.machine.back();
      expect(later.leaves()).toBe('A1 B1');
    });

    it('are format 1 until a state or the history is inside a parallel state', async () => {
      const { machine } = await started({}, {}, 'Out');
      expect(machine.snapshot().format).toBe(1);
      await machine.transitionTo('P');
      await machine.fire(Quit!);
      expect(machine.snapshot()).toMatchObject({ format: 2, state: 'Out' });
    });

    it('start a region that they lack as after resetTo', async () => {
      const old = syncRig({ A2: bare });
      old.machine.start('A2');
      const onRun = throwing(boom);
      const { machine, leaves, log, clock } = await started(
        {
          B1: (b, { B2, Out }) => [Object.assign(b, { onRun }), b.linkTo(B2).after(5), b.linkTo(Out).onError()],
          P: (p) => p.reactTo(Other, bare),
        },
        {},
        'Out',
      );
      await machine.restore(old.machine.snapshot());
      expect([leaves(), log]).toEqual(['A2 B1', []]);
      await clock.advanceAsync(5);
      expect(leaves()).toBe('A2 B2');
    });

    it('are renamed by a migration, and refused if their states cannot be current together', async () => {
      const snapshot = (await started()).machine.snapshot();
      const renaming = (rename: Record<string, string>) =>
        started({}, { version: 2, migrations: { 1: () => ({ rename }) } });
      const moved = await renaming({ B1: 'B2' });
      await moved.machine.restore(snapshot);
      expect(moved.leaves()).toBe('A1 B2');

      const { machine } = await renaming({ B1: 'A2' });
      const error = await failureOf(() => machine.restore(snapshot));
      expect(error).toBeInstanceOf(SnapshotError);
      expect(error.message).toMatch(/cannot be in A1 and A2 at once/);
    });
  });
});

describe('a graph with regions', () => {
  it.each<[string, Graph, RegExp, Options?]>([
    [
      'a link from one region to another',
      { A1: (a, { B2 }) => a.linkTo(B2) },
      /A1 links to B2, from the region A of P to the region B\. Fire/,
    ],
    ['onRun on a parallel state', { P: (p) => (p.onRun = bare) }, /P is a parallel state, so its onRun.*Move onRun/],
    ['startIn on a parallel state', { P: (p, { A }) => p.startIn(A) }, /P is a parallel state.*Move startIn/],
    ['a substate that is no region', { C: inside('P') }, /C is a substate of P, whose regions do not list it/],
    ['a region that is no substate', { Q: parallel('Out') }, /Q has the region Out.*substateOf\(Q\) in Out/],
    ['a region that is not loaded', { Q: parallel('Missing') }, /Q has the region undefined.*import cycle/],
    ['a region that is listed twice', { Q: parallel('C C'), C: inside('Q') }, /lists the region C twice/],
    ['no regions', { Q: parallel('') }, /Q is a parallel state with no regions/],
    ['onDone elsewhere', { A: (a, { Out }) => a.linkTo(Out).onDone() }, /from A to Out calls onDone.*ParallelState/],
    [
      'onDone in anyState',
      {},
      /from anyState to Out calls onDone/,
      { anyState: (any, { Out }) => any.linkTo(Out).onDone() },
    ],
    [
      'whileIn with no state',
      { A: (a, { Out, Missing }) => a.linkTo(Out).whileIn(Missing) },
      /A has a link whileIn undefined/,
    ],
    ['stateField', {}, /P is a parallel state, but stateField.*snapshots/, { stateField: 'status' }],
  ])('is refused for %s', async (_, more, message, options = {}) => {
    const error = await failureOf(() => syncRig(graphWith(more), options));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toMatch(message);
  });

  it('is refused in a wizard, with a pointer to Hub', () => {
    class Both extends ParallelState<object> {
      constructor() {
        super();
        this.regions(One);
      }
    }
    class One extends Step<object> {
      constructor() {
        super();
        this.substateOf(Both);
      }
    }
    const provider = new ManualStateProvider<object>([Both, One]);
    expect(() => new Wizard(provider, {}, { first: One })).toThrow(/Both is a parallel state.*use a Hub/);
  });

  it('stays right through more positions than it keeps', () => {
    const flips = Array.from({ length: 9 }, (_, n) => trigger(`flip ${n}`));
    const graph: Graph = { P: parallel(flips.map((_, n) => `R${n}`).join(' ')) };
    flips.forEach((flip, n) => {
      graph[`R${n}`] = inside('P', (region, classes) => region.startIn(classes[`Off${n}`]));
      graph[`Off${n}`] = inside(`R${n}`, (off, classes) => off.linkTo(classes[`On${n}`]).on(flip));
      graph[`On${n}`] = inside(`R${n}`, (on, classes) => on.linkTo(classes[`Off${n}`]).on(flip));
    });
    const { machine, leaves } = syncRig(graph);
    machine.start('P');
    // A Gray code visits each of the 512 positions once.
    for (let step = 1; step < 1024; step++) {
      machine.fire(flips[Math.min(Math.log2(step & -step), 8)]!);
      const code = (step % 512) ^ ((step % 512) >> 1);
      expect(leaves()).toBe(flips.map((_, n) => `${code & (1 << n) ? 'On' : 'Off'}${n}`).join(' '));
    }
  });
});
