import { DefinitionError, IssuesError, NotificationError, trigger, UnknownStateError } from 'stateyard';
import { ManualClock } from 'stateyard/testing';
import { gate, settled } from '../support/promises.js';
import { at, atReview, messages, OK, reachable, refused, required, shop, started, statuses } from './build.js';

const Skip = trigger('skip');
const Cancel = trigger('cancel');

describe('next', () => {
  it('stays and shows the issues of an invalid step', async () => {
    const wizard = shop()();
    await wizard.start();
    expect(wizard.view.canNext).toBe(true);
    expect(await wizard.next()).toEqual(refused('invalid'));
    expect([at(wizard), wizard.view.issues]).toEqual(['Name', [{ field: 'name', message: 'name is needed' }]]);
  });

  it("shows the links' descriptions when none is active", async () => {
    const wizard = shop()();
    await wizard.start();
    wizard.setAnswers({ name: 'Ada' });
    await wizard.next();
    expect(await wizard.next()).toEqual(refused('blocked'));
    expect(messages(wizard)).toEqual(['choose post', 'or choose pickup']);
  });

  it('makes one move of a double click', async () => {
    const wizard = shop()();
    await wizard.start();
    wizard.setAnswers({ name: 'Ada', method: 'post' });
    expect(await Promise.all([wizard.next(), wizard.next()])).toEqual([OK, refused('busy')]);
    expect(at(wizard)).toBe('Method');
  });

  it('returns to an earlier step that was spoiled', async () => {
    let submitted = 0;
    const wizard = await atReview(() => void submitted++);
    wizard.setAnswers({ name: '' });
    expect(statuses(wizard)[0]).toBe('upcoming');
    expect(await wizard.next()).toEqual(refused('redirected'));
    expect([at(wizard), submitted]).toEqual(['Name', 0]);
  });

  it('counts a step as done again when its answer is put back', async () => {
    const wizard = await atReview();
    wizard.setAnswers({ name: 'Ad' });
    wizard.setAnswers({ name: 'Ada' });
    expect(await wizard.next()).toEqual(OK);
  });

  it('completes on a step with no link, after which only restart moves it', async () => {
    const clock = new ManualClock();
    const wizard = await started(
      { A: (s, to) => s.linkTo(to.B), B: () => {}, Gone: (s) => s.markFinal({ exit: true }) },
      {},
      { clock },
    );
    await wizard.next();
    expect(wizard.view.status).toBe('active');
    await wizard.next();
    expect([wizard.view.status, statuses(wizard), reachable(wizard)]).toEqual(['complete', ['done', 'done'], []]);
    for (const go of [() => wizard.next(), () => wizard.previous(), () => wizard.goTo('A'), () => wizard.fire(Skip)]) {
      expect(await go()).toEqual(refused('blocked'));
    }
    await wizard.restart();
    expect([at(wizard), wizard.view.status]).toEqual(['A', 'active']);
  });

  it('is not moved by a timer once complete', async () => {
    const clock = new ManualClock();
    let Gone: any;
    const wizard = await started(
      { A: (_, to) => (Gone = to.Gone), Gone: (s) => s.markFinal({ exit: true }) },
      {},
      { clock, anyState: (any: any) => any.linkTo(Gone).after(1000) },
    );
    await wizard.next();
    await clock.advanceAsync(2000);
    expect([at(wizard), wizard.view.status]).toEqual(['A', 'complete']);
  });

  it('is blocked where every link needs a trigger, and exits by one', async () => {
    const wizard = await started({
      A: (s, to) => s.linkTo(to.Gone).on(Cancel),
      Gone: (s) => s.markFinal({ exit: true }),
    });
    expect(await wizard.next()).toEqual(refused('blocked'));
    expect(await wizard.fire(Skip)).toEqual(refused('blocked'));
    expect(await wizard.fire(Cancel)).toEqual(OK);
    expect(wizard.view.status).toBe('exited');
  });

  it('completes after a last transient state has run', async () => {
    const wizard = await started({ A: (s, to) => s.linkTo(to.Send), Send: (s) => (s.onRun = async () => {}) });
    expect(await wizard.next()).toEqual(OK);
    expect(wizard.view.status).toBe('complete');
  });
});

