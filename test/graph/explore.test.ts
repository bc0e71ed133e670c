import { trigger } from 'stateyard';
import { explore } from 'stateyard/graph';
import { explored } from './checks.js';
import { questions } from './shapes.js';
import { type AnySketch, bare, exit, final, inside, type Sketch, to, wizardOf } from './sketch.js';

const cancel = trigger('cancel');
const skip = trigger('skip');
const YES_NO = [true, false];

const ages: Sketch = {
  Welcome: to('Age'),
  Age: (pen) => {
    pen.asks('age');
    pen.linkTo('Child', (s) => s.age < 18);
    pen.linkTo('Adult', (s) => s.age > 18);
  },
  Child: final,
  Adult: final,
};

describe.each([
  ['a machine', false],
  ['a wizard', true],
])('exploring %s', (_, wizard) => {
  it('finds the value between two guards, and the routes of the others', () => {
    expect(explored(ages, { wizard, values: { age: [17, 18, 19], unread: [1, 2] } })).toEqual({
      stuck: [{ state: 'Age', switches: { age: 18 }, path: ['Welcome', 'Age'] }],
      neverActive: [],
      routes: [
        { switches: { age: 17 }, path: ['Welcome', 'Age', 'Child'] },
        { switches: { age: 19 }, path: ['Welcome', 'Age', 'Adult'] },
      ],
    });
  });

  it('lists each value that is stuck, and the links that none takes', () => {
    const { stuck, neverActive } = explored(ages, { wizard, values: { age: [18, undefined, 30] } });
    expect(stuck.map(({ switches }) => switches)).toStrictEqual([{ age: 18 }, { age: undefined }]);
    expect(neverActive).toEqual([{ from: 'Age', to: 'Child' }]);
  });

  it('reports nothing of an ignored state, and nobody as stuck in an end', () => {
    expect(explored(ages, { wizard, values: { age: [18] }, ignore: ['Age'] })).toMatchObject({
      stuck: [],
      neverActive: [],
    });
    expect(explored(ages, { wizard, values: { age: [18] }, ends: ['Age'] }).stuck).toEqual([]);
  });

  it('keeps the value of a switch that is given none', () => {
    const { stuck } = explored(ages, { wizard, switches: { age: 18 }, values: {} });
    expect(stuck).toEqual([{ state: 'Age', switches: {}, path: ['Welcome', 'Age'] }]);
  });

  it('remembers an earlier answer that a later guard reads', () => {
    const sketch: Sketch = {
      Kind: (pen) => (pen.linkTo('Firm', (s) => s.firm), pen.linkTo('Pay', (s) => !s.firm)),
      Firm: (pen) => (pen.linkTo('Never', (s) => !s.firm), pen.linkTo('Pay')),
      Pay: (pen) => pen.linkTo('Done', (s) => !s.firm || s.card),
      Never: final,
      Done: final,
    };
    const { stuck, neverActive } = explored(sketch, { wizard, values: { firm: YES_NO, card: YES_NO } });
    expect(stuck).toEqual([{ state: 'Pay', switches: { firm: true, card: false }, path: ['Kind', 'Firm', 'Pay'] }]);
    expect(neverActive).toEqual([{ from: 'Firm', to: 'Never' }]);
  });

  it('does not let a way to give up hide a gap', () => {
    const Age: Sketch[string] = (pen) => (ages.Age!(pen), pen.linkTo('Gone').after(1000));
    const any: AnySketch = (any) => any.linkTo('Welcome').on(cancel);
    const { stuck } = explored({ ...ages, Age, Gone: exit }, { wizard, any, values: { age: [18, 19] } });
    expect(stuck).toMatchObject([{ state: 'Age', switches: { age: 18 } }]);
  });

  it("counts a state's own trigger as a way on", () => {
    const Age: Sketch[string] = (pen) => (ages.Age!(pen), pen.linkTo('Adult').on(skip));
    const { stuck, routes } = explored({ ...ages, Age }, { wizard, values: { age: [18] } });
    expect(stuck).toEqual([]);
    expect(routes.map(({ links }) => links.map(({ triggers }) => triggers))).toEqual([[[], ['skip']]]);
  });

  it('finds a transient state that has no way on but failure', () => {
    const Pay: Sketch[string] = (pen) => {
      pen.runs();
      pen.linkTo('Done', (s) => s.paid);
      pen.linkTo('Cart').onError();
    };
    const { stuck, neverActive, routes } = explored(
      { Cart: to('Pay'), Pay, Done: final },
      { wizard, values: { paid: YES_NO } },
    );
    expect(stuck).toEqual([{ state: 'Pay', switches: { paid: false }, path: ['Cart', 'Pay'] }]);
    expect(neverActive).toEqual([]);
    expect(routes).toContainEqual({ switches: { paid: true }, path: ['Cart', 'Pay', 'Cart', 'Pay', 'Done'] });
  });

  it.each([false, true])('finds the one gap in 40 questions on a small budget (with loops: %s)', (startOver) => {
    const { sketch, values } = questions(40, { gap: 30, startOver });
    const { stuck, neverActive, routes } = explored(sketch, { wizard, values, budget: 500_000 });
    expect(stuck).toMatchObject([{ state: 'S30', switches: { q30: false } }]);
    expect(neverActive).toEqual([]);
    expect(routes.map(({ path }) => path.at(-1))).toEqual(routes.map(() => 'Done'));
    if (!startOver) expect(routes).toHaveLength(2);
  });

  it('copes with a last guard that needs all 40 answers', () => {
    const { sketch, values } = questions(40);
    const Yes39: Sketch[string] = (pen) => pen.linkTo('Done', (s) => Object.keys(values).every((key) => s[key]));
    expect(explored({ ...sketch, Yes39 }, { wizard, values }).stuck).toHaveLength(39);
  });
});

