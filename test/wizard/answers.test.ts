import { ManualStateProvider, Step, Wizard } from 'stateyard';
import { gate, settled } from '../support/promises.js';
import { at, atReview, define, OK, refused, route, started, statuses } from './build.js';

describe('an abandoned branch', () => {
  it('is absent from the answers, is not submitted, and comes back', async () => {
    let submitted: unknown;
    const wizard = await atReview(({ switches }) => void (submitted = { ...switches }));
    await wizard.goTo('Method');
    wizard.setAnswers({ method: 'pickup', store: 'North' });
    expect(wizard.view.answers).toEqual({ name: 'Ada', method: 'pickup', store: 'North' });
    wizard.setAnswers({ method: 'post' });
    expect(wizard.view.answers).toEqual({ name: 'Ada', method: 'post', address: 'Main St' });
    wizard.setAnswers({ method: 'pickup' });
    for (let i = 0; i < 3; i++) await wizard.next();
    expect(submitted).toEqual({ name: 'Ada', method: 'pickup', address: '', store: 'North' });
  });

  it('steers no later guard', async () => {
    const wizard = await started(
      {
        Car: (s, to) => (s.asks('car'), s.linkTo(to.Fuel, (a: any) => a.car), s.linkTo(to.Home)),
        Fuel: (s, to) => (s.asks('electric'), s.linkTo(to.Home)),
        Home: (s, to) => (s.linkTo(to.Charger, (a: any) => a.electric), s.linkTo(to.End)),
        Charger: (s, to) => s.linkTo(to.End),
        End: () => {},
      },
      { car: true },
    );
    wizard.setAnswers({ electric: true });
    expect(route(wizard)).toContain('Charger');
    wizard.setAnswers({ car: false });
    expect(route(wizard)).toEqual(['Car', 'Home', 'End']);
    await wizard.next();
    await wizard.next();
    expect([at(wizard), 'electric' in wizard.machine.switches]).toEqual(['End', false]);
  });

  it("cannot keep itself on the route: a guard does not see a later step's answer", async () => {
    const wizard = await started(
      {
        A: (s, to) => (s.linkTo(to.Other, (a: any) => a.later === 'x'), s.linkTo(to.B)),
        B: (s) => s.asks('later'),
        Other: () => {},
      },
      { later: '' },
    );
    wizard.setAnswers({ later: 'x' });
    expect(wizard.machine.canTransitionTo('Other')).toBe(false);
    await wizard.next();
    expect([at(wizard), wizard.view.answers]).toEqual(['B', { later: 'x' }]);
  });
});

describe('answers', () => {
  const twoSteps = () => started({ A: (s, to) => (s.asks('a'), s.linkTo(to.B)), B: () => {} }, { a: 'initial' });

  it.each([
    ' x ',
    '',
    0,
    false,
    null,
    undefined,
    NaN,
    new Date(5),
    { deep: [{ n: 1 }] },
    new Set([1]),
    new Map([[1, {}]]),
  ])('keep %p through going on and back', async (value) => {
    const wizard = await twoSteps();
    wizard.setAnswers({ a: value });
    await wizard.next();
    expect(statuses(wizard)[0]).toBe('done');
    await wizard.previous();
    expect(wizard.view.answers.a).toBe(value);
  });

  it('keep a File, and tell it from another of the same name', async () => {
    const wizard = await twoSteps();
    const file = new File(['x'], 'a.txt');
    wizard.setAnswers({ a: [file] });
    await wizard.next();
    wizard.setAnswers({ a: [file] });
    expect([statuses(wizard)[0], wizard.view.answers.a[0] === file]).toEqual(['done', true]);
    wizard.setAnswers({ a: [new File(['y'], 'a.txt')] });
    expect(statuses(wizard)[0]).toBe('upcoming');
  });

  it.each([
    ['with', true],
    ['without', false],
  ])('count a change made in place, %s setAnswers', async (_, tell) => {
    const wizard = await twoSteps();
    const a = { lines: [{ city: 'Oslo', since: new Date(0) }] };
    wizard.setAnswers({ a });
    await wizard.next();
    a.lines[0]!.since.setTime(1);
    if (tell) wizard.setAnswers({ a });
    expect(await wizard.next()).toEqual(refused('redirected'));
  });

  it('keep what hooks write, and leave the given object alone', async () => {
    const initial = { id: 0, log: [] };
    const wizard = await started(
      {
        A: (s, to) => s.linkTo(to.Send),
        Send: (s, to) => {
          s.onRun = async ({ switches }: any) => void ((switches.id = 7), switches.log.push('sent'));
          s.linkTo(to.B, (a: any) => a.id === 7);
        },
        B: () => {},
      },
      initial,
    );
    expect(await wizard.next()).toEqual(OK);
    expect([wizard.view.answers, initial]).toEqual([
      { id: 7, log: ['sent'] },
      { id: 0, log: [] },
    ]);
  });

  it('keep what a hook writes inside one that the route does not ask for yet', async () => {
    const wizard = await started(
      {
        Zip: (s, to) => s.linkTo(to.Look),
        Look: (s, to) => {
          s.onRun = ({ switches }: any) => void ((switches.home.city = 'Oslo'), (switches.found = true));
          s.linkTo(to.Home, (a: any) => a.found === true);
        },
        Home: (s) => s.asks('home'),
      },
      { home: { city: '' } },
    );
    await wizard.next();
    expect(wizard.view.answers.home).toEqual({ city: 'Oslo' });
    wizard.setAnswers({ found: false });
    await wizard.previous();
    expect(wizard.machine.switches.home).toEqual({ city: '' });
  });

  it('keep the getters of a class', async () => {
    class Order {
      count = 0;
      get isLarge() {
        return this.count > 9;
      }
    }
    const wizard = await started(
      { A: (s, to) => (s.asks('count'), s.linkTo(to.B, (a: Order) => a.isLarge)), B: () => {} },
      new Order(),
    );
    wizard.setAnswers({ count: 10 });
    expect(await wizard.next()).toEqual(OK);
  });

  it('cannot change a prototype', async () => {
    const wizard = await twoSteps();
    wizard.setAnswers(JSON.parse('{"__proto__": {"admin": true}}'));
    expect([wizard.machine.switches.admin, wizard.view.answers.admin]).toEqual([undefined, undefined]);
  });

  it('try the auto links', async () => {
    const wizard = await started({
      A: (s, to) => (s.asks('code'), s.linkTo(to.B, (a: any) => a.code === 6).auto()),
      B: () => {},
    });
    wizard.setAnswers({ code: 6 });
    expect([at(wizard), wizard.view.answers]).toEqual(['B', { code: 6 }]);
  });
});