describe('failures', () => {
  it('returns from a declined submit with its message, and all that was typed', async () => {
    let tries = 0;
    const wizard = await atReview(async () => {
      if (++tries === 1) throw new IssuesError([{ message: 'declined' }]);
    });
    const { answers } = wizard.view;
    expect(await wizard.next()).toEqual(refused('failed'));
    expect([at(wizard), messages(wizard), wizard.view.error]).toEqual(['Review', ['declined'], undefined]);
    expect(wizard.view.answers).toBe(answers);
    expect(await wizard.next()).toEqual(OK);
    expect([at(wizard), messages(wizard)]).toEqual(['Done', []]);
  });

  it.each(['onValidate', 'guard', 'action'])('shows what a failing %s threw, and stays', async (where) => {
    const error = new Error('down');
    const failing = (name: string) => () => {
      if (name === where) throw error;
      return name === 'guard' || undefined;
    };
    const wizard = await started({
      A: (s, to) => ((s.onValidate = failing('onValidate')), s.linkTo(to.B, failing('guard')).do(failing('action'))),
      B: () => {},
    });
    expect(await wizard.next()).toEqual(refused('failed'));
    expect([at(wizard), wizard.view.error, wizard.view.busy, reachable(wizard)]).toEqual(['A', error, false, ['A']]);
  });

  it('lets the move stand when onEnter throws', async () => {
    const wizard = await started({
      A: (s, to) => s.linkTo(to.B),
      B: (s) => (s.onEnter = () => Promise.reject(new Error('x'))),
    });
    expect(await wizard.next()).toEqual(refused('failed'));
    expect([at(wizard), wizard.view.error]).toEqual(['B', expect.any(NotificationError)]);
  });

  it('shows the error that an onError link brings back', async () => {
    const wizard = await started({
      Card: (s, to) => s.linkTo(to.Review),
      Review: (s, to) => s.linkTo(to.Pay).oneWay(),
      Pay: (s, to) => {
        s.onRun = () => Promise.reject(new IssuesError([{ field: 'card', message: 'declined' }]));
        s.linkTo(to.Card).onError();
      },
    });
    await wizard.next();
    expect(await wizard.next()).toEqual(refused('failed'));
    expect([at(wizard), messages(wizard)]).toEqual(['Card', ['declined']]);
  });

  it('returns from work that a timer began, and does not begin it again', async () => {
    const clock = new ManualClock();
    let runs = 0;
    const wizard = await started(
      {
        Quiz: (s, to) => s.linkTo(to.Send).at(() => 1000),
        Send: (s) => (s.onRun = () => Promise.reject(new Error(`down ${++runs}`))),
      },
      {},
      { clock },
    );
    await clock.advanceAsync(5000);
    expect([at(wizard), wizard.view.error, runs]).toEqual(['Quiz', new Error('down 1'), 1]);
  });

  it('takes a cancel while it submits, and discards the late result', async () => {
    const work = gate();
    let signal!: AbortSignal;
    const wizard = await started({
      A: (s, to) => s.linkTo(to.Send),
      Send: (s, to) => {
        s.onRun = (context: any) => ((signal = context.signal), work.promise);
        s.linkTo(to.Done);
        s.linkTo(to.A).on(Cancel);
      },
      Done: (s) => s.markFinal(),
    });
    const sending = wizard.next();
    await settled();
    expect(await wizard.fire(Skip)).toEqual(refused('busy'));
    expect(await wizard.fire(Cancel)).toEqual(OK);
    expect([await sending, signal.aborted]).toEqual([refused('redirected'), true]);
    work.open();
    await settled();
    expect([at(wizard), wizard.view.busy]).toEqual(['A', false]);
  });

  it.each(['onValidate', 'onRun'])('aborts an %s that hangs', async (hook) => {
    let signal!: AbortSignal;
    const hang = (context: any) => ((signal = context.signal), gate().promise);
    const wizard = await started({
      A: (s, to) => (hook === 'onValidate' && (s.onValidate = hang), s.linkTo(to.Send)),
      Send: (s) => (s.onRun = hang),
    });
    const going = wizard.next();
    await settled();
    wizard.abort('too slow');
    expect(await going).toEqual(refused('failed'));
    expect([at(wizard), wizard.view.busy, signal.reason]).toEqual(['A', false, 'too slow']);
    expect(wizard.view.error).toMatchObject({ code: 'ABORTED' });
  });

  it('rejects wrong arguments and use after dispose', async () => {
    const wizard = await atReview();
    await expect(wizard.goTo('Adress')).rejects.toThrow(UnknownStateError);
    await expect(wizard.fire('skip' as any)).rejects.toThrow(DefinitionError);
    expect(() => wizard.setAnswers(null as any)).toThrow('must be an object');
    await wizard.dispose();
    await wizard.dispose();
    await expect(wizard.next()).rejects.toMatchObject({ code: 'DISPOSED' });
    expect(wizard.view.canNext).toBe(false);
  });
});

