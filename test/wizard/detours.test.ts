import { trigger } from 'stateyard';
import { MemoryStore, persist } from 'stateyard/store';
import { gate, settled } from '../support/promises.js';
import {
  answer,
  asking,
  at,
  atReview,
  define,
  messages,
  OK,
  refused,
  reloaded,
  route,
  started,
  statuses,
} from './build.js';

const Later = trigger('later');

describe('a side page', () => {
  const form = (side: (s: any, to: any) => unknown = (s) => asking(s, 'email')) =>
    define(
      {
        A: (s, to) => (asking(s, 'a'), s.linkTo(to.B)),
        B: (s, to) => {
          asking(s, 'b');
          s.linkTo(to.Save).aside();
          s.linkTo(to.Save).on(Later).aside();
          s.linkTo(to.Review);
        },
        Review: () => {},
        Save: side,
        Saved: () => {},
        Gone: (s) => s.markFinal({ exit: true }),
      },
      { a: '', b: '', email: '' },
    );
  async function onSide(make = form()) {
    const wizard = make();
    await wizard.start();
    await answer(wizard, { a: 'x' });
    wizard.setAnswer('b', 'half');
    expect(await wizard.fire(Later)).toEqual(OK);
    return wizard;
  }

  it('is not on the route, and previous returns to the step that was left, as it was', async () => {
    const wizard = await onSide();
    expect([route(wizard), wizard.view.position, wizard.view.current!.name]).toEqual([['A', 'B', 'Review'], 2, 'Save']);
    await wizard.previous();
    expect([at(wizard), wizard.view.answers.b, wizard.view.steps[1]!.skipped]).toEqual(['B', 'half', false]);
  });

  it('with no link has next validate it and return, which completes nothing', async () => {
    const wizard = await onSide();
    expect(await wizard.next()).toEqual(refused('invalid'));
    await answer(wizard, { email: 'a@x' });
    expect([at(wizard), wizard.view.status, wizard.view.answers.email]).toEqual(['B', 'active', 'a@x']);
  });

  it('has its answers count only while it is on screen or done', async () => {
    const wizard = await onSide();
    wizard.setAnswer('email', 'a@');
    expect(wizard.view.answers.email).toBe('a@');
    await wizard.previous();
    expect(wizard.view.answers).toEqual({ a: 'x', b: 'half' });
  });

  it('whose answer could not be stored is shown once more before the submit, also after two reloads', async () => {
    const [make, store] = [form(), new MemoryStore()];
    const first = await onSide(make);
    await answer(first, { email: new File(['x'], 'card.vcf') }, {});
    await (await persist(first, store, 'id')).flush();
    const second = make();
    await second.restore((await store.load('id'))!.snapshot);
    const wizard = await reloaded(second, make);
    expect([await wizard.next(), at(wizard)]).toEqual([refused('redirected'), 'Save']);
    await wizard.previous();
    expect([await wizard.next(), wizard.view.status]).toEqual([OK, 'complete']);
  });

  it('leads on to further side pages, also after a reload', async () => {
    const make = form((s, to) => s.linkTo(to.Saved));
    const first = await onSide(make);
    await first.next();
    expect(first.snapshot().format).toBe(2);
    const wizard = await reloaded(first, make);
    const visited = [at(wizard)];
    for (const go of [wizard.previous, wizard.next, wizard.next]) visited.push((await go(), at(wizard)));
    expect(visited).toEqual(['Saved', 'Save', 'Saved', 'B']);
  });

  it('is reached by goTo, never by next, and leaves an edit in hand', async () => {
    const wizard = await onSide();
    await wizard.previous();
    await answer(wizard, {});
    await wizard.edit('A');
    await answer(wizard, { b: 'other' });
    expect([await wizard.goTo('Save'), await wizard.goTo('B'), await wizard.next(), at(wizard)]).toEqual([
      OK,
      OK,
      OK,
      'Review',
    ]);
  });

  it('that is work with no link returns by itself', async () => {
    const wizard = await onSide(form((s) => (s.onRun = async () => {})));
    expect([at(wizard), wizard.view.status]).toEqual(['B', 'active']);
  });

  it('is not left by goTo for a page to which no crossing leads', async () => {
    const wizard = await started({
      A: (s, to) => (s.linkTo(to.B), s.linkTo(to.Help).aside()),
      B: (s, to) => s.linkTo(to.A, () => false),
      Help: (s, to) => s.linkTo(to.More),
      More: () => {},
    });
    await wizard.next();
    await wizard.previous();
    await wizard.goTo('Help');
    expect([await wizard.goTo('More'), at(wizard)]).toEqual([refused('redirected'), 'Help']);
  });

  it('may end the wizard in a final state', async () => {
    const wizard = await onSide(form((s, to) => s.linkTo(to.Gone)));
    await wizard.next();
    expect(wizard.view.status).toBe('exited');
  });

  it.each<[string, (wizard: any) => unknown]>([
    ['next', (wizard) => wizard.next()],
    ['a trigger', (wizard) => wizard.fire(Later)],
  ])("does not begin the route's own submit by %s", async (_, go) => {
    let runs = 0;
    const wizard = await started(
      {
        A: (s, to) => (asking(s, 'a'), s.linkTo(to.Send), s.linkTo(to.Terms).aside()),
        Terms: (s, to) => (s.linkTo(to.Send), s.linkTo(to.Send).on(Later)),
        Send: (s) => (s.onRun = () => void runs++),
      },
      { a: '' },
    );
    await wizard.goTo('Terms');
    expect([await go(wizard), at(wizard), runs]).toEqual([refused('redirected'), 'A', 0]);
  });

  it('that links onto the route lets no step be passed unseen', async () => {
    const wizard = await onSide(form((s, to) => s.linkTo(to.Review)));
    await wizard.next();
    expect([await wizard.next(), at(wizard)]).toEqual([refused('redirected'), 'B']);
  });

  describe('that links far ahead, from a step that is done,', () => {
    async function jumped(between: (s: any, to: any) => unknown, target: string, passes: object[] = []) {
      const wizard = await started(
        {
          A: (s, to) => (s.linkTo(to.Help).aside(), s.linkTo(to.B)),
          B: (s, to) => (asking(s, 'b'), between(s, to)),
          Pay: (s, to) => ((s.onRun = () => {}), s.linkTo(to.Review)),
          TasksHub: (s, to) => (s.task(to.Note, { optional: true }), s.linkTo(to.Review)),
          Note: (s, to) => s.linkTo(to.TasksHub),
          Review: () => {},
          Help: (s, to) => s.linkTo(to[target]),
        },
        { b: '' },
      );
      await answer(wizard, {}, ...passes);
      await wizard.goTo('A');
      await wizard.goTo('Help');
      await wizard.next();
      return wizard;
    }

    it.each<[string, (s: any, to: any) => unknown, string, object[]?]>([
      ['a step that is not done', (s, to) => s.linkTo(to.Review), 'Review'],
      ['a question that hides the route', (s, to) => s.linkTo(to.TasksHub, (a: any) => a.b === 'x'), 'TasksHub'],
      ['work', (s, to) => s.linkTo(to.Pay), 'Review', [{ b: 'x' }]],
    ])('does not get round %s', async (_, between, target, passes = undefined) => {
      const wizard = await jumped(between, target, passes);
      expect([await wizard.next(), at(wizard)]).toEqual([refused('redirected'), 'B']);
    });

    it('keeps the answers of the steps between', async () => {
      const wizard = await jumped((s, to) => s.linkTo(to.Review), 'Review', [{ b: 'x' }]);
      expect([await wizard.next(), wizard.view.status, wizard.view.answers]).toEqual([OK, 'complete', { b: 'x' }]);
    });
  });
});

