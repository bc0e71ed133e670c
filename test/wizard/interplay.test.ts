import { IssuesError, trigger } from 'stateyard';
import { MemoryStore, persist } from 'stateyard/store';
import { ManualClock } from 'stateyard/testing';
import { z } from 'zod';
import { gate, settled } from '../support/promises.js';
import { asking, at, atReview, define, messages, OK, reachable, refused, shop, started } from './build.js';

const Go = trigger('go');
const final = (step: any) => step.markFinal();

describe('typing while the wizard moves', () => {
  it('does not reach an onRun that waits for its save, nor the complete wizard', async () => {
    const submitted: unknown[] = [];
    const wizard = await atReview(({ switches }) => void submitted.push({ ...switches }));
    const store = new MemoryStore();
    const kept = await persist(wizard, store, 'id');
    const going = wizard.next();
    while (at(wizard) !== 'Submit') await Promise.resolve();
    expect(submitted).toEqual([]);
    wizard.setAnswers({ name: '', method: 'pickup' });
    expect(wizard.view.answers.name).toBe('');
    expect(await going).toEqual(OK);
    expect(submitted).toEqual([{ name: 'Ada', method: 'post', address: 'Main St', store: '' }]);
    await kept.flush();
    expect([wizard.view.answers.name, (await store.load('id'))!.snapshot.switches.name]).toEqual(['Ada', 'Ada']);
  });

  it('is hidden from an onRun at work, and must be validated if that fails or is interrupted', async () => {
    const work = gate();
    const wizard = await atReview(async ({ switches }) => {
      await work.promise;
      throw new Error(`down for ${switches.name}`);
    });
    const going = wizard.next();
    await settled();
    wizard.setAnswers({ name: 'Bea' });
    const copy = shop()();
    await copy.restore(wizard.snapshot());
    work.open();
    await going;
    expect([wizard.view.error, wizard.view.busy]).toEqual([new Error('down for Ada'), false]);
    for (const each of [wizard, copy]) {
      expect([await each.next(), at(each), each.view.answers.name]).toEqual([refused('redirected'), 'Name', 'Bea']);
    }
  });

  it.each([true, false])(
    "does not pass for validated during a link's action (which succeeds: %p)",
    async (succeeds) => {
      const action = gate();
      const wizard = await started(
        { A: (s, to) => (asking(s, 'a'), s.linkTo(to.B).do(() => action.promise)), B: () => {} },
        { a: 'x' },
      );
      const going = wizard.next();
      await settled();
      wizard.setAnswers({ a: '' });
      if (succeeds) action.open();
      else action.fail(new Error('down'));
      await going;
      expect([await wizard.next(), at(wizard)]).toEqual([refused(succeeds ? 'redirected' : 'invalid'), 'A']);
    },
  );

  it("reaches a transient state's auto link through a field that no step asks for", async () => {
    const wizard = await started({
      A: (s, to) => s.linkTo(to.Send),
      Send: (s, to) => ((s.onRun = () => gate().promise), s.linkTo(to.A, (a: any) => a.offline === true).auto()),
    });
    const going = wizard.next();
    await settled();
    wizard.setAnswers({ offline: true });
    expect([await going, at(wizard)]).toEqual([refused('redirected'), 'A']);
  });

  it('is not blamed for what an onRun wipes behind a oneWay link', async () => {
    const wizard = await started(
      {
        Card: (s, to) => (asking(s, 'card'), s.linkTo(to.Pay).oneWay()),
        Pay: (s, to) => {
          s.onRun = ({ switches }: any) => ((switches.card = ''), wizard.setAnswers({ percent: 100 }));
          s.linkTo(to.Survey);
        },
        Survey: () => {},
      },
      { card: '4242' },
    );
    await wizard.next();
    expect(await wizard.next()).toEqual(OK);
  });
});

describe('a trigger, while an earlier step is not done', () => {
  it.each([
    ['Send', refused('redirected'), 'A'],
    ['Done', refused('redirected'), 'A'],
    ['SaveDraft', OK, 'Review'],
    ['Cancelling', OK, 'Gone'],
    ['Help', OK, 'Help'],
  ])('that leads to %s gives %p at %s', async (target, outcome, step) => {
    const working = (s: any, next: any) => ((s.onRun = () => {}), s.linkTo(next));
    const wizard = await started(
      {
        A: (s, to) => (asking(s, 'a'), s.linkTo(to.Review)),
        Review: (s, to) => s.linkTo(to[target]).on(Go),
        Send: (s, to) => working(s, to.Done),
        SaveDraft: (s, to) => working(s, to.Review),
        Cancelling: (s, to) => working(s, to.Gone),
        Help: () => {},
        Done: final,
        Gone: (s) => s.markFinal({ exit: true }),
      },
      { a: 'x' },
    );
    await wizard.next();
    wizard.setAnswers({ a: '' });
    expect([await wizard.fire(Go), at(wizard)]).toEqual([outcome, step]);
  });
});

