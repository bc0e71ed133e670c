import { trigger } from 'stateyard';
import { explore, validate } from 'stateyard/graph';
import { exploredWizard, problemsOfWizard } from './checks.js';
import { grant } from './samples.js';
import { tasks } from './shapes.js';
import { asking, bare, exit, hub, type Pen, type Sketch, to, wizardOf } from './sketch.js';

const YES_NO = [true, false];

/** Asks for `field`, and leads on only if it is true. */
const needing = (field: string, target: string) => (pen: Pen) => [pen.asks(field), pen.linkTo(target, (a) => a[field])];

describe('validate, with hubs', () => {
  it('finds nothing in a sound form with nested hubs', () => {
    expect(validate(grant().machine, { start: 'Tasks' })).toEqual([]);
  });

  it('finds a shadowed link in a task, and the step behind it', () => {
    const Tasks = hub((pen) => [pen.task('A'), pen.linkTo('End')]);
    expect(problemsOfWizard({ Tasks, A: to('Tasks', 'B'), B: to('Tasks'), End: bare })).toEqual([
      'unreachable B',
      'shadowed-link A',
    ]);
  });

  it('finds a task that never leads back, even if it leads to an exit', () => {
    const Tasks = hub((pen) => [pen.task('A'), pen.linkTo('End')]);
    expect(problemsOfWizard({ Tasks, A: to('B'), B: to('Out'), Out: exit, End: bare })).toEqual(['part-never-ends A']);
  });

  it.each([
    ['a trigger beside a plain link', (pen: Pen) => [pen.linkTo('A'), pen.linkTo('Tasks').on(trigger('back'))]],
    ['a failure', (pen: Pen) => [pen.runs(), pen.linkTo('A'), pen.linkTo('Tasks').onError()]],
  ])('finds a task that leads back only by %s, which leaves it unfinished', (_, B) => {
    const Tasks = hub((pen) => [pen.task('A'), pen.linkTo('End')]);
    expect(problemsOfWizard({ Tasks, A: to('B'), B, End: bare })).toEqual(['part-never-ends A']);
  });

  it("takes a step's only link for the end of its task, even on a trigger", () => {
    const Tasks = hub((pen) => [pen.task('A'), pen.linkTo('End')]);
    expect(problemsOfWizard({ Tasks, A: (pen) => pen.linkTo('Tasks').on(trigger('signed')), End: bare })).toEqual([]);
  });
});

