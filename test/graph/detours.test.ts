import { trigger } from 'stateyard';
import { explore, validate } from 'stateyard/graph';
import { exploredWizard, problemsOfWizard } from './checks.js';
import { type AnySketch, asking, bare, exit, machineOf, maybe, type Pen, type Sketch, to, wizardOf } from './sketch.js';

const go = trigger('go');
const YES_NO = [true, false];

describe('lost-answers', () => {
  const menu = (Town: Sketch[string], others: Sketch = {}): Sketch => ({
    Menu: (pen) => [pen.linkTo('Town').on(go), pen.linkTo('End')],
    Town,
    End: bare,
    ...others,
  });

  it('is reported for a section that links back to its menu, whose answers the wizard does drop', async () => {
    const wizard = wizardOf(menu(asking('town', 'Menu')), { town: '' });
    expect(validate(wizard.machine, { start: 'Menu' })).toEqual([
      {
        code: 'lost-answers',
        state: 'Town',
        message: expect.stringMatching(/^Town asks for town, .* Make Menu a Hub/),
      },
    ]);
    await wizard.start();
    await wizard.fire(go);
    wizard.setAnswers({ town: 'Hull' });
    await wizard.next();
    await wizard.next();
    expect(wizard.view.answers).toEqual({});
  });

  it('is reported for each step of a longer section, unless it is ignored', () => {
    const sketch = menu(asking('town', 'Street'), { Street: asking('street', 'Menu') });
    expect(problemsOfWizard(sketch)).toEqual(['lost-answers Town', 'lost-answers Street']);
    expect(problemsOfWizard(sketch, { ignore: ['Town'] })).toEqual(['lost-answers Street']);
  });

  it.each<[string, Sketch]>([
    ['a guard', menu((pen) => [pen.asks('town'), pen.linkTo('Menu', maybe)])],
    ['an action', menu((pen) => [pen.asks('town'), pen.linkTo('Menu').do(bare)])],
    ['an onRun', menu(asking('town', 'Save'), { Save: (pen) => [pen.runs(), pen.linkTo('Menu')] })],
    ['a way onward', menu((pen) => [asking('town', 'Menu')(pen), pen.linkTo('End').on(go)])],
    ['another step that asks', menu(asking('town', 'Menu'), { End: asking('town') })],
    ['no question', menu(to('Menu'))],
    ['a side page', menu(asking('town', 'Menu'), { Menu: (pen) => [pen.linkTo('Town').aside(), pen.linkTo('End')] })],
    [
      'a way in that is not by the menu',
      { Start: (pen) => [pen.linkTo('Town', maybe), pen.linkTo('Menu')], ...menu(asking('town', 'Menu')) },
    ],
  ])('is not reported with %s', (_, sketch) => expect(problemsOfWizard(sketch)).toEqual([]));

  it.each(['onValidate', 'onLeave'])('is not reported with an %s', (hook) => {
    const { machine } = wizardOf(menu(asking('town', 'Menu')));
    Object.assign(machine.stateFor('Town'), { [hook]: bare });
    expect(validate(machine, { start: 'Menu' })).toEqual([]);
  });
});

describe('a side page', () => {
  const Age = (pen: Pen) => [pen.asks('age'), pen.linkTo('Help').aside(), pen.linkTo('End', (a) => a.age > 18)];

  it('shadows no link, is no dead end, and leaves a last step the last', () => {
    const sketch = { Age, Help: bare, End: (pen: Pen) => pen.linkTo('Help').aside() };
    expect(problemsOfWizard(sketch)).toEqual([]);
    expect(problemsOfWizard(sketch, { ends: ['End'] })).toEqual([]);
  });

  it('is no way out, and no way to an end', () => {
    const sides = { Help: to('Saved'), Saved: exit, End: bare };
    const A = (pen: Pen) => [pen.linkTo('End', maybe), pen.linkTo('B')];
    const B = (pen: Pen) => pen.linkTo('Help').aside();
    expect(problemsOfWizard({ A, B, ...sides }, { ends: ['End'] })).toEqual(['dead-end B']);
    expect(problemsOfWizard({ A, B: (pen) => [B(pen), pen.linkTo('B')], ...sides })).toEqual(['no-way-to-end B']);
  });

  it('hides no gap, is not stuck, and ends no route', () => {
    const { stuck, routes } = exploredWizard({ Age, Help: bare, End: bare }, {}, { age: [18, 19] });
    expect(stuck).toEqual([{ state: 'Age', switches: { age: 18 }, path: ['Age'] }]);
    expect(routes).toEqual([{ switches: { age: 19 }, path: ['Age', 'Help', 'Age', 'End'] }]);
    expect(routes[0]!.commands).toEqual(['goTo', 'next', 'next']);
  });

  it('that every step has is reached, and visited once', () => {
    const sketch = { A: to('B'), B: to('C'), C: bare, Help: bare };
    const any: AnySketch = (any) => any.linkTo('Help').aside();
    expect(problemsOfWizard(sketch, { any })).toEqual([]);
    const { routes } = exploredWizard(sketch, {}, {}, any);
    expect(routes.map(({ path }) => [path.filter((name) => name === 'Help').length, path.at(-1)])).toEqual([[1, 'C']]);
  });
});