describe('previous', () => {
  it('never validates, and keeps what was typed', async () => {
    const wizard = await atReview();
    await wizard.previous();
    wizard.setAnswers({ address: '' });
    expect(await wizard.previous()).toEqual(OK);
    expect([at(wizard), wizard.view.answers.address, messages(wizard)]).toEqual(['Method', '', []]);
    await wizard.previous();
    expect([wizard.view.canPrevious, await wizard.previous()]).toEqual([false, refused('blocked')]);
  });

  it('passes over a transient state without running it again', async () => {
    let runs = 0;
    const wizard = await started({
      A: (s, to) => s.linkTo(to.Look),
      Look: (s, to) => ((s.onRun = () => void runs++), s.linkTo(to.B)),
      B: () => {},
    });
    await wizard.next();
    await wizard.previous();
    expect([at(wizard), runs]).toEqual(['A', 1]);
    expect(await wizard.goTo('B')).toEqual(refused('redirected'));
    expect(runs).toBe(1);
  });

  it.each([
    ['a trigger', (s: any, to: any) => s.linkTo(to.C).on(Skip)],
    ['an auto link', (s: any, to: any) => s.linkTo(to.C).auto()],
    ['its own onEnter', (s: any, to: any) => (s.onEnter = (change: any) => change.transitionTo(to.C))],
  ])('does not return to a step that %s skipped, and nor does next', async (_, skip) => {
    const wizard = await started(
      {
        A: (s, to) => s.linkTo(to.B),
        B: (s, to) => (s.asks('b'), (s.onValidate = required('b')), s.linkTo(to.C), skip(s, to)),
        C: (s, to) => s.linkTo(to.D),
        D: () => {},
      },
      { b: '' },
    );
    await wizard.next();
    if (at(wizard) === 'B') await wizard.fire(Skip);
    expect(wizard.view.steps.map(({ skipped }) => skipped)).toEqual([false, true, false, false]);
    expect(await wizard.next()).toEqual(OK);
    await wizard.previous();
    await wizard.previous();
    expect(at(wizard)).toBe('A');
  });
});

describe('a oneWay link', () => {
  const paying = (pay: (context: any) => unknown) =>
    started(
      {
        Intro: (s, to) => s.linkTo(to.Card),
        Card: (s, to) => (s.asks('card'), (s.onValidate = required('card')), s.linkTo(to.Pay).oneWay()),
        Pay: (s, to) => ((s.onRun = pay), s.linkTo(to.Survey)),
        Survey: (s, to) => s.linkTo(to.End),
        End: () => {},
      },
      { card: '4242' },
    ).then(async (wizard) => (await wizard.next(), await wizard.next(), wizard));

  it('cannot be gone back past', async () => {
    const wizard = await paying(() => {});
    expect([wizard.view.canPrevious, reachable(wizard)]).toEqual([false, ['Survey']]);
    for (const go of [() => wizard.previous(), () => wizard.goTo('Card'), () => wizard.edit('Intro')]) {
      expect(await go()).toEqual(refused('blocked'));
    }
    expect(at(wizard)).toBe('Survey');
  });

  it('is undone by work that fails', async () => {
    const wizard = await paying(() => Promise.reject(new Error('down')));
    expect([at(wizard), wizard.view.canPrevious]).toEqual(['Card', true]);
  });

  it('has a spoiled step behind it validated without going back', async () => {
    const wizard = await paying(() => {});
    wizard.setAnswers({ card: '' });
    expect([await wizard.next(), at(wizard)]).toEqual([refused('invalid'), 'Survey']);
    wizard.setAnswers({ card: '5555' });
    expect([await wizard.next(), at(wizard)]).toEqual([OK, 'End']);
  });

  it('lets the program wipe an answer behind it', async () => {
    const wizard = await paying(({ switches }) => void (switches.card = ''));
    expect([await wizard.next(), wizard.view.answers.card]).toEqual([OK, '']);
  });
});

