import { IssuesError, trigger } from 'stateyard';
import { MemoryStore, persist } from 'stateyard/store';
import { gate, settled } from '../support/promises.js';
import {
  answer,
  at,
  atReview,
  define,
  messages,
  OK,
  refused,
  reloaded,
  required,
  route,
  shop,
  started,
} from './build.js';

describe("a submit's issue about an earlier step", () => {
  const taken = { field: 'name', message: 'taken', code: 'taken', secret: 1 };
  async function declined(issues: any[] = [taken]) {
    const wizard = await atReview(() => {
      if (issues.length) throw new IssuesError(issues.splice(0));
    });
    await wizard.next();
    return wizard;
  }
  const listed = (wizard: any) => wizard.view.steps.flatMap(({ name, issues }: any) => issues.map(() => name));

  it('is shown, listed in its step, and shown again there', async () => {
    const wizard = await declined();
    expect([wizard.view.issues, listed(wizard)]).toEqual([[taken], ['Name']]);
    await wizard.previous();
    expect(wizard.view.issues).toEqual([]);
    await wizard.edit('Name');
    expect([wizard.view.issues, await wizard.validate('name')]).toEqual([[taken], [taken]]);
  });

  it.each<[string, (wizard: any) => unknown]>([
    ['its field changes', (wizard) => (wizard.setAnswer('name', 'Bea'), wizard.setAnswer('name', 'Ada'))],
    ['next passes its step on screen', async (wizard) => (await wizard.edit('Name'), wizard.next())],
    ['the next submit begins', (wizard) => wizard.next()],
  ])('ends when %s', async (_, act) => {
    const wizard = await declined();
    await act(wizard);
    expect(listed(wizard)).toEqual([]);
  });

  it('waits while its answer is skipped', async () => {
    const wizard = await started({
      A: (s, to) => (s.asks('name'), s.linkTo(to.Review).skippable()),
      Review: (s, to) => s.linkTo(to.Send),
      Send: (s) => (s.onRun = () => Promise.reject(new IssuesError([taken]))),
    });
    for (const go of [wizard.next, wizard.next, wizard.previous, wizard.skip]) await go();
    expect(listed(wizard)).toEqual([]);
    await wizard.previous();
    expect(wizard.view.issues).toEqual([taken]);
  });

  it('outlasts an edit that only crosses its step', async () => {
    const wizard = await declined([{ field: 'address', message: 'unknown' }]);
    await wizard.edit('Name');
    await wizard.next();
    expect([at(wizard), listed(wizard)]).toEqual(['Review', ['Address']]);
  });

  it.each([
    [{}, [{ field: 'name', message: 'taken', code: 'taken' }]],
    [{ omit: ['name'] }, []],
  ])('is stored in format 1, with %p, as %p', async (options, expected) => {
    const store = new MemoryStore();
    const wizard = await atReview(() => Promise.reject(new IssuesError([taken])));
    const kept = await persist(wizard, store, 'id', options as any);
    await wizard.next();
    await kept.flush();
    const { snapshot } = (await store.load('id'))!;
    const copy = shop()();
    await copy.restore(snapshot);
    expect([snapshot.format, copy.view.steps[0]!.issues]).toEqual([1, expected]);
  });
});