describe('a skippable link', () => {
  it('is not shadowed by the link that next takes, and hides what the step asks for', () => {
    const sketch: Sketch = {
      Phone: (pen) => [pen.asks('phone'), pen.linkTo('Code'), pen.linkTo('Check').skippable()],
      Code: to('Check'),
      Check: (pen) =>
        pen.linkTo(
          'End',
          (a) => a.phone,
          (a) => `${a.phone} will not do`,
        ),
      End: bare,
    };
    expect(problemsOfWizard(sketch)).toEqual([]);
    const { stuck, neverActive } = exploredWizard(sketch, { phone: '' }, { phone: ['1'] });
    expect(stuck).toEqual([{ state: 'Check', switches: {}, path: ['Phone', 'Check'] }]);
    expect(neverActive).toEqual([]);
  });
});

describe('paths as values', () => {
  it('show a guard just the paths that the route has asked for, and what no step asks for', () => {
    const seen = new Set<string>();
    const sketch: Sketch = {
      Name: (pen) => [pen.asks('person.name'), pen.linkTo('Job', (a) => !!seen.add(JSON.stringify(a.person)))],
      Job: asking('person.job'),
    };
    const initial = { person: { name: '', job: '', id: 0 } };
    const { machine } = wizardOf(sketch, initial);
    const byPath = { 'person.name': ['Ada'], 'person.job': ['cook'], 'person.id': [7] };
    for (const values of [byPath, { person: [{ name: 'Ada', job: 'cook', id: 7 }] }]) {
      seen.clear();
      explore(machine, { start: 'Name', values });
      expect([...seen]).toEqual(['{"name":"Ada","job":"","id":7}']);
    }
  });

  it('count for a revealed field only while it is revealed', () => {
    const By = (pen: Pen) => [
      pen.asks('post'),
      pen.asks('phone').when((a) => !a.post),
      pen.linkTo('End', (a) => a.phone),
    ];
    const { stuck } = exploredWizard({ By, End: bare }, { phone: '' }, { post: YES_NO, phone: ['1'] });
    expect(stuck).toEqual([{ state: 'By', switches: { post: true }, path: ['By'] }]);
  });

  it('work on a machine, inside a list too, and leave its switches alone', () => {
    const A = (pen: Pen) => pen.linkTo('End', (s) => Array.isArray(s.guests) && ++s.guests[0].age > 18);
    const machine = machineOf({ A, End: exit }, { guests: [{ name: 'Ada', age: 0 }] });
    const { stuck } = explore(machine, { start: 'A', values: { 'guests.0.age': [17, 18] } });
    expect(stuck.map(({ switches }) => switches)).toEqual([{ guests: [{ name: 'Ada', age: 17 }] }]);
    expect(machine.switches).toEqual({ guests: [{ name: 'Ada', age: 0 }] });
  });

  it.each(['person.__proto__.x', 'person..name', 'person.name.first', 'partner.name'])('refuse %s', (path) => {
    expect(() => exploredWizard({ A: bare }, { person: { name: '' }, partner: null }, { [path]: [1] })).toThrow(
      expect.objectContaining({ code: 'INVALID_PATH', message: expect.stringContaining(path) }),
    );
  });
});
