import { type } from 'arktype';
import { IssuesError } from 'stateyard';
import * as v from 'valibot';
import { z } from 'zod';
import { gate, settled } from '../support/promises.js';
import { at, messages, OK, refused, started, statuses } from './build.js';

const form = (declare: (step: any) => unknown, answers: object, review: (step: any) => unknown = () => {}) =>
  started(
    {
      Form: (s, to) => (s.asks(...Object.keys(answers)), declare(s), s.linkTo(to.Review)),
      Review: (s, to) => (review(s), s.linkTo(to.End)),
      End: () => {},
    },
    answers,
  );

describe.each([
  [
    'Zod',
    z.object({
      name: z.string().trim().min(1),
      cents: z.number().transform((n) => n * 100),
      home: z.object({ zip: z.string().length(4) }),
    }),
  ],
  [
    'Valibot',
    v.object({
      name: v.pipe(v.string(), v.trim(), v.minLength(1)),
      cents: v.pipe(
        v.number(),
        v.transform((n) => n * 100),
      ),
      home: v.object({ zip: v.pipe(v.string(), v.length(4)) }),
    }),
  ],
  [
    'ArkType',
    type({
      name: type('string.trim').to('string > 0'),
      cents: type('number').pipe((n) => n * 100),
      home: { zip: 'string == 4' },
    }),
  ],
])('a schema of %s', (_, schema) => {
  const valid = () => ({ name: ' Ada ', cents: 5, home: { zip: '1234' } });

  it('gives issues with their field, and the path of a nested one', async () => {
    const wizard = await form((s) => (s.schema = schema), { name: 7, cents: 5, home: { zip: '1' } });
    expect(await wizard.next()).toEqual(refused('invalid'));
    expect(wizard.view.issues).toHaveLength(2);
    expect(wizard.view.issues).toContainEqual({ field: 'name', message: expect.any(String) });
    expect(wizard.view.issues).toContainEqual({ field: 'home', path: ['home', 'zip'], message: expect.any(String) });
    expect(wizard.view.answers.cents).toBe(5);
  });

  it('has its output kept, and never transformed twice', async () => {
    const wizard = await form((s) => (s.schema = schema), valid());
    await wizard.next();
    await wizard.previous();
    wizard.setAnswers({ name: 'Bea ' });
    await wizard.next();
    await wizard.goTo('Form');
    await wizard.goTo('Review');
    expect([at(wizard), wizard.view.answers]).toEqual(['Review', { name: 'Bea', cents: 500, home: { zip: '1234' } }]);
  });

  it('transforms what is typed anew, even if it equals an old output', async () => {
    const wizard = await form((s) => (s.schema = schema), valid());
    await wizard.next();
    await wizard.previous();
    wizard.setAnswers({ cents: 50 });
    wizard.setAnswers({ cents: 500 });
    await wizard.next();
    expect(wizard.view.answers.cents).toBe(50_000);
  });

  it('may be used again by the review', async () => {
    const wizard = await form(
      (s) => (s.schema = schema),
      valid(),
      (s) => (s.schema = schema),
    );
    await wizard.next();
    expect([await wizard.next(), wizard.view.answers.cents, statuses(wizard)[0]]).toEqual([OK, 500, 'done']);
  });
});

describe('schemas', () => {
  it("give a review's own schema all answers, as the steps' schemas made them", async () => {
    const wizard = await form(
      (s) => (s.schema = z.object({ age: z.string().transform(Number) })),
      { age: '17' },
      (s) => (s.schema = z.object({ age: z.number().min(18, 'too young') })),
    );
    await wizard.next();
    expect([await wizard.next(), messages(wizard)]).toEqual([refused('invalid'), ['too young']]);
  });

  it('transform once each, when two steps transform one field', async () => {
    const wizard = await form(
      (s) => (s.schema = z.object({ n: z.number().transform((n) => n * 10) })),
      { n: 1 },
      (s) => (s.schema = z.object({ n: z.number().transform((n) => n + 1) })),
    );
    await wizard.goTo('End', { prefilled: true });
    await wizard.goTo('Form');
    expect([await wizard.goTo('End'), wizard.view.answers]).toEqual([OK, { n: 11 }]);
  });

  it("get only the step's fields", async () => {
    const wizard = await started(
      { A: (s) => (s.asks('a'), (s.schema = z.strictObject({ a: z.string() }))) },
      { a: '', b: 1 },
    );
    expect([await wizard.next(), wizard.view.answers]).toEqual([OK, { a: '', b: 1 }]);
  });

  it('come before onValidate, which sees their output', async () => {
    const seen: unknown[] = [];
    const wizard = await form(
      (s) => {
        s.schema = z.object({ name: z.string().trim().min(1) });
        s.onValidate = async ({ switches }: any) => (seen.push(switches.name), [{ field: 'name', message: 'taken' }]);
      },
      { name: ' ' },
    );
    await wizard.next();
    wizard.setAnswers({ name: ' Ada' });
    await wizard.next();
    expect([seen, messages(wizard), wizard.view.answers.name]).toEqual([['Ada'], ['taken'], ' Ada']);
  });

  it.each([
    [(s: any) => (s.schema = {}), "Form's schema must be a Standard Schema"],
    [(s: any) => (s.onValidate = () => false), "Form's onValidate returns must be a list of issues"],
  ])('that are wrong are named', async (declare, message) => {
    const wizard = await form(declare, { a: 1 });
    expect(await wizard.next()).toEqual(refused('failed'));
    expect((wizard.view.error as Error).message).toContain(message);
  });
});