describe('a validation in hand', () => {
  it('is not waited for once a timer has left its step', async () => {
    const clock = new ManualClock();
    let signal!: AbortSignal;
    const wizard = await started(
      {
        A: (s, to) => {
          s.onValidate = (context: any) => ((signal = context.signal), gate().promise);
          s.linkTo(to.B).after(1000);
        },
        B: () => {},
      },
      {},
      { clock },
    );
    const going = wizard.next();
    await clock.advanceAsync(1000);
    await settled();
    expect([wizard.view.busy, wizard.view.error, signal.aborted]).toEqual([false, undefined, true]);
    expect(await going).toEqual(refused('redirected'));
  });

  it('does not show what it throws about an answer that has changed', async () => {
    const check = gate();
    const wizard = await started({ A: (s) => (s.asks('a'), (s.onValidate = () => check.promise)) });
    const going = wizard.next();
    wizard.setAnswers({ a: 'other' });
    check.fail(new IssuesError([{ field: 'a', message: 'taken' }]));
    expect([await going, messages(wizard)]).toEqual([refused('changed'), []]);
  });

  it('does not vouch for the answers of a restore that has begun', async () => {
    const [check, closing] = [gate(), gate()];
    let runs = 0;
    const wizard = await started({
      A: (s, to) => {
        s.asks('a');
        Object.assign(s, { onValidate: () => check.promise, onActivate() {}, onDeactivate: () => closing.promise });
        s.linkTo(to.Send);
      },
      Send: (s) => (s.onRun = () => void runs++),
    });
    const snapshot = wizard.snapshot();
    wizard.setAnswers({ a: 'valid' });
    const both = Promise.all([wizard.next(), wizard.restore(snapshot)]);
    check.open();
    await settled();
    closing.open();
    await both;
    expect([at(wizard), runs, wizard.view.busy]).toEqual(['A', 0, false]);
  });

  it('leaves the view as it is when it finds the same issues', async () => {
    const wizard = await started({ A: (s) => asking(s, 'a') }, { a: '' });
    await wizard.next();
    const { view } = wizard;
    await wizard.validate('a');
    await wizard.validate();
    expect(wizard.view).toBe(view);
  });
});

describe('transient states', () => {
  it.each([
    ['active', (s: any, to: any) => s.linkTo(to.A)],
    ['complete', () => {}],
  ])('that fail before any step are tried again by next, and the wizard is then %s', async (status, link) => {
    let runs = 0;
    const wizard = await started({
      Load: (s, to) => ((s.onRun = () => (++runs === 1 ? Promise.reject(new Error('down')) : undefined)), link(s, to)),
      A: () => {},
    });
    expect(wizard.view).toMatchObject({ status: 'active', error: new Error('down'), busy: false });
    expect([await wizard.next(), wizard.view.status, runs]).toEqual([OK, status, 2]);
  });

  it('that fail last never show the wizard as complete', async () => {
    const wizard = await started({
      A: (s, to) => s.linkTo(to.Send),
      Send: (s) => {
        s.onLeave = async () => {};
        s.onRun = () => {
          throw new Error('down');
        };
      },
    });
    const seen = new Set();
    wizard.subscribe(({ status }) => seen.add(status));
    await wizard.next();
    expect([...seen]).toEqual(['active']);
  });

  it('that clean up after a failure do not hide it', async () => {
    const wizard = await started({
      A: (s, to) => s.linkTo(to.Pay),
      Pay: (s, to) => {
        s.onRun = () => Promise.reject(new IssuesError([{ message: 'declined' }]));
        s.linkTo(to.Release).onError();
      },
      Release: (s, to) => ((s.onRun = async () => {}), s.linkTo(to.A)),
    });
    expect([await wizard.next(), at(wizard), messages(wizard)]).toEqual([refused('failed'), 'A', ['declined']]);
  });
});

describe('going back', () => {
  it('by a loop has its question asked again, even during an edit', async () => {
    const wizard = await started(
      {
        Item: (s, to) => (s.asks('item'), s.linkTo(to.More)),
        More: (s, to) => {
          s.asks('more');
          s.linkTo(to.Item, (a: any) => a.more).do(({ switches }: any) => void (switches.more = false));
          s.linkTo(to.Review);
        },
        Review: () => {},
      },
      { item: 'one', more: false },
    );
    await wizard.goTo('Review', { prefilled: true });
    await wizard.edit('More');
    wizard.setAnswers({ more: true });
    await wizard.next();
    expect(reachable(wizard)).toEqual(['Item', 'More']);
    expect([await wizard.next(), at(wizard)]).toEqual([OK, 'More']);
  });

  it('to a step that an auto link leaves at once says so', async () => {
    const wizard = await started({ A: (s, to) => s.linkTo(to.B).auto(), B: () => {} });
    expect([await wizard.goTo('A'), at(wizard)]).toEqual([refused('redirected'), 'B']);
  });
});

