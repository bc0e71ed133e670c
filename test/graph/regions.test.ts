import { trigger } from 'stateyard';
import { explore, toDot, validate } from 'stateyard/graph';
import { problemsOf } from './checks.js';
import { order } from './samples.js';
import { regions } from './shapes.js';
import { bare, exit, final, inside, machineOf, parallel, type Pen, type Sketch, to } from './sketch.js';

const go = trigger('go');
const YES_NO = [true, false];

/** Two regions, each of which goes from its first state to a final one. */
function pair(changes: Sketch = {}): Sketch {
  return {
    P: parallel(['A', 'B'], (pen) => pen.linkTo('Done').onDone()),
    A: inside('P', (pen) => pen.startIn('A1')),
    A1: inside('A', to('A2')),
    A2: inside('A', final),
    B: inside('P', (pen) => pen.startIn('B1')),
    B1: inside('B', to('B2')),
    B2: inside('B', final),
    Done: final,
    ...changes,
  };
}
const unawaited = parallel(['A', 'B']);

describe('validate, with regions', () => {
  it('finds nothing in a sound machine, wherever it is entered', () => {
    expect(validate(order(), { start: 'Cart' })).toEqual([]);
    expect(problemsOf(pair(), { start: 'A1' })).toEqual([]);
    expect(problemsOf(pair({ Start: to('B1') }), { start: 'Start' })).toEqual([]);
  });

  it('finds a region that can never end under an onDone, and reports nothing that follows from it', () => {
    expect(validate(machineOf(pair({ B2: inside('B', to('B1')) })), { start: 'P' })).toEqual([
      {
        code: 'region-never-ends',
        state: 'B',
        message: expect.stringContaining('the onDone link of P is never taken'),
      },
    ]);
    expect(problemsOf(pair({ B1: inside('B') }))).toEqual(['region-never-ends B', 'unreachable B2']);
  });

  it('finds a dead end in a region that is waited for', () => {
    expect(problemsOf(pair({ B1: inside('B', to('B2', 'Failed')), Failed: inside('B') }))).toEqual(['dead-end Failed']);
  });

  it('lets a region rest or loop while another leads out', () => {
    for (const B2 of [inside('B'), inside('B', to('B1'))]) {
      expect(problemsOf(pair({ P: unawaited, A2: inside('A', to('Done')), B2 }))).toEqual([]);
    }
  });

  it('takes a parallel state with no way out for an end, once its regions have ended', () => {
    expect(problemsOf(pair({ P: unawaited }))).toEqual(['unreachable Done']);
  });

  it("follows a parent's trigger that a region takes first, and anyState's from a region's final state", () => {
    const P = parallel(['A', 'B'], (pen) => pen.linkTo('Done').on(go));
    const [A1, B1] = [inside('A', (pen) => pen.linkTo('A2').on(go)), inside('B', (pen) => pen.linkTo('B2').on(go))];
    expect(problemsOf(pair({ P, A1, B1 }))).toEqual([]);
    expect(problemsOf(pair({ Out: exit }), { any: (any) => any.from('A2').linkTo('Out').on(go) })).toEqual([]);
  });

  it('finds an onDone behind one with no guard', () => {
    const P = parallel(['A', 'B'], (pen) => [pen.linkTo('Done').onDone(), pen.linkTo('Done').onDone()]);
    expect(problemsOf(pair({ P }))).toEqual(['shadowed-link P']);
  });
});