describe('start and restart', () => {
  it('starts once', async () => {
    let entered = 0;
    const wizard = define({ A: (s) => (s.onEnter = async () => void entered++) })();
    await Promise.all([wizard.start(), wizard.start()]);
    await wizard.start();
    expect([entered, wizard.view.busy]).toEqual([1, false]);
  });

  it('gives the initial answers and fresh states, and disposes the old', async () => {
    const disposed: unknown[] = [];
    const wizard = await started(
      { A: (s, to) => (s.asks('items'), s.linkTo(to.B)), B: (s) => (s.onDispose = () => disposed.push(s)) },
      { items: [] },
    );
    const { machine } = wizard;
    wizard.view.answers.items.push(1);
    await wizard.next();
    const old = wizard.view.step;
    await wizard.restart();
    expect([at(wizard), wizard.view.answers, statuses(wizard)]).toEqual(['A', { items: [] }, ['current', 'upcoming']]);
    expect(disposed).toHaveLength(1);
    expect(disposed[0]).toBe(old);
    expect(machine.stateFor('B')).not.toBe(old);
    expect(machine.currentState).toBe(wizard.view.step);
  });

  it('keeps a ready instance, undisposed', async () => {
    class Only extends Step<object> {
      disposals = 0;
      override onDispose() {
        this.disposals++;
      }
    }
    const only = new Only();
    const wizard = new Wizard(new ManualStateProvider<object>([only]), {}, { first: Only });
    await wizard.start();
    await wizard.restart();
    expect([wizard.view.step === only, only.disposals]).toEqual([true, 0]);
    await wizard.dispose();
    expect(only.disposals).toBe(1);
  });

  it('restarts while it submits, and shows nothing of that', async () => {
    const work = gate();
    const wizard = await atReview(() => work.promise);
    const submitting = wizard.next();
    await settled();
    await wizard.restart();
    work.fail(new Error('late'));
    expect((await submitting).ok).toBe(false);
    await settled();
    expect([at(wizard), wizard.view.error, wizard.view.busy, wizard.view.answers.name]).toEqual([
      'Name',
      undefined,
      false,
      '',
    ]);
  });

  it.each([
    [null, { first: 1 }, 'initial answers must be an object'],
    [{}, undefined, "first step's class"],
    [{}, { first: Step, stateField: 'x' }, 'takes no stateField'],
  ])('refuses the answers %p with the configuration %p', (answers, configuration, message) => {
    expect(() => new Wizard<any>(new ManualStateProvider<any>([]), answers, configuration as any)).toThrow(message);
  });
});

describe('a complete wizard', () => {
  it('keeps the answers that it submitted, and still takes others', async () => {
    const wizard = await atReview();
    await wizard.next();
    wizard.setAnswers({ name: 'Bea', rating: 5 });
    expect([wizard.view.answers.name, wizard.snapshot().switches.name]).toEqual(['Ada', 'Ada']);
    expect([wizard.view.answers.rating, statuses(wizard)[0]]).toEqual([5, 'done']);
  });

  it('is not moved by a context that was kept', async () => {
    let kept: any;
    let Other: any;
    const wizard = await started(
      { A: (s, to) => ((s.onEnter = (change: any) => (kept = change)), (Other = to.Other)), Other: () => {} },
      {},
      { anyState: (any: any) => any.linkTo(Other) },
    );
    await wizard.next();
    kept.transitionTo(Other);
    expect([at(wizard), wizard.view.status]).toEqual(['A', 'complete']);
  });
});
