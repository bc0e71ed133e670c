import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import { DateTime } from 'luxon';
import { z } from 'zod';
import { answer, at, define, OK, refused, reloaded, route, started, statuses } from './build.js';

const cents = z.number().transform((n) => n * 100);
const signUp = async () => {
  const wizard = await started(
    {
      Account: (s, to) => {
        s.asks('email', 'price');
        s.schema = z.object({ email: z.string().toLowerCase(), price: cents });
        s.linkTo(to.Name);
      },
      Name: (s, to) => (s.asks('name'), s.linkTo(to.End)),
      End: () => {},
    },
    { email: '', price: 0, name: '' },
  );
  await answer(wizard, { email: 'Ada@X', price: 5 });
  return wizard;
};

describe('what was typed, where a schema has transformed it', () => {
  it('is in view.inputs', async () => {
    const { view } = await signUp();
    expect([view.answers, view.inputs]).toEqual([
      { email: 'ada@x', price: 500, name: '' },
      { email: 'Ada@X', price: 5, name: '' },
    ]);
  });

  it('is no change when a form sends it again from another step', async () => {
    const wizard = await signUp();
    await answer(wizard, { email: 'Ada@X', price: 5, name: 'Ada' });
    expect([at(wizard), wizard.view.answers]).toEqual(['End', { email: 'ada@x', price: 500, name: 'Ada' }]);
  });

  it('is the new input on its own step', async () => {
    const wizard = await signUp();
    await wizard.previous();
    wizard.setAnswers({ email: 'Ada@X', price: 5 });
    expect(wizard.view.answers).toMatchObject({ email: 'Ada@X', price: 5 });
    await answer(wizard, {});
    expect(wizard.view.answers).toMatchObject({ email: 'ada@x', price: 500 });
  });

  it("gives way to the schema's very output, if the user types that", async () => {
    const wizard = await signUp();
    await wizard.previous();
    wizard.setAnswer('price', 500);
    expect(wizard.view.inputs.price).toBe(500);
    await answer(wizard, {});
    expect(wizard.view.answers.price).toBe(50_000);
  });

  it('is not transformed again when a form that is bound to view.answers sends them all back', async () => {
    const wizard = await signUp();
    await wizard.previous();
    wizard.setAnswers({ ...wizard.view.answers });
    expect(wizard.view.inputs.email).toBe('ada@x');
    await answer(wizard, {});
    expect(wizard.view.answers.price).toBe(500);
  });

  it('is transformed once by a step that asks for a path, and once by a review of the whole', async () => {
    const wizard = await started(
      {
        A: (s, to) => (s.asks('p.n'), (s.schema = z.object({ p: z.object({ n: cents }) })), s.linkTo(to.Review)),
        Review: (s, to) => (
          (s.schema = z.object({ p: z.object({ n: z.number().transform((n) => n + 1) }) })),
          s.linkTo(to.End)
        ),
        End: () => {},
      },
      { p: { n: 2 } },
    );
    await wizard.goTo('End', { prefilled: true });
    await wizard.goTo('A');
    expect([await wizard.goTo('End'), wizard.view.answers.p, wizard.view.inputs.p]).toEqual([OK, { n: 201 }, { n: 2 }]);
    await wizard.goTo('A');
    await answer(wizard, { 'p.n': 3 }, {});
    expect(wizard.view.answers.p).toEqual({ n: 301 });
  });
});