describe('explore, with regions', () => {
  const explored = (sketch: Sketch) => explore(machineOf(sketch), { start: 'P', values: { ok: YES_NO } });

  it('finds a gap in one region, moves one region after another, and says what it did not check', () => {
    expect(explored(pair({ B1: inside('B', (pen) => pen.linkTo('B2', (s) => s.ok)) }))).toEqual({
      stuck: [{ state: 'B1', switches: { ok: false }, path: ['P', 'B1'] }],
      neverActive: [],
      routes: [{ switches: { ok: true }, path: ['P', 'A1', 'A2', 'P', 'B1', 'B2', 'P', 'Done'] }],
      unchecked: [
        { code: 'regions', state: 'P', message: expect.stringContaining('(A, B) were explored one at a time') },
      ],
    });
  });

  it('finds a gap among the onDone links', () => {
    const P = parallel(['A', 'B'], (pen) => pen.linkTo('Done', (s) => s.ok).onDone());
    expect(explored(pair({ P })).stuck).toMatchObject([{ state: 'P', switches: { ok: false } }]);
  });

  it('finds a region that waits for a state which the other never reaches, and two that wait for each other', () => {
    const waiting = (region: string, other: string) =>
      inside(region, (pen) => pen.linkTo(`${region}2`).whileIn(pen.classOf(other)));
    const B1 = inside('B', (pen) => [pen.linkTo('B2', (s) => s.ok), pen.linkTo('B3', (s) => !s.ok)]);
    const { stuck, unchecked } = explored(pair({ A1: waiting('A', 'B2'), B1, B3: inside('B', final) }));
    expect(stuck).toMatchObject([{ state: 'A1', switches: { ok: false } }]);
    expect(unchecked).toMatchObject([{ code: 'regions' }, { code: 'while-in', state: 'A1' }]);

    const deadlock = explored(pair({ A1: waiting('A', 'B2'), B1: waiting('B', 'A2') }));
    expect(deadlock.stuck.map(({ state }) => state).sort()).toEqual(['A1', 'B1']);
  });

  it.each(['P', 'B1'])('takes an onDone link back to %s for a way on', (target) => {
    expect(explored(pair({ P: parallel(['A', 'B'], (pen) => pen.linkTo(target).onDone()) })).stuck).toEqual([]);
  });

  it('reads a whileIn exactly where there are no regions', () => {
    const P = (pen: Pen) => [pen.startIn('A'), pen.linkTo('Done').on(go).whileIn(pen.classOf('B'))];
    const found = explored({ P, A: inside('P'), B: inside('P'), Done: final });
    expect(found).toMatchObject({ stuck: [{ state: 'A' }], neverActive: [{ to: 'Done' }], unchecked: [] });
  });

  it('lets a region rest that nothing waits for', () => {
    const sketch = pair({ P: unawaited, A2: inside('A', to('Done')), B2: inside('B', bare) });
    expect(explored(sketch).stuck).toEqual([]);
  });

  describe('when all regions can come to rest', () => {
    const ifOk = (target: string) => (pen: Pen) => pen.linkTo(target, (s) => s.ok);
    const stuckIn = (sketch: Sketch) => explored(sketch).stuck.map(({ state, switches }) => [state, switches]);

    it.each([
      ['rests', bare, ['A2', 'B2']],
      ['has ended', final, ['B2']],
    ])("finds a gap in the parallel state's own links, where the other region %s", (_, A2, states) => {
      const sketch = pair({ P: parallel(['A', 'B'], ifOk('Done')), A2: inside('A', A2), B2: inside('B') });
      expect(stuckIn(sketch).sort()).toEqual(states.map((state) => [state, { ok: false }]));
    });

    it('finds the values with which the region that leads out rests too', () => {
      const A1 = inside('A', (pen) => [ifOk('Done')(pen), pen.linkTo('A2', (s) => !s.ok)]);
      expect(stuckIn(pair({ P: unawaited, A1, A2: inside('A') }))).toEqual([['A2', { ok: false }]]);
    });

    it('finds them inside a region that is waited for, but not inside one that may rest', () => {
      const nested = { B1: inside('B', parallel(['X', 'Y'], ifOk('B2'))), X: inside('B1'), Y: inside('B1', final) };
      expect(stuckIn(pair(nested))).toEqual([['X', { ok: false }]]);
      const B1 = inside('B', parallel(['X', 'Y']));
      expect(stuckIn(pair({ ...nested, B1, P: unawaited, A2: inside('A', to('Done')) }))).toEqual([]);
    });

    it('finds nothing if one of them rests in an end', () => {
      const machine = machineOf(pair({ P: unawaited, A2: inside('A'), B2: inside('B') }));
      expect(explore(machine, { start: 'P', ends: ['A2'], values: {} }).stuck).toEqual([]);
    });
  });

  it('does not multiply 40 regions that resume', () => {
    const { sketch, values } = regions(40, { gap: 30 });
    const { stuck, neverActive } = explore(machineOf(sketch), { start: 'All', values, budget: 500_000 });
    expect(stuck).toMatchObject([{ state: 'S30', switches: { q30: false } }]);
    expect(neverActive).toEqual([]);
  });
});

it('marks only the earlier of two links that would leave the parallel state', () => {
  const [A1, B1] = [inside('A', (pen) => pen.linkTo('Done').on(go)), inside('B', (pen) => pen.linkTo('B2').on(go))];
  const machine = machineOf(pair({ A1, B1 }));
  machine.start('P');
  const arrows = toDot(machine, { live: true })
    .split('\n')
    .filter((line) => line.includes('"go"'));
  expect(arrows.map((line) => line.includes('dashed'))).toEqual([false, true]);
});