describe('skip', () => {
  const form = (sent: unknown[] = []) =>
    define(
      {
        A: (s, to) => (asking(s, 'a'), s.linkTo(to.Pet)),
        Pet: (s, to) => {
          s.asks('pet');
          s.onValidate = ({ switches }: any) => (switches.pet === 'cat' ? [] : [{ message: 'no pet' }]);
          s.linkTo(to.Vet, (a: any) => a.pet !== '').skippable();
          s.linkTo(to.Review).skippable();
        },
        Vet: (s, to) => s.linkTo(to.Review),
        Review: (s, to) => s.linkTo(to.Send),
        Send: (s) => (s.onRun = ({ switches }: any) => void sent.push({ ...switches })),
      },
      { a: '', pet: '' },
    );
  async function skipped(make = form()) {
    const wizard = make();
    await wizard.start();
    expect([wizard.view.canSkip, await wizard.skip()]).toEqual([false, refused('blocked')]);
    await answer(wizard, { a: 'x' });
    wizard.setAnswer('pet', 'ca');
    expect([wizard.view.canSkip, await wizard.skip()]).toEqual([true, OK]);
    return wizard;
  }

  it("does not validate, and what was typed counts for nothing, not for the link's guard either", async () => {
    const sent: unknown[] = [];
    const wizard = await skipped(form(sent));
    expect([at(wizard), wizard.view.answers]).toEqual(['Review', { a: 'x' }]);
    expect(wizard.view.steps[1]).toMatchObject({ status: 'done', skipped: true, answers: [] });
    await wizard.next();
    expect(sent).toEqual([{ a: 'x', pet: '' }]);
  });

  it('is done again by an edit and by goTo, also after a reload', async () => {
    const make = form();
    const first = await skipped(make);
    expect(first.snapshot().format).toBe(2);
    const wizard = await reloaded(first, make);
    await wizard.edit('A');
    await answer(wizard, { a: 'y' });
    expect(at(wizard)).toBe('Review');
    await wizard.goTo('A');
    expect([await wizard.goTo('Review'), wizard.view.answers]).toEqual([OK, { a: 'y' }]);
  });

  it('is undone on screen, and for good once the user types there', async () => {
    const wizard = await skipped();
    await wizard.previous();
    expect([at(wizard), wizard.view.answers.pet, wizard.view.current!.skipped]).toEqual(['Pet', 'ca', false]);
    expect(await wizard.goTo('Review')).toEqual(refused('redirected'));
    wizard.setAnswer('pet', 'cat');
    await wizard.previous();
    expect([await wizard.goTo('Review'), at(wizard)]).toEqual([refused('redirected'), 'Pet']);
  });

  it('first returns to an earlier step that is not done', async () => {
    const wizard = await skipped();
    await wizard.previous();
    wizard.setAnswer('a', '');
    expect([await wizard.skip(), at(wizard)]).toEqual([refused('redirected'), 'A']);
  });

  it('hides the answer from the action and the work that it leads to', async () => {
    const seen: unknown[] = [];
    const see = ({ switches }: any) => void seen.push(switches.a);
    const wizard = await started(
      { A: (s, to) => (s.asks('a'), s.linkTo(to.Send).skippable().do(see)), Send: (s) => (s.onRun = see) },
      { a: '' },
    );
    wizard.setAnswer('a', 'unchecked');
    await wizard.skip();
    expect([seen, wizard.view.status, wizard.view.answers]).toEqual([['', ''], 'complete', {}]);
  });
});