describe('a nested answer that is partly changed', () => {
  const cents = z.number().transform((n) => n * 100);
  const row = z.object({ name: z.string(), price: cents });
  const [a, b] = [1, 2].map((price) => ({ name: `row ${price}`, price }));
  const inCents = (each: any) => ({ ...each, price: each.price * 100 });
  const sorted = z.array(z.string()).transform((tags) => [...tags].sort());

  it.each<[string, z.ZodType, unknown, (output: any) => unknown, unknown]>([
    ['a member', row, a, (o) => ({ ...o, name: 'new' }), { name: 'new', price: 100 }],
    ['the transformed member', row, a, (o) => ({ ...o, price: 3 }), { ...a, price: 300 }],
    ['a row added', z.array(row), [a], (o) => [...o, b], [a, b].map(inCents)],
    ['a row removed', z.array(row), [a, b], (o) => o.slice(1), [inCents(b)]],
    ['a row edited', z.array(row), [a], (o) => [{ ...o[0], name: 'new' }], [{ name: 'new', price: 100 }]],
    ['an item of a sorted list removed', sorted, ['b', 'c', 'a'], (o) => o.slice(1), ['b', 'c']],
  ])('has no part transformed twice: %s', async (_, schema, typed, change, expected) => {
    const make = define(
      { A: (s, to) => (s.asks('x'), (s.schema = z.object({ x: schema })), s.linkTo(to.B)), B: () => {} },
      { x: typed },
    );
    const [wizard, copy] = [make(), make()];
    await wizard.start();
    await wizard.next();
    await wizard.previous();
    wizard.setAnswers({ x: change(wizard.view.answers.x) });
    await copy.restore(wizard.snapshot());
    for (const each of [wizard, copy, wizard]) {
      expect([await each.next(), each.view.answers.x]).toEqual([OK, expected]);
      await each.previous();
    }
  });
});

describe('restart and restore', () => {
  it.each([true, false])('work from an async hook (which waits: %p)', async (waits) => {
    const wizard = await started({
      A: (s, to) => s.linkTo(to.B),
      B: (s) => (s.onEnter = async () => void (await (waits ? wizard.restart() : void wizard.restart()))),
    });
    await wizard.next();
    await settled();
    expect([at(wizard), wizard.view.error, wizard.view.busy]).toEqual(['A', undefined, false]);
  });

  it('show no error when one cuts the other short', async () => {
    let activations = 0;
    const wizard = await started({
      A: (s) => (s.onActivate = () => (++activations === 2 ? gate().promise : undefined)),
    });
    await Promise.all([wizard.restore(wizard.snapshot()), wizard.restart()]);
    expect([wizard.view.error, wizard.view.busy]).toEqual([undefined, false]);
  });

  it('find work interrupted whose state was being left when the snapshot was taken', async () => {
    let snapshot: any;
    const make = define({
      A: (s, to) => s.linkTo(to.Send),
      Send: (s) => {
        s.onRun = () => Promise.reject(new Error('down'));
        s.onLeave = () => void (snapshot ??= wizard.snapshot());
      },
    });
    const [wizard, copy] = [make(), make()];
    await wizard.start();
    await wizard.next();
    await copy.restore(snapshot);
    expect([at(copy), copy.view.status, copy.view.error]).toMatchObject(['A', 'active', { code: 'INTERRUPTED' }]);
  });

  it('do not count an omitted answer that was typed since as validated', async () => {
    const wizard = await started({ A: (s, to) => (s.asks('code'), s.linkTo(to.B)), B: () => {} });
    const store = new MemoryStore();
    await wizard.next();
    await (await persist(wizard, store, 'id', { omit: ['code'] })).flush();
    const { snapshot } = (await store.load('id'))!;
    wizard.setAnswers({ code: 'unchecked' });
    await wizard.restore(snapshot);
    expect([await wizard.next(), at(wizard)]).toEqual([refused('redirected'), 'A']);
  });

  it('do not have an omitted answer that is still there transformed twice', async () => {
    const schema = z.object({ n: z.number().transform((n) => n * 100) });
    const wizard = await started({ A: (s, to) => (s.asks('n'), (s.schema = schema), s.linkTo(to.B)), B: () => {} });
    const store = new MemoryStore();
    wizard.setAnswers({ n: 2 });
    await wizard.next();
    await (await persist(wizard, store, 'id', { omit: ['n'] })).flush();
    await wizard.restore((await store.load('id'))!.snapshot);
    await wizard.next();
    expect([await wizard.next(), wizard.view.answers.n]).toEqual([OK, 200]);
  });
});
