import { DefinitionError, trigger } from 'stateyard';
import { assertValid } from 'stateyard/graph';
import { problemsOf } from './checks.js';
import { type AnySketch, bare, exit, final, inside, machineOf, maybe, type Sketch, to } from './sketch.js';

const go = trigger('go');
const stop = trigger('stop');

describe('validate', () => {
  it('finds nothing in a sound endless machine', () => {
    expect(problemsOf({ Off: to('Dim', 'Full'), Dim: to('Off'), Full: to('Off') })).toEqual([]);
  });

  it('finds unreachable states, even ones that link to each other', () => {
    expect(problemsOf({ A: to('End'), B: to('C'), C: to('B'), End: final })).toEqual([
      'unreachable B',
      'unreachable C',
    ]);
  });

  it('finds a dead end, unless it is marked final or listed in ends', () => {
    expect(problemsOf({ A: to('B'), B: bare })).toEqual(['dead-end B']);
    expect(problemsOf({ A: to('B'), B: bare }, { ends: ['B'] })).toEqual([]);
    expect(problemsOf({ A: to('B'), B: exit })).toEqual([]);
  });

  it('finds a loop with no way to an end', () => {
    const sketch = { A: to('End', 'B'), B: to('C'), C: to('B'), End: final };
    expect(problemsOf(sketch)).toEqual(['no-way-to-end B', 'no-way-to-end C']);
  });

  it('follows links out of a listed end', () => {
    expect(problemsOf({ Open: to('Shut'), Shut: to('Again'), Again: to('Shut') }, { ends: ['Shut'] })).toEqual([]);
  });

  it('applies ends and ignore to substates', () => {
    const sketch = { A: to('B'), Over: bare, B: inside('Over'), Old: bare, Older: inside('Old', to('A', 'A')) };
    expect(problemsOf(sketch, { ends: ['Over'], ignore: ['Old'] })).toEqual([]);
  });

  describe('with substates', () => {
    it("follows startIn, and lets a parent's link lead out of its substates", () => {
      const Parent: Sketch[string] = (pen) => (pen.startIn('A'), pen.linkTo('End'));
      expect(problemsOf({ Parent, A: inside('Parent'), B: inside('Parent'), End: final })).toEqual(['unreachable B']);
    });

    it('counts a parent as reached through its child, and as a dead end only if it can be current', () => {
      const sketch = { A: inside('Parent', to('End')), Parent: bare, End: final };
      expect(problemsOf(sketch)).toEqual([]);
      expect(problemsOf({ ...sketch, A: inside('Parent', to('End', 'Parent')) })).toEqual(['dead-end Parent']);
    });

    it("sees that a child which ignores its parent's only trigger is a dead end", () => {
      const problems = problemsOf({
        A: inside('Parent', to('Deaf')),
        Deaf: inside('Parent', (pen) => pen.ignoreTrigger(stop)),
        Parent: (pen) => pen.linkTo('End').on(stop),
        End: final,
      });
      expect(problems).toEqual(['dead-end Deaf']);
    });

    it('finds a way to the end through a child that is resumed', () => {
      const sketch = (resume: boolean): Sketch => ({
        B: inside('Parent', to('Paused', 'End')),
        Parent: (pen) => pen.startIn('A', { resume }),
        A: inside('Parent', to('Paused')),
        Paused: to('Parent'),
        End: final,
      });
      expect(problemsOf(sketch(true))).toEqual([]);
      expect(problemsOf(sketch(false))).toEqual(['no-way-to-end A', 'no-way-to-end Paused']);
    });
  });

  describe('with anyState', () => {
    it('leads out of only the states that are picked, and out of no final one', () => {
      const sketch = { A: to('B', 'C', 'End'), B: bare, C: bare, End: final, Help: final, Beyond: final };
      const any: AnySketch = (any) => (any.from('B').linkTo('Help'), any.from('End').linkTo('Beyond'));
      expect(problemsOf(sketch, { any })).toEqual(['dead-end C', 'unreachable Beyond']);
    });

    it('does not count a link as a way out of its own target', () => {
      expect(problemsOf({ A: bare, Failed: bare }, { any: (any) => any.linkTo('Failed').on(stop) })).toEqual([
        'dead-end Failed',
      ]);
    });

    it("puts its auto links before the state's own", () => {
      const sketch: Sketch = { A: (pen) => pen.linkTo('B', maybe).auto(), B: final, C: final };
      expect(problemsOf(sketch, { any: (any) => any.linkTo('C').auto() })).toEqual([
        'unreachable B',
        'shadowed-link A',
      ]);
    });
  });

  describe('with transient states', () => {
    it('follows onError only out of a transient state', () => {
      const sketch = (transient: boolean): Sketch => ({
        A: inside('Parent', (pen) => (transient && pen.runs(), pen.linkTo('End'))),
        Parent: (pen) => pen.linkTo('Failed').onError(),
        Failed: exit,
        End: final,
      });
      expect(problemsOf(sketch(true))).toEqual([]);
      expect(problemsOf(sketch(false))).toEqual(['unreachable Failed']);
    });

    it.each([false, true])('lets onRun name any of its plain links (in a wizard: %s)', (wizard) => {
      const Run: Sketch[string] = (pen) => (pen.runs(), to('A', 'B')(pen));
      expect(problemsOf({ Start: to('Run'), Run, A: final, B: final }, { wizard })).toEqual([]);
    });
  });

  describe('in a wizard', () => {
    it('takes a step that declares no link for an end, unless the ends are listed', () => {
      const sketch: Sketch = { A: (pen) => (pen.linkTo('B', maybe), pen.linkTo('C')), B: bare, C: bare };
      expect(problemsOf(sketch, { wizard: true })).toEqual([]);
      expect(problemsOf(sketch, { wizard: true, ends: ['C'] })).toEqual(['dead-end B']);
    });

    it('knows that next takes the first active plain link', () => {
      const sketch = { A: to('B', 'C'), B: bare, C: bare };
      expect(problemsOf(sketch, { wizard: true })).toEqual(['unreachable C', 'shadowed-link A']);
    });

    it("knows that next never takes anyState's links", () => {
      const any: AnySketch = (any) => any.linkTo('Help');
      expect(problemsOf({ A: bare, Help: bare }, { wizard: true, any })).toEqual(['unreachable Help']);
    });
  });

  describe('shadowed links', () => {
    const shadows = (A: Sketch[string]) =>
      problemsOf({ Start: to('A', 'X', 'Y'), A, X: final, Y: final }).includes('shadowed-link A');

    it.each<[string, Sketch[string]]>([
      ['a link on the same trigger', (pen) => (pen.linkTo('X').on(go), pen.linkTo('Y', maybe).on(go))],
      ['a plain link to the same target', (pen) => (pen.linkTo('X'), pen.linkTo('X', maybe))],
      ['ignoreTrigger', (pen) => (pen.ignoreTrigger(go), pen.linkTo('Y').on(go))],
      ['reactTo, of a trigger that onAll needs', (pen) => (pen.reactTo(go, bare), pen.linkTo('Y').onAll(stop, go))],
      ['an auto link', (pen) => (pen.linkTo('X').auto(), pen.linkTo('Y', maybe).auto())],
      ['a later auto link, of a timer', (pen) => (pen.linkTo('X').after(5), pen.linkTo('Y').auto())],
      ['a shorter timer', (pen) => (pen.linkTo('X').after(9), pen.linkTo('Y').after(5))],
      ['an onError link', (pen) => (pen.runs(), pen.linkTo('X').onError(), pen.linkTo('Y').onError())],
    ])('finds one behind %s', (_, state) => expect(shadows(state)).toBe(true));

    it.each<[string, Sketch[string]]>([
      ['a guard', (pen) => (pen.linkTo('X', maybe).on(go), pen.linkTo('Y').on(go))],
      ['a filter', (pen) => (pen.linkTo('X').on(go, maybe), pen.ignoreTrigger(go, maybe), pen.linkTo('Y').on(go))],
      ['atMostEvery', (pen) => (pen.linkTo('X').on(go).atMostEvery(5), pen.linkTo('Y').on(go))],
      ['another trigger', (pen) => (pen.linkTo('X').on(go), pen.linkTo('Y').on(stop))],
      ['another target', to('X', 'Y')],
      ['a delay that varies', (pen) => (pen.linkTo('X').after(() => 5), pen.linkTo('Y').after(9))],
    ])('finds none behind a link with %s', (_, state) => expect(shadows(state)).toBe(false));

    it("finds a parent's link only if every substate overrides it", () => {
      const overriding = inside('Parent', (pen) => pen.linkTo('B').on(go));
      const sketch: Sketch = { Parent: (pen) => (pen.startIn('A'), pen.linkTo('A').on(go)), A: overriding };
      expect(problemsOf({ ...sketch, B: overriding })).toEqual(['shadowed-link Parent']);
      expect(problemsOf({ ...sketch, B: inside('Parent') })).toEqual([]);
    });
  });
});

describe('assertValid', () => {
  it('lists each problem with its mend', () => {
    const machine = machineOf({ A: (pen) => (pen.linkTo('B').on(go), pen.linkTo('C').on(go)), B: bare, C: to('A') });
    const check = () => assertValid(machine, { start: 'A' });
    expect(check).toThrow(DefinitionError);
    expect(check).toThrow(
      expect.objectContaining({
        code: 'INVALID_GRAPH',
        message: [
          'The graph has 3 problems:',
          '- dead-end: B has no link that can lead out. Add one, call markFinal, or list it in ends.',
          '- unreachable: C cannot be reached from A. Link to it, remove it, or list it in ignore.',
          '- shadowed-link: Nothing can take the link from A to C (go), since the link from A to B (go) always wins. Give the winner a guard, or remove one of them.',
        ].join('\n'),
      }),
    );
  });

  it('counts the problems that it leaves out', () => {
    const machine = machineOf(Object.fromEntries(Array.from({ length: 61 }, (_, place) => [`S${place}`, final])));
    expect(() => assertValid(machine, { start: 'S0' })).toThrow(/has 60 problems:[^]*and 10 more/);
  });
});