describe('an instance as an answer', () => {
  class Money {
    readonly #cents: number;
    constructor(
      readonly currency: string,
      cents: number,
    ) {
      this.#cents = cents;
    }
    get cents() {
      return this.#cents;
    }
  }
  const form = (declare: (step: any) => unknown = () => {}, configuration = {}, initial: unknown = null) =>
    define({ A: (s, to) => (s.asks('a'), declare(s), s.linkTo(to.B)), B: () => {} }, { a: initial }, configuration);
  const passedWith = async (a: unknown, make = form()) => {
    const wizard = make();
    await wizard.start();
    await answer(wizard, { a });
    return wizard;
  };

  it('stays done when reading it fills its caches', async () => {
    const wizard = await passedWith(DateTime.fromISO('2026-01-05'));
    expect(wizard.view.answers.a.weekday).toBe(1);
    expect(await wizard.next()).toEqual(OK);
  });

  it.each<[string, (day: number) => unknown]>([
    ['Luxon', (day) => DateTime.fromObject({ year: 2026, day })],
    ['dayjs', (day) => dayjs(new Date(2026, 0, day))],
    ['Decimal', (day) => new Decimal(day)],
  ])('of %s equals another with the same JSON', async (_, make) => {
    const wizard = await passedWith({ on: make(1) });
    const after = [1, 2].map((day) => (wizard.setAnswer('a', { on: make(day) }), statuses(wizard)[0]));
    expect(after).toEqual(['done', 'upcoming']);
  });

  it('is compared with the JSON that it had when its step was passed', async () => {
    const url = new URL('https://example.com/a');
    const wizard = await passedWith(url);
    url.pathname = '/b';
    expect(await wizard.next()).toEqual(refused('redirected'));
  });

  it('reaches the schema whole, and is changed by any other', async () => {
    const schema = z.object({ a: z.instanceof(Money).refine((money) => money.cents === 5) });
    const money = new Money('EUR', 5);
    const wizard = await passedWith(
      money,
      form((s) => (s.schema = schema)),
    );
    expect(wizard.view.answers.a).toBe(money);
    wizard.setAnswer('a', new Money('EUR', 6));
    expect(statuses(wizard)[0]).toBe('upcoming');
  });

  it('is not copied from the initial answers if the copy would be broken', async () => {
    class Priced extends Money {
      toJSON() {
        return this.cents;
      }
    }
    const wizard = form(undefined, {}, new Priced('EUR', 5))();
    await wizard.start();
    expect([wizard.view.answers.a.cents, wizard.snapshot().switches.a.cents]).toEqual([5, 5]);
  });

  it("is stored by a codec, also as a schema's output", async () => {
    const codecs = { decimal: { is: Decimal.isDecimal, save: String, load: (text: string) => new Decimal(text) } };
    const schema = z.object({ a: z.string().transform((text) => new Decimal(text)) });
    const make = form((s) => (s.schema = schema), { codecs });
    const wizard = await reloaded(await passedWith('1.10', make), make);
    expect([wizard.view.answers.a.toFixed(2), wizard.view.inputs.a, statuses(wizard)[0]]).toEqual([
      '1.10',
      '1.10',
      'done',
    ]);
    await wizard.previous();
    expect(await wizard.next()).toEqual(OK);
  });
});

describe('a keystroke', () => {
  it('does not read the answers that it does not touch, but setAnswers with nothing does', async () => {
    let reads = 0;
    let name = 'a';
    const rows = [Object.defineProperty({}, 'name', { enumerable: true, get: () => (reads++, name) })];
    const wizard = await started({ A: (s, to) => (s.asks('rows'), s.linkTo(to.B)), B: (s) => s.asks('note') });
    await answer(wizard, { rows });
    wizard.subscribe(() => wizard.machine.activeTargetStates);
    [reads, name] = [0, 'b'];
    wizard.setAnswer('note', 'x');
    expect([reads, statuses(wizard)[0]]).toEqual([0, 'done']);
    wizard.setAnswers();
    expect(statuses(wizard)[0]).toBe('upcoming');
  });

  it('is in the view that a guard reads', async () => {
    const box: any = {};
    box.wizard = await started({
      A: (s, to) => (s.asks('a'), s.linkTo(to.B, () => box.wizard?.view.answers.a === 1)),
      B: () => {},
    });
    box.wizard.setAnswer('a', 1);
    expect(route(box.wizard)).toEqual(['A', 'B']);
  });

  it('is no stack overflow for a guard that asks which targets are active', async () => {
    const box: any = {};
    box.wizard = await started({
      A: (s, to) => s.linkTo(to.B, () => box.wizard?.machine.activeTargetStates.length > 0),
      B: () => {},
    });
    expect([await box.wizard.next(), box.wizard.view.error]).toMatchObject([
      refused('failed'),
      { name: 'DefinitionError' },
    ]);
  });
});

describe('the rows of a review', () => {
  it('are those of the done steps, and the page has its own', async () => {
    const wizard = await signUp();
    const { steps } = wizard.view;
    wizard.setAnswer('name', 'A');
    expect(wizard.view.steps).toBe(steps);
    expect(steps.map(({ answers }) => answers)).toEqual([
      [
        { field: 'email', value: 'ada@x' },
        { field: 'price', value: 500 },
      ],
      [],
      [],
    ]);
    expect(wizard.view.current).toMatchObject({
      name: 'Name',
      address: 'Name',
      answers: [{ field: 'name', value: 'A' }],
    });
    expect([wizard.view.outline, wizard.view.within]).toEqual([steps, []]);
  });
});