describe('recheck', () => {
  const Send = trigger('send');
  const form = (
    options: { added?: boolean; valid?: () => boolean; check?: () => unknown } = {},
    sent: unknown[] = [],
  ) =>
    define(
      {
        A: (s, to) => {
          s.asks('a');
          s.onValidate = async () => (
            await options.check?.(),
            options.valid?.() === false ? [{ field: 'a', message: 'gone' }] : []
          );
          s.linkTo(options.added ? to.Added : to.Review);
        },
        Added: (s, to) => (s.asks('added'), (s.onValidate = required('added')), s.linkTo(to.Review)),
        Review: (s, to) => (s.asks('agree'), s.linkTo(to.Sending), s.linkTo(to.Sending).on(Send)),
        Sending: (s) => (s.onRun = ({ switches }: any) => void sent.push({ ...switches })),
      },
      { a: 'x', added: '', agree: true },
      { recheck: true },
    );
  const atItsReview = async (make = form()) => {
    const wizard = make();
    await wizard.start();
    await wizard.next();
    return wizard;
  };
  const submits: [string, (wizard: any) => Promise<unknown>][] = [
    ['next', (wizard) => wizard.next()],
    ['a trigger', (wizard) => wizard.fire(Send)],
  ];

  it.each(submits)('has %s ask a step that a deploy has added', async (_, submit) => {
    const sent: unknown[] = [];
    const wizard = await reloaded(await atItsReview(), form({ added: true }, sent));
    expect([await submit(wizard), at(wizard), route(wizard), sent]).toEqual([
      refused('redirected'),
      'Added',
      ['A', 'Added', 'Review'],
      [],
    ]);
    await answer(wizard, { added: 'y' }, {});
    expect(sent).toEqual([{ a: 'x', added: 'y', agree: true }]);
  });

  it.each(submits)('has %s go to a step that no longer validates', async (_, submit) => {
    let valid = true;
    const wizard = await atItsReview(form({ valid: () => valid }));
    valid = false;
    expect([await submit(wizard), at(wizard), messages(wizard)]).toEqual([refused('invalid'), 'A', ['gone']]);
  });

  it('submits nothing that was typed while it ran', async () => {
    const [sent, slow] = [[], gate()];
    let calls = 0;
    const wizard = await atItsReview(form({ check: () => ++calls > 1 && slow.promise }, sent));
    const going = wizard.next();
    await settled();
    wizard.setAnswer('agree', false);
    slow.open();
    expect([await going, sent]).toEqual([refused('changed'), []]);
  });

  it('goes on as it went past work, triggers, skips and a oneWay link, and checks before a last step', async () => {
    const checked: string[] = [];
    const checking = (s: any) => (s.onValidate = () => void checked.push(s.stateName));
    const wizard = await started(
      {
        Sealed: (s, to) => (checking(s), s.linkTo(to.A).oneWay()),
        A: (s, to) => (checking(s), s.linkTo(to.Look)),
        Look: (s, to) => ((s.onRun = () => to.B), s.linkTo(to.Wrong), s.linkTo(to.B)),
        Wrong: (s, to) => s.linkTo(to.End),
        B: (s, to) => (checking(s), s.linkTo(to.Wrong), s.linkTo(to.C).on(Send)),
        C: (s, to) => (checking(s), s.linkTo(to.End).skippable()),
        End: () => {},
      },
      {},
      { recheck: true },
    );
    await answer(wizard, {}, {});
    await wizard.fire(Send);
    await wizard.skip();
    checked.length = 0;
    expect([await wizard.next(), wizard.view.status, checked]).toEqual([OK, 'complete', ['A']]);
  });

  it('returns to the step from which the answers no longer lead here', async () => {
    const wizard = await started(
      { A: (s, to) => s.linkTo(to.B, (a: any) => a.open), B: () => {} },
      { open: true },
      { recheck: true },
    );
    await wizard.next();
    wizard.setAnswer('open', false);
    expect([await wizard.next(), at(wizard), wizard.view.status]).toEqual([refused('redirected'), 'A', 'active']);
  });
});

describe('passedBefore', () => {
  it('spares a one-time code in an edit, a recheck and after a reload, but not a new one', async () => {
    const spent: string[] = [];
    const make = define(
      {
        A: (s, to) => s.linkTo(to.Code),
        Code: (s, to) => {
          s.asks('code');
          s.onValidate = ({ passedBefore, switches }: any) => void (passedBefore || spent.push(switches.code));
          s.linkTo(to.Review);
        },
        Review: () => {},
      },
      { code: '' },
      { recheck: true },
    );
    const first = make();
    await first.start();
    await answer(first, {}, { code: '1' });
    const wizard = await reloaded(first, make);
    await wizard.edit('A');
    await wizard.next();
    await wizard.edit('Code');
    await answer(wizard, { code: '2' }, {});
    expect([spent, wizard.view.status]).toEqual([['1', '2'], 'complete']);
  });
});