describe('explore', () => {
  it("lets a machine's user take any active plain link, and a wizard only the first", () => {
    const sketch = { A: to('B', 'C'), B: final, C: final };
    expect(explored(sketch, { values: {} }).neverActive).toEqual([]);
    expect(explored(sketch, { wizard: true, values: {} }).neverActive).toEqual([{ from: 'A', to: 'C' }]);
  });

  it("hides from a wizard's guards the answers that the route has not asked for", () => {
    const sketch: Sketch = {
      Start: (pen) => (pen.linkTo('Vat'), pen.linkTo('Check').on(skip)),
      Vat: (pen) => (pen.asks('vat'), pen.linkTo('Check')),
      Check: (pen) => pen.linkTo('Done', (s) => s.vat !== ''),
      Done: bare,
    };
    const { stuck } = explored(sketch, { wizard: true, switches: { vat: '' }, values: { vat: ['DE1'] } });
    expect(stuck).toEqual([{ state: 'Check', switches: {}, path: ['Start', 'Check'] }]);
  });

  it("does not count a trigger back as a way on from a wizard's step, unless it has no plain link", () => {
    const Age: Sketch[string] = (pen) => (ages.Age!(pen), pen.linkTo('Welcome').on(cancel));
    const Welcome: Sketch[string] = (pen) => (pen.linkTo('Age'), pen.linkTo('Help').on(skip));
    const Help: Sketch[string] = (pen) => pen.linkTo('Welcome').on(cancel);
    const { stuck } = explored({ ...ages, Welcome, Age, Help }, { wizard: true, values: { age: [18, 19] } });
    expect(stuck).toMatchObject([{ state: 'Age', switches: { age: 18 } }]);
  });

  it('gives the same answer once the wizard is under way', async () => {
    const sketch: Sketch = {
      Start: (pen) => pen.linkTo('Name', (s) => s.name === ''),
      Name: (pen) => pen.asks('name'),
    };
    const wizard = wizardOf(sketch, { name: '' });
    await wizard.start();
    await wizard.next();
    wizard.setAnswers({ name: 'Ada' });
    expect(explore(wizard.machine, { start: 'Start', values: {} }).stuck).toEqual([]);
  });

  it("passes a wizard's transient state again once more has been asked", () => {
    const sketch: Sketch = {
      Start: to('Router'),
      Router: (pen) => (pen.runs(), pen.linkTo('Name', (s) => !s.name), pen.linkTo('Done', (s) => s.name)),
      Name: (pen) => (pen.asks('name'), pen.linkTo('Router')),
      Done: bare,
    };
    expect(explored(sketch, { wizard: true, values: { name: ['Ada'] } }).routes).toEqual([
      { switches: { name: 'Ada' }, path: ['Start', 'Router', 'Name', 'Router', 'Done'] },
    ]);
  });

  it("takes an auto link before any other, and is held by anyState's", () => {
    const sketch: Sketch = {
      A: (pen) => pen.linkTo('Done'),
      Barred: (pen) => pen.linkTo('Done').auto(),
      Done: final,
    };
    const any: AnySketch = (any) => any.linkTo('Barred', (s) => s.barred).auto();
    expect(explored(sketch, { any, values: { barred: [true] } })).toMatchObject({
      stuck: [{ state: 'Barred', switches: { barred: true }, path: ['A', 'Barred'] }],
      neverActive: [{ from: 'A' }, { from: 'Barred' }],
    });
  });

  it('resumes the child that was left', () => {
    const sketch: Sketch = {
      Parent: (pen) => pen.startIn('A', { resume: true }),
      A: inside('Parent', to('B')),
      B: inside('Parent', to('Paused')),
      Paused: to('Parent'),
    };
    expect(explored(sketch, { values: {} }).routes).toEqual([{ switches: {}, path: ['A', 'B', 'Paused', 'B'] }]);
  });

  it('varies what getters, methods and spreads of the switches read', () => {
    class Person {
      age = 0;
      get isAdult() {
        return this.age >= 18;
      }
      isOver(age: number) {
        return this.age > age;
      }
    }
    const A: Sketch[string] = (pen) =>
      pen.linkTo('Done', (s) => s instanceof Person && s.isAdult && !s.isOver(60) && { ...s }.age !== 30);
    const { stuck } = explored({ A, Done: final }, { switches: new Person(), values: { age: [5, 20, 30, 70] } });
    expect(stuck.map(({ switches }) => switches.age)).toEqual([5, 30, 70]);
  });

  it('runs a guard only with values that get to it', () => {
    const sketch: Sketch = {
      A: (pen) => (pen.linkTo('B', (s) => s.address), pen.linkTo('Done')),
      B: (pen) => pen.linkTo('Done', (s) => s.address.country === 'FR'),
      Done: final,
    };
    expect(explored(sketch, { values: { address: [null, { country: 'FR' }] } }).stuck).toEqual([]);
  });

  it('names the link and the values with which a guard threw', () => {
    const A: Sketch[string] = (pen) => pen.linkTo('A', (s) => s.address.country === 'FR');
    expect(() => explored({ A }, { values: { address: [null] } })).toThrow(
      expect.objectContaining({
        code: 'GUARD_FAILED',
        message: expect.stringMatching(/the link from A to A .* threw with \{ address: null \}/),
        cause: expect.any(TypeError),
      }),
    );
  });

  it('refuses a guard that returns a promise', () => {
    const A: Sketch[string] = (pen) => pen.linkTo('A', (async () => true) as any);
    expect(() => explored({ A }, { values: {} })).toThrow(expect.objectContaining({ code: 'ASYNC_GUARD' }));
  });

  it('lists at most 100 combinations for one state', () => {
    const A: Sketch[string] = (pen) => pen.linkTo('A', (s) => s.n < 0);
    expect(explored({ A }, { values: { n: Array.from({ length: 5000 }, (_, n) => n) } }).stuck).toHaveLength(100);
  });

  it('says so when its budget is used up, even if a guard catches errors', () => {
    const { values } = questions(40);
    const isMostlyYes = (s: any) => {
      try {
        return Object.keys(values).filter((key) => s[key]).length > 20;
      } catch {
        return true;
      }
    };
    expect(() => explored({ A: (pen) => pen.linkTo('A', isMostlyYes) }, { values, budget: 10_000 })).toThrow(
      expect.objectContaining({
        code: 'BUDGET_EXCEEDED',
        message: expect.stringMatching(/10000 steps .* from A to A/),
      }),
    );
  });
});
