import { type } from 'arktype';
import { DefinitionError } from 'stateyard';
import * as v from 'valibot';
import { z } from 'zod';
import { gate, settled } from '../support/promises.js';
import { answer, at, define, messages, OK, refused, reloaded, started, statuses } from './build.js';

const union = z.discriminatedUnion('by', [
  z.strictObject({ by: z.literal('post') }),
  z.strictObject({ by: z.literal('phone'), phone: z.string().regex(/^\d+$/, 'digits') }),
]);
const contact = (schema: unknown = union, submit: (context: any) => unknown = () => {}) =>
  define(
    {
      Contact: (s, to) => {
        s.asks('by');
        s.asks('phone').when((a: any) => a.by === 'phone');
        s.schema = schema;
        s.linkTo(to.Send);
      },
      Send: (s) => (s.onRun = submit),
    },
    { by: 'post', phone: '' },
  );

describe('a revealed field', () => {
  it('is not listed, checked or sent while hidden, and comes back as typed', async () => {
    let sent: unknown;
    const wizard = contact(union, ({ switches }) => void (sent = { ...switches }))();
    await wizard.start();
    wizard.setAnswers({ by: 'phone', phone: 'not a number' });
    expect([await wizard.next(), messages(wizard)]).toEqual([refused('invalid'), ['digits']]);
    wizard.setAnswer('by', 'post');
    expect([wizard.view.answers, wizard.view.current!.answers]).toEqual([
      { by: 'post' },
      [{ field: 'by', value: 'post' }],
    ]);
    wizard.setAnswer('by', 'phone');
    expect(wizard.view.answers.phone).toBe('not a number');
    await answer(wizard, { by: 'post' });
    expect(sent).toEqual({ by: 'post', phone: '' });
  });

  it('makes the snapshot one that an older release refuses only while something typed is hidden', async () => {
    const wizard = contact()();
    await wizard.start();
    const formats = [{}, { phone: '1' }, { by: 'phone' }].map(
      (each) => (wizard.setAnswers(each), wizard.snapshot().format),
    );
    expect(formats).toEqual([1, 2, 1]);
  });

  it('is named to the developer when the schema demands it while hidden', async () => {
    const wizard = contact(z.object({ by: z.string(), phone: z.string() }))();
    await wizard.start();
    expect([await wizard.next(), wizard.view.issues]).toEqual([refused('failed'), []]);
    expect(wizard.view.error).toEqual(expect.any(DefinitionError));
    expect((wizard.view.error as Error).message).toContain('"phone", which is not revealed');
  });

  it('has a guard that sees the fields declared before it, and none that is hidden', async () => {
    const wizard = await started(
      {
        A: (s) => {
          s.asks('b').when((a: any) => a.a && !a.c);
          s.asks('c').when((a: any) => a.b);
          s.asks('a');
        },
      },
      { a: false, b: false, c: false },
    );
    const asked = () => wizard.view.current!.answers.map(({ field }) => field);
    wizard.setAnswers({ a: true, b: true, c: true });
    expect(asked()).toEqual(['b', 'c', 'a']);
    wizard.setAnswer('a', false);
    expect(asked()).toEqual(['a']);
  });

  it('undoes a step that comes to ask for it, also after a reload', async () => {
    const make = define(
      { A: (s, to) => (s.asks('vat').when((a: any) => a.business), s.linkTo(to.B)), B: () => {} },
      { business: false, vat: '' },
    );
    const first = make();
    await first.start();
    await first.next();
    for (const wizard of [await reloaded(first, make), first]) {
      expect(statuses(wizard)[0]).toBe('done');
      wizard.setAnswer('business', true);
      expect([await wizard.next(), at(wizard)]).toEqual([refused('redirected'), 'A']);
    }
  });

  it('is not revealed to a submit in hand by an answer that no step asks for', async () => {
    const work = gate();
    let sent: unknown;
    const wizard = await started(
      {
        A: (s, to) => (s.asks('vat').when((a: any) => a.business), s.linkTo(to.Send)),
        Send: (s) => (s.onRun = async ({ switches }: any) => void (await work.promise, (sent = { ...switches }))),
      },
      { business: false, vat: '' },
    );
    wizard.setAnswer('vat', 'unchecked');
    const going = wizard.next();
    await settled();
    wizard.setAnswer('business', true);
    work.open();
    await going;
    wizard.setAnswer('business', true);
    expect([sent, wizard.view.answers]).toEqual([{ business: false, vat: '' }, { business: false }]);
  });

  it("lets what a link's action copies count, though its own step is bypassed", async () => {
    const wizard = await started(
      {
        Delivery: (s, to) => {
          s.asks('delivery', 'same');
          s.asks('billing').when((a: any) => a.same);
          s.linkTo(to.Review, (a: any) => a.same).do(({ switches: a }: any) => void (a.billing = a.delivery));
          s.linkTo(to.Billing);
        },
        Billing: (s, to) => (s.asks('billing'), s.linkTo(to.Review)),
        Review: () => {},
      },
      { delivery: '', same: true, billing: '' },
    );
    await answer(wizard, { delivery: 'Main St' }, {});
    expect([wizard.view.status, wizard.view.answers.billing]).toEqual(['complete', 'Main St']);
  });

  it.each([
    ['throws', () => JSON.parse(''), SyntaxError],
    ['is async', async () => false, DefinitionError],
  ])('stops next, and hides nothing, if its guard %s', async (_, guard, error) => {
    const wizard = await started({ A: (s) => s.asks('a').when(guard) }, { a: 1 });
    expect([await wizard.next(), wizard.view.answers, (wizard.view.error as Error).name]).toEqual([
      refused('failed'),
      { a: 1 },
      error.name,
    ]);
  });
});

describe("a schema's key that asks lacks", () => {
  it.each([
    ['Zod', z.object({ a: z.string(), b: z.string() })],
    ['Valibot', v.object({ a: v.string(), b: v.string() })],
    ['ArkType', type({ a: 'string', b: 'string' })],
  ])('is told to the developer, with %s', async (_, schema) => {
    const wizard = await started({ A: (s) => (s.asks('a'), (s.schema = schema)) }, { a: '' });
    expect([await wizard.next(), wizard.view.issues]).toEqual([refused('failed'), []]);
    expect((wizard.view.error as Error).message).toContain('"b", which it does not ask for. Add that to asks');
  });

  it('is not mistaken for a refinement that names another place', async () => {
    const schema = z.object({ a: z.string() }).refine(() => false, { path: ['dates'], message: 'out of order' });
    const wizard = await started({ A: (s) => (s.asks('a'), (s.schema = schema)) }, { a: '' });
    expect([await wizard.next(), messages(wizard)]).toEqual([refused('invalid'), ['out of order']]);
  });

  it('is kept when the schema merely leaves it out', async () => {
    const wizard = await started(
      { A: (s) => (s.asks('a', 'b'), (s.schema = z.object({ a: z.string() }))) },
      { a: '', b: 1 },
    );
    expect([await wizard.next(), wizard.view.answers]).toEqual([OK, { a: '', b: 1 }]);
  });
});

describe("Zod's async refinement that rejects", () => {
  it('runs once, and gives failed', async () => {
    let runs = 0;
    const error = new Error('down');
    const schema = z.object({ a: z.string().refine(() => (runs++, Promise.reject(error))) });
    const wizard = await started({ A: (s) => (s.asks('a'), (s.schema = schema)) }, { a: '' });
    expect([await wizard.next(), wizard.view.error, runs]).toEqual([refused('failed'), error, 1]);
  });
});