describe('a final state that is reached on the side', () => {
  const Finish = trigger('finish');

  async function before(inPart: boolean, recheck: boolean, whileChecking = () => {}) {
    const expired = new Set<string>();
    const wizard = await started(
      {
        A: (s, to) => {
          s.asks('a');
          s.onValidate = async ({ switches }: any) => {
            whileChecking();
            return expired.has(switches.a) ? [{ message: 'expired' }] : [];
          };
          s.linkTo(to.TasksHub);
        },
        TasksHub: (s, to) => (s.task(to.B), s.linkTo(to.Side).aside(), s.linkTo(to.End).aside()),
        B: (s, to) => (s.linkTo(to.Side).aside(), s.linkTo(to.End).aside(), s.linkTo(to.TasksHub)),
        Side: (s, to) => (s.asks('email'), s.linkTo(to.End), s.linkTo(to.End).on(Finish)),
        End: (s) => s.markFinal(),
      },
      { a: '', email: '' },
      { recheck },
    );
    await answer(wizard, { a: 'x' });
    await wizard.open('B');
    if (!inPart) await wizard.next();
    return { wizard, expired };
  }

  describe.each<[string, (wizard: any) => Promise<unknown>]>([
    ["a side page's next", async (wizard) => (await wizard.goTo('Side'), wizard.next())],
    ["a side page's trigger", async (wizard) => (await wizard.goTo('Side'), wizard.fire(Finish))],
    ['goTo', (wizard) => wizard.goTo('End')],
  ])('by %s', (_, finish) => {
    it.each([false, true])('is rechecked (from a part: %p)', async (inPart) => {
      const { wizard, expired } = await before(inPart, true);
      expired.add('x');
      expect([await finish(wizard), at(wizard), messages(wizard)]).toEqual([refused('invalid'), 'A', ['expired']]);
    });

    it.each([false, true])('waits for an earlier step that is not done (from a part: %p)', async (inPart) => {
      const { wizard } = await before(inPart, false);
      wizard.setAnswer('a', 'y');
      expect([await finish(wizard), at(wizard)]).toEqual([refused('redirected'), 'A']);
    });

    it.each([false, true])('completes the wizard if all holds (from a part: %p)', async (inPart) => {
      const { wizard } = await before(inPart, true);
      expect([await finish(wizard), wizard.view.status]).toEqual([OK, 'complete']);
    });
  });

  it('is not reached with what was typed on the side page during the recheck', async () => {
    let type = () => {};
    const { wizard } = await before(false, true, () => type());
    await wizard.goTo('Side');
    type = () => wizard.setAnswer('email', 'unchecked');
    expect([await wizard.next(), at(wizard)]).toEqual([refused('changed'), 'Side']);
  });
});

describe('a trigger that submits at a hub', () => {
  it('is refused for a part that was spoiled during the recheck', async () => {
    const Send = trigger('send');
    let type = () => {};
    const wizard = await started(
      {
        TasksHub: (s, to) => (s.task(to.A), s.task(to.B), s.linkTo(to.End).on(Send)),
        A: (s, to) => (s.asks('a'), s.linkTo(to.TasksHub)),
        B: (s, to) => (s.asks('b'), (s.onValidate = async () => type()), s.linkTo(to.TasksHub)),
        End: (s) => s.markFinal(),
      },
      { a: '', b: '' },
      { recheck: true },
    );
    for (const task of ['A', 'B']) {
      await wizard.open(task);
      await answer(wizard, { [task.toLowerCase()]: 'x' });
    }
    type = () => wizard.setAnswer('a', '');
    expect([await wizard.fire(Send), at(wizard)]).toEqual([refused('invalid'), 'TasksHub']);
  });
});