describe('a slow validation', () => {
  it('does not count if its answers changed meanwhile', async () => {
    const check = gate<unknown>();
    const wizard = await form((s) => (s.onValidate = () => check.promise), { name: 'Ada' });
    const going = wizard.next();
    await settled();
    wizard.setAnswers({ name: '' });
    expect(wizard.view).toMatchObject({ busy: true, canNext: false, answers: { name: '' } });
    check.open([]);
    expect([await going, at(wizard)]).toEqual([refused('changed'), 'Form']);
  });

  it('does not go on if an earlier answer changed meanwhile', async () => {
    const check = gate<unknown>();
    const wizard = await form(
      () => {},
      { name: 'Ada' },
      (s) => (s.asks('note'), (s.onValidate = () => check.promise)),
    );
    await wizard.next();
    const going = wizard.next();
    await settled();
    wizard.setAnswers({ name: '' });
    check.open([]);
    expect([await going, at(wizard)]).toEqual([refused('redirected'), 'Form']);
  });
});

describe('validate', () => {
  const schema = z.object({ a: z.string().trim().min(2, 'a is short'), b: z.string().min(2, 'b is short') });

  it("shows only the given fields' issues, beside those shown before", async () => {
    const wizard = await form((s) => (s.schema = schema), { a: '', b: '' });
    expect(await wizard.validate('b')).toEqual([{ field: 'b', message: 'b is short' }]);
    expect(await wizard.validate('a')).toEqual([{ field: 'a', message: 'a is short' }]);
    expect(messages(wizard)).toEqual(['b is short', 'a is short']);
    wizard.setAnswers({ a: 'x', b: '' });
    expect(messages(wizard)).toEqual(['b is short']);
  });

  it('neither moves, nor is busy, nor trims what is being typed', async () => {
    const wizard = await form((s) => (s.schema = schema), { a: 'New ', b: 'ok' });
    const checking = wizard.validate();
    expect(wizard.view.busy).toBe(false);
    expect([await checking, at(wizard), wizard.view.answers.a]).toEqual([[], 'Form', 'New ']);
  });

  it('drops a result for a field that changed, but not for typing in another', async () => {
    const check = gate<unknown>();
    const wizard = await form((s) => (s.onValidate = () => check.promise), { a: '', b: '' });
    const checks = [wizard.validate('a'), wizard.validate('b')];
    wizard.setAnswers({ b: 'x' });
    check.open([
      { field: 'a', message: 'a is taken' },
      { field: 'b', message: 'b is taken' },
    ]);
    await Promise.all(checks);
    expect(messages(wizard)).toEqual(['a is taken']);
  });

  it('shows nothing on the step that the user has gone to since', async () => {
    const check = gate<unknown>();
    const wizard = await form(
      () => {},
      { a: '' },
      (s) => (s.onValidate = () => check.promise),
    );
    await wizard.next();
    const checking = wizard.validate();
    await wizard.previous();
    check.open([{ message: 'late' }]);
    expect([await checking, messages(wizard)]).toEqual([[], []]);
  });

  it.each([
    [new Error('down'), { error: new Error('down'), issues: [] }],
    [new IssuesError([{ message: 'no' }]), { error: undefined, issues: [{ message: 'no' }] }],
  ])('shows %p without rejecting', async (error, shown) => {
    const wizard = await form((s) => (s.onValidate = () => Promise.reject(error)), { a: '' });
    await wizard.validate();
    expect(wizard.view).toMatchObject(shown);
  });

  it('settles when the wizard is disposed', async () => {
    const wizard = await form((s) => (s.onValidate = () => gate<unknown>().promise), { a: '' });
    const checking = wizard.validate();
    await wizard.dispose();
    expect(await checking).toEqual([]);
  });
});

describe('a check that failed', () => {
  it('has its error taken back by the next that succeeds', async () => {
    let down = true;
    const wizard = await form((s) => (s.onValidate = async () => (down ? Promise.reject(new Error('down')) : [])), {
      a: '',
    });
    await wizard.validate('a');
    expect(wizard.view.error).toEqual(new Error('down'));
    down = false;
    await wizard.validate('a');
    expect(wizard.view.error).toBeUndefined();
  });

  it('names an item that is no issue', async () => {
    const wizard = await form((s) => (s.onValidate = () => ['bad']), { a: '' });
    await wizard.next();
    expect((wizard.view.error as Error).message).toContain('such as { message, field }, but is "bad"');
  });
});