const eligibility = define(
  {
    Q: (s, to) => (s.asks('q'), s.linkTo(to.Extra, (a: any) => a.q === 'y'), s.linkTo(to.C)),
    Extra: (s, to) => (s.asks('ok'), s.linkTo(to.Out).on(Later), s.linkTo(to.C, (a: any) => a.ok), s.linkTo(to.Out)),
    C: (s, to) => s.linkTo(to.D),
    D: (s, to) => s.linkTo(to.Review),
    Review: () => {},
    Out: (s) => s.markFinal({ exit: true, reversible: true }),
  },
  { q: 'n', ok: false },
);
async function editingQ() {
  const wizard = eligibility();
  await wizard.start();
  await wizard.goTo('Review', { prefilled: true });
  await wizard.edit('Q');
  await answer(wizard, { q: 'y' });
  return wizard;
}

describe('a dead end', () => {
  it.each<[string, (wizard: any) => unknown]>([
    ['next', (wizard) => wizard.next()],
    ['a trigger', (wizard) => wizard.fire(Later)],
  ])('that %s led to is left by previous, and the edit in hand outlasts it', async (_, go) => {
    const first = await editingQ();
    await go(first);
    const wizard = await reloaded(first, eligibility);
    expect(wizard.view).toMatchObject({ status: 'exited', canPrevious: true, canNext: false });
    expect(await wizard.next()).toEqual(refused('blocked'));
    expect([await wizard.previous(), at(wizard), wizard.view.status]).toEqual([OK, 'Extra', 'active']);
    await answer(wizard, { ok: true });
    expect(at(wizard)).toBe('Review');
  });

  it.each(['goTo', 'edit'] as const)('is left by %s', async (method) => {
    const wizard = await editingQ();
    await wizard.next();
    expect([await wizard[method]('Q'), wizard.view.status]).toEqual([OK, 'active']);
  });
});