describe('goTo', () => {
  it('stops at the first step that is not done', async () => {
    const wizard = await atReview();
    await wizard.goTo('Name');
    wizard.setAnswers({ address: 'Elm St' });
    expect([await wizard.goTo('review '), at(wizard)]).toEqual([refused('redirected'), 'Address']);
  });

  it('validates again, and takes each link in turn', async () => {
    const log: string[] = [];
    let taken = false;
    const wizard = await started({
      A: (s, to) => s.linkTo(to.B).do(() => log.push('A to B')),
      B: (s, to) => ((s.onValidate = () => (taken ? [{ message: 'taken' }] : [])), s.linkTo(to.C)),
      C: () => {},
    });
    await wizard.goTo('C', { prefilled: true });
    await wizard.goTo('A');
    taken = true;
    expect([await wizard.goTo('C'), at(wizard), messages(wizard)]).toEqual([refused('invalid'), 'B', ['taken']]);
    expect([log, reachable(wizard)]).toEqual([
      ['A to B', 'A to B'],
      ['A', 'B'],
    ]);
  });

  it('never enters a transient or a final state', async () => {
    let submitted = 0;
    const wizard = await atReview(() => void submitted++);
    for (const target of ['Submit', 'Done']) {
      await wizard.goTo('Name');
      expect([await wizard.goTo(target, { prefilled: true }), at(wizard)]).toEqual([refused('redirected'), 'Review']);
    }
    expect(submitted).toBe(0);
  });

  it('stays for a step of another branch', async () => {
    const wizard = await atReview();
    await wizard.goTo('Name');
    expect([await wizard.goTo('Store'), at(wizard)]).toEqual([refused('redirected'), 'Name']);
  });

  it('opens a stored record as far as it is valid', async () => {
    const wizard = shop()();
    await wizard.start();
    wizard.setAnswers({ name: 'Ada', method: 'pickup' });
    expect([await wizard.goTo('Review'), at(wizard)]).toEqual([refused('redirected'), 'Name']);
    expect([await wizard.goTo('Review', { prefilled: true }), at(wizard)]).toEqual([refused('invalid'), 'Store']);
    wizard.setAnswers({ name: 'Bea', store: 'North' });
    expect([await wizard.goTo('Review', { prefilled: true }), at(wizard)]).toEqual([OK, 'Review']);
  });
});

describe('edit', () => {
  it('returns to where it began', async () => {
    const wizard = await atReview();
    await wizard.edit('Name');
    wizard.setAnswers({ name: 'Bea' });
    expect([await wizard.next(), at(wizard), wizard.view.status]).toEqual([OK, 'Review', 'active']);
  });

  it('stops at the steps of a new branch, and then goes on', async () => {
    const wizard = await atReview();
    await wizard.edit('Name');
    wizard.setAnswers({ method: 'pickup', store: 'North' });
    const visited = [];
    while (at(wizard) !== 'Review') visited.push((await wizard.next(), at(wizard)));
    expect(visited).toEqual(['Method', 'Store', 'Review']);
  });

  it('is over once it has returned', async () => {
    const wizard = await atReview();
    await wizard.edit('Address');
    await wizard.next();
    await wizard.goTo('Name');
    await wizard.next();
    expect(at(wizard)).toBe('Method');
  });

  it('stops before a transient state on the way', async () => {
    let runs = 0;
    const wizard = await started({
      A: (s, to) => s.linkTo(to.B),
      B: (s, to) => s.linkTo(to.Look),
      Look: (s, to) => ((s.onRun = () => void runs++), s.linkTo(to.C)),
      C: (s, to) => s.linkTo(to.Review),
      Review: () => {},
    });
    for (let i = 0; i < 3; i++) await wizard.next();
    await wizard.edit('A');
    await wizard.next();
    expect([at(wizard), runs]).toEqual(['B', 1]);
    await wizard.next();
    expect([at(wizard), runs]).toEqual(['Review', 2]);
  });
});

describe('a button', () => {
  it('can be given a method as it is', async () => {
    const wizard = await atReview();
    const { previous, setAnswers, next } = wizard;
    await previous();
    setAnswers({ address: 'Elm St' });
    expect([await next(), at(wizard), wizard.view.answers.address]).toEqual([OK, 'Review', 'Elm St']);
  });

  it('is refused in plain words by a guard with no description', async () => {
    const wizard = await started({ A: (s, to) => s.linkTo(to.B, () => false), B: () => {} });
    expect([await wizard.next(), messages(wizard)]).toEqual([refused('blocked'), ['These answers do not lead on.']]);
  });
});