describe('explore, with hubs', () => {
  it('gives routes through nested parts, with the command for each move', () => {
    const { stuck, neverActive, routes } = explore(grant().machine, {
      start: 'Tasks',
      values: { 'contact.charity': YES_NO, 'contact.country': ['UK', 'FR'] },
    });
    expect({ stuck, neverActive }).toEqual({ stuck: [], neverActive: [] });
    const { switches, path, commands, links } = routes.find(({ path }) => path.includes('Role'))!;
    expect(switches).toEqual({ contact: { charity: true, country: 'UK', number: '' } });
    expect(commands.slice(0, 9).map((command, place) => `${command} ${path[place + 1]}`)).toEqual([
      'open Contact',
      'next Tasks',
      'open Trustees',
      'add Name',
      'next Roles',
      'add Role',
      'next Roles',
      'next Trustees',
      'next Tasks',
    ]);
    expect(links.map(({ to }) => to)).toEqual(path.slice(1));
    expect(path.at(-1)).toBe('Review');
  });

  it('finds a gap in each task, but none in a task that stays locked', () => {
    const Tasks = hub((pen) => [pen.task('A'), pen.task('B'), pen.task('C', { after: ['A'] }), pen.linkTo('End')]);
    const sketch = { Tasks, A: needing('a', 'Tasks'), B: needing('b', 'Tasks'), C: needing('c', 'Tasks'), End: bare };
    const { stuck, neverActive } = exploredWizard(sketch, {}, { a: [false], b: YES_NO, c: YES_NO });
    expect(stuck).toEqual([
      { state: 'A', switches: { a: false }, path: ['Tasks', 'A'] },
      { state: 'B', switches: { a: false, b: false }, path: ['Tasks', 'A', 'Tasks', 'B'] },
    ]);
    expect(neverActive.map(({ from }) => from)).toEqual(['Tasks', 'A', 'C']);
  });

  it("finds a gap after the hub for one who leaves an optional task alone, and names a task's guard that throws", () => {
    const Tasks = hub((pen) => [pen.task('A', { optional: true }), pen.linkTo('End', (a) => a.a)]);
    const { stuck } = exploredWizard({ Tasks, A: asking('a', 'Tasks'), End: bare }, {}, { a: [true] });
    expect(stuck).toEqual([{ state: 'Tasks', switches: {}, path: ['Tasks'] }]);

    const Failing = hub((pen) => pen.task('A', { when: (a) => a.firm.size }));
    expect(() => exploredWizard({ Tasks: Failing, A: to('Tasks') }, {}, { firm: [null] })).toThrow(
      "A guard of Tasks's task A threw with { firm: null }",
    );
  });

  it.each(['B', 'Tasks'])('does not take "back to the list" for a way on, beside a link to %s', (target) => {
    const A = (pen: Pen) => [needing('a', target)(pen), pen.linkTo('Tasks').on(trigger('list'))];
    const sketch = { Tasks: hub((pen) => [pen.task('A'), pen.linkTo('End')]), A, B: to('Tasks'), End: bare };
    const { stuck, neverActive } = exploredWizard(sketch, {}, { a: [false] });
    expect(stuck).toMatchObject([{ state: 'A' }]);
    expect(neverActive).toContainEqual({ from: 'Tasks', to: 'End' });
  });

  describe('a list', () => {
    const answers = { children: [], child: { age: 0 } };
    const listOf = (guard: (a: any) => boolean, min: number | (() => number) = 0): Sketch => ({
      Children: hub((pen) => [pen.repeats('children', { as: 'child', first: 'Age', min }), pen.linkTo('End', guard)]),
      Age: (pen) => [pen.asks('child.age'), pen.linkTo('Children', (a) => a.child.age !== 5)],
      End: bare,
    });

    it.each([{ 'child.age': [4, 5] }, { child: [{ age: 4 }, { age: 5 }] }])('has its gap found with %j', (values) => {
      expect(
        exploredWizard(
          listOf(() => true),
          answers,
          values,
        ),
      ).toMatchObject({
        stuck: [{ state: 'Age', switches: { child: { age: 5 } }, path: ['Children', 'Age'] }],
        unchecked: [],
      });
    });

    it('is seen after its hub with as many entries as min demands, and explore says that it tried no others', () => {
      const isPair = (a: any) => a.children.length === 2 && a.children[1].age === 4 && a.child.age === 0;
      for (const min of [2, () => 2]) {
        const found = exploredWizard(listOf(isPair, min), answers, { 'child.age': [4] });
        expect(found).toMatchObject({
          stuck: [],
          neverActive: [],
          unchecked: [{ code: 'entries', state: 'Children' }],
        });
        expect(Object.keys(found)).toContain('unchecked');
      }
    });

    it('is stuck where its max allows less than its min', () => {
      const Children = hub((pen) => pen.repeats('children', { as: 'child', first: 'Age', min: 1, max: (a) => a.beds }));
      const { stuck } = exploredWizard({ ...listOf(() => true), Children }, answers, { beds: [0, 1] });
      expect(stuck).toEqual([{ state: 'Children', switches: { beds: 0 }, path: ['Children'] }]);
    });

    it('takes whole lists as values', () => {
      const three = [{ age: 1 }, { age: 2 }, { age: 3 }];
      const { stuck, unchecked } = exploredWizard(
        listOf((a) => a.children.length < 3),
        answers,
        { children: [[], three] },
      );
      expect(stuck).toMatchObject([{ state: 'Children', switches: { children: three } }]);
      expect(unchecked).toEqual([]);
    });
  });

  const listOf = (list: string, first: string, next: string, limits = {}) =>
    hub((pen) => [pen.repeats(list, { as: 'pet', first, ...limits }), pen.linkTo(next)]);

  it.each([[[]], [Array(6).fill({ age: 1 })]])('is stuck where min asks for more entries than max allows', (pets) => {
    const Pets = listOf('pets', 'Age', 'End', { min: (a: any) => a.count, max: 5 });
    const sketch = { Count: asking('count', 'Pets'), Pets, Age: asking('pet.age', 'Pets'), End: bare };
    const { stuck } = exploredWizard(sketch, { count: 0, pets, pet: { age: 0 } }, { count: [5, 6] });
    expect(stuck).toMatchObject([{ state: 'Pets', switches: { count: 6 } }]);
  });

  it("refuses values for an entry that a list does not start with, and points to the list's alias", () => {
    const sketch = { Pets: listOf('pets', 'Age', 'End'), Age: asking('pet.age', 'Pets'), End: bare };
    const from = (pets: object[]) => () => exploredWizard(sketch, { pets, pet: { age: 0 } }, { 'pets.0.age': [1] });
    expect(from([])).toThrow('give them for "pet.age"');
    expect(from([{ age: 0 }])).not.toThrow();
  });

  it('says that two lists with one alias were tried with the same answers', () => {
    const sketch = {
      Cats: listOf('cats', 'Cat', 'Dogs'),
      Cat: asking('pet.age', 'Cats'),
      Dogs: listOf('dogs', 'Dog', 'End'),
      Dog: (pen: Pen) => pen.linkTo('Dogs', (a) => a.pet.age > 0),
      End: bare,
    };
    const { unchecked } = exploredWizard(sketch, { cats: [], dogs: [], pet: { age: 0 } }, { 'pet.age': [1] });
    expect(unchecked).toMatchObject([{ code: 'entries', state: 'Dogs' }]);
  });

  it('does not multiply 40 optional tasks', () => {
    const { sketch, values } = tasks(40, { gap: 30 });
    const { stuck, neverActive } = explore(wizardOf(sketch).machine, { start: 'Tasks', values, budget: 500_000 });
    expect(stuck).toMatchObject([{ state: 'S30', switches: { q30: false } }]);
    expect(neverActive).toEqual([]);
  });
});