describe('an edit', () => {
  it('goes on past a new step whose first answer would lead to an exit', async () => {
    const wizard = await editingQ();
    await answer(wizard, { ok: true });
    expect(at(wizard)).toBe('Review');
  });

  it.each([
    ['Name', 'Method'],
    ['Method', 'Name'],
  ])('of %s and then of %s keeps the first origin', async (first, second) => {
    const wizard = await atReview();
    await wizard.edit(first);
    expect([await wizard.edit(second), await wizard.next(), at(wizard)]).toEqual([OK, OK, 'Review']);
  });

  it('ends when no link leads to its origin any more, having crossed what it can', async () => {
    const wizard = await started(
      {
        Q: (s, to) => (s.asks('q'), s.linkTo(to.Origin, (a: any) => !a.q), s.linkTo(to.X)),
        Origin: () => {},
        X: (s, to) => s.linkTo(to.Y),
        Y: (s, to) => s.linkTo(to.Z),
        Z: () => {},
      },
      { q: true },
    );
    await answer(wizard, {}, {}, {});
    await wizard.goTo('Q');
    await answer(wizard, { q: false });
    await wizard.edit('Q');
    await answer(wizard, { q: true });
    expect(at(wizard)).toBe('Z');
    await wizard.previous();
    await wizard.previous();
    await wizard.next();
    expect(at(wizard)).toBe('Y');
  });

  it('shows what is typed while a step on the way is validated', async () => {
    const check = gate();
    let calls = 0;
    const wizard = await started({
      A: (s, to) => s.linkTo(to.B),
      B: (s, to) => s.linkTo(to.C),
      C: (s, to) => ((s.onValidate = () => (++calls > 1 ? check.promise : undefined)), s.linkTo(to.Review)),
      Review: () => {},
    });
    await answer(wizard, {}, {}, {});
    await wizard.edit('A');
    let shown: unknown;
    wizard.subscribe(({ answers }) => (shown = answers.note));
    const going = wizard.next();
    await settled();
    wizard.setAnswer('note', 'typed');
    expect(shown).toBe('typed');
    check.open();
    await going;
  });

  it('crosses 250 steps with few guard calls, one save, and no view of the steps between', async () => {
    let calls = 0;
    const names = Array.from({ length: 251 }, (_, i) => `s${i}`);
    const bodies = names.map((name, i) => [
      name,
      (s: any, to: any) => (s.asks(name), i < 250 && s.linkTo(to[`s${i + 1}`], () => ++calls > 0)),
    ]);
    const wizard = await started(Object.fromEntries(bodies));
    await wizard.goTo('s250', { prefilled: true });
    await wizard.edit('s0');
    const store = new MemoryStore();
    const kept = await persist(wizard, store, 'id');
    await kept.flush();
    const before = (await store.load('id'))!.revision;
    const drawn = new Set();
    wizard.subscribe(({ step }) => drawn.add(step!.stateName));
    calls = 0;
    await wizard.next();
    await kept.flush();
    expect([[...drawn], (await store.load('id'))!.revision - before]).toEqual([['s0', 's250'], 1]);
    expect(calls).toBeLessThanOrEqual(10 * 250);
    expect(statuses(wizard).filter((status) => status === 'done')).toHaveLength(250);
  });
});

describe('a reason', () => {
  it('may be a function of the answers', async () => {
    const wizard = await started(
      {
        A: (s, to) =>
          s.linkTo(
            to.B,
            () => false,
            (a: any) => `${a.n} is too few`,
          ),
        B: () => {},
      },
      { n: 2 },
    );
    expect([await wizard.next(), messages(wizard)]).toEqual([refused('blocked'), ['2 is too few']]);
  });
});
