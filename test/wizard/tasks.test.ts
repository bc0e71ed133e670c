import { DefinitionError, trigger } from 'stateyard';
import { MemoryStore, persist } from 'stateyard/store';
import { answer, at, define, OK, refused, reloaded, required, route, started } from './build.js';
import { partsOf, progress, tasks, tasksDone } from './family.js';

describe('a task list', () => {
  it('lists the tasks that exist, and submits nothing while one is unfinished', async () => {
    const wizard = tasks()();
    await wizard.start();
    expect(partsOf(wizard)).toMatchObject([
      { id: 'Town', index: 0, title: 'Home', status: 'not-started', address: 'Town' },
      { id: 'Pay', index: 1, title: 'Pay', status: 'locked', waitsFor: ['Town'] },
      { id: 'Note', index: 2, status: 'not-started', optional: true },
    ]);
    expect(await wizard.next()).toEqual(refused('invalid'));
    expect(wizard.view.issues).toEqual([
      { message: 'Finish “Home”.', code: 'unfinished', part: 'Town' },
      { message: 'Finish “Pay”.', code: 'unfinished', part: 'Pay' },
    ]);
    expect([await wizard.open('Pay'), await wizard.goTo('Pay'), await wizard.open('Car'), await wizard.add()]).toEqual(
      ['blocked', 'blocked', 'redirected', 'blocked'].map(refused),
    );
  });

  it("shows a part's own route, and returns to the hub from both ends", async () => {
    const wizard = tasks()();
    await wizard.start();
    await wizard.open(wizard.machine.stateFor('Town').constructor as any);
    expect([route(wizard), wizard.view.position, wizard.view.within.map(({ id }) => id)]).toEqual([
      ['Town', 'Drives'],
      1,
      ['Town'],
    ]);
    expect(wizard.view.outline.map(({ status }) => status)).toEqual(['current', 'upcoming']);
    wizard.setAnswer('town', 'Os');
    await wizard.previous();
    expect([at(wizard), progress(wizard)[0]]).toEqual(['TasksHub', 'in-progress']);
    await wizard.open('Town');
    await answer(wizard, {}, {});
    expect([at(wizard), progress(wizard)]).toEqual(['TasksHub', ['done', 'not-started', 'not-started']]);
  });

  it('submits the answers of the tasks that exist', async () => {
    let sent: unknown;
    const wizard = await tasksDone(tasks(({ switches }) => void (sent = { ...switches })));
    await wizard.goTo('Drives');
    await answer(wizard, { drives: true });
    await wizard.open('Car');
    await answer(wizard, { car: 'van' });
    await wizard.goTo('Drives');
    await answer(wizard, { drives: false }, {}, {});
    expect(sent).toEqual({ town: 'Oslo', drives: false, pay: '5', car: '', note: '' });
  });

  it('is held up by an optional task that was begun, until that is emptied', async () => {
    const wizard = await tasksDone();
    await wizard.open('Note');
    wizard.setAnswer('note', 'half');
    expect(await wizard.remove('Note')).toEqual(refused('blocked'));
    await wizard.goTo('TasksHub');
    expect(await wizard.next()).toEqual(refused('invalid'));
    expect([await wizard.remove('Note'), wizard.view.answers.note, await wizard.next()]).toEqual([OK, '', OK]);
  });

  it('is held up after a reload by an optional task whose answer could not be stored', async () => {
    const make = tasks();
    const [wizard, copy, store] = [await tasksDone(make), make(), new MemoryStore()];
    await wizard.open('Note');
    await answer(wizard, { note: new File(['x'], 'note.pdf') }, {});
    await (await persist(wizard, store, 'id')).flush();
    await copy.restore((await store.load('id'))!.snapshot);
    expect([await copy.next(), at(copy), progress(copy)[2]]).toEqual([
      refused('redirected'),
      'TasksHub',
      'in-progress',
    ]);
  });

  it('stops being done behind the user when a part does', async () => {
    const wizard = await tasksDone();
    await wizard.next();
    wizard.setAnswer('pay', '');
    expect([await wizard.next(), at(wizard)]).toEqual([refused('redirected'), 'TasksHub']);
  });

  it('takes the user out of a part that has locked', async () => {
    const wizard = await tasksDone();
    await wizard.open('Pay');
    wizard.setAnswer('town', '');
    expect([await wizard.next(), at(wizard), wizard.view.answers.pay]).toEqual([
      refused('redirected'),
      'TasksHub',
      '5',
    ]);
  });

  it("lets a part's guards see earlier tasks, and not later ones", async () => {
    const seen: Record<string, unknown> = {};
    const part = (field: string) => (s: any, to: any) => (
      s.asks(field),
      s.linkTo(to.TasksHub, (a: any) => !!(seen[field] = { ...a }))
    );
    const wizard = await started(
      { TasksHub: (s, to) => (s.task(to.A), s.task(to.B)), A: part('a'), B: part('b') },
      { a: '', b: '' },
    );
    wizard.setAnswers({ a: 'A', b: 'B' });
    await wizard.open('A');
    expect(wizard.machine.activeTargetStates).toHaveLength(1);
    expect(seen).toEqual({ a: { a: 'A', b: '' }, b: { a: 'A', b: 'B' } });
  });

  it('refuses a class that begins no task', async () => {
    const wizard = await tasksDone();
    await expect(wizard.open(wizard.machine.stateFor('Drives').constructor as any)).rejects.toThrow(DefinitionError);
  });
});

describe('work inside a part', () => {
  it('must succeed again after a step before it has changed, also across a reload', async () => {
    let runs = 0;
    const make = tasks(undefined, () => void runs++);
    const wizard = await reloaded(await tasksDone(make), make);
    expect(progress(wizard)[0]).toBe('done');
    await wizard.goTo('Town');
    wizard.setAnswer('town', 'Bergen');
    await wizard.goTo('TasksHub');
    expect([await wizard.goTo('Drives'), at(wizard), runs]).toEqual([refused('redirected'), 'Town', 1]);
    await answer(wizard, {});
    await wizard.goTo('TasksHub');
    expect([progress(wizard)[0], runs]).toEqual(['done', 2]);
  });

  it.each([
    ['returns to its step', () => {}, 'A'],
    ['leads to the hub by onError', (s: any, to: any) => s.linkTo(to.TasksHub).onError(), 'TasksHub'],
  ])('that fails and %s leaves the part unfinished', async (_, declare, step) => {
    const wizard = await started({
      TasksHub: (s, to) => s.task(to.A),
      A: (s, to) => s.linkTo(to.Work),
      Work: (s, to) => ((s.onRun = () => Promise.reject(new Error('down'))), s.linkTo(to.TasksHub), declare(s, to)),
    });
    await wizard.open('A');
    expect([await wizard.next(), at(wizard), wizard.view.error]).toEqual([refused('failed'), step, new Error('down')]);
    await wizard.goTo('TasksHub');
    expect(progress(wizard)).toEqual(['in-progress']);
  });

  it.each([
    ['skip', 'next'],
    ['next', 'skip'],
  ] as const)('must succeed again when a step before it was left by %s, and then by %s', async (first, second) => {
    const make = define(
      {
        TasksHub: (s, to) => s.task(to.A),
        A: (s, to) => (s.asks('a'), s.linkTo(to.B).skippable()),
        B: (s, to) => s.linkTo(to.Work),
        Work: (s, to) => ((s.onRun = () => {}), s.linkTo(to.TasksHub)),
      },
      { a: 'x' },
    );
    const before = make();
    await before.start();
    await before.open('A');
    await before[first]();
    await before.next();
    const wizard = await reloaded(before, make);
    expect(progress(wizard)).toEqual(['done']);
    await wizard.goTo('A');
    await wizard[second]();
    await wizard.goTo('TasksHub');
    expect(progress(wizard)).toEqual(['in-progress']);
  });

  it('may come first, and may choose the next step', async () => {
    let down = true;
    const wizard = await started({
      TasksHub: (s, to) => s.task(to.Load),
      Load: (s, to) => (
        (s.onRun = () => (down ? Promise.reject(new Error('down')) : to.B)),
        s.linkTo(to.A),
        s.linkTo(to.B)
      ),
      A: (s, to) => s.linkTo(to.TasksHub),
      B: (s, to) => s.linkTo(to.TasksHub),
    });
    expect([await wizard.open('Load'), at(wizard)]).toEqual([refused('failed'), 'TasksHub']);
    down = false;
    expect([await wizard.goTo('A'), await wizard.goTo('Load'), at(wizard)]).toEqual([
      refused('redirected'),
      refused('redirected'),
      'TasksHub',
    ]);
    expect([await wizard.open('Load'), at(wizard)]).toEqual([OK, 'B']);
    await answer(wizard, {}, {});
    expect(wizard.view.status).toBe('complete');
  });
});

describe('detours inside a part', () => {
  const [Go, Leave] = [trigger('go'), trigger('leave')];
  const make = define(
    {
      TasksHub: (s, to) => (s.task(to.A), s.linkTo(to.Send).on(Go)),
      A: (s, to) => {
        s.asks('a');
        s.onValidate = required('a');
        s.linkTo(to.Help).aside();
        s.linkTo(to.B).on(Go);
        s.linkTo(to.TasksHub).on(Leave);
        s.linkTo(to.Out, (a: any) => a.a === 'no');
        s.linkTo(to.B);
      },
      B: (s, to) => (s.linkTo(to.TasksHub), s.linkTo(to.TasksHub).on(Leave)),
      Help: () => {},
      Out: (s) => s.markFinal({ exit: true, reversible: true }),
      Send: (s) => (s.onRun = () => {}),
    },
    { a: '' },
  );
  async function inPart() {
    const wizard = make();
    await wizard.start();
    await wizard.open('A');
    return wizard;
  }

  it('come back into it from a side page and a dead end, also after a reload', async () => {
    for (const go of [(w: any) => w.goTo('Help'), (w: any) => (w.setAnswer('a', 'no'), w.next())]) {
      const first = await inPart();
      expect(await go(first)).toEqual(OK);
      const wizard = await reloaded(first, make);
      expect([at(wizard), await wizard.previous(), at(wizard), wizard.view.within.length]).toEqual([
        at(first),
        OK,
        'A',
        1,
      ]);
    }
  });

  it('count a step that a trigger skipped, but not one that a trigger left for the hub', async () => {
    const wizard = await inPart();
    await wizard.fire(Leave);
    expect([progress(wizard), await wizard.fire(Go)]).toEqual([['not-started'], refused('invalid')]);
    await wizard.open('A');
    await wizard.fire(Go);
    await wizard.fire(Leave);
    expect(progress(wizard)).toEqual(['not-started']);
    await wizard.open('A');
    await wizard.next();
    expect(progress(await reloaded(wizard, make))).toEqual(['done']);
  });
});

describe('a Change link into a task', () => {
  it('leads back to the review, past the hub', async () => {
    const make = tasks();
    const first = await tasksDone(make);
    await first.next();
    await first.edit('Pay');
    const wizard = await reloaded(first, make);
    await answer(wizard, { pay: '6' });
    expect(at(wizard)).toBe('Review');
  });

  it('stops at the hub for a task that has come to exist, and goes on from there', async () => {
    const wizard = await tasksDone();
    await wizard.next();
    await wizard.edit('Drives');
    await answer(wizard, { drives: true });
    expect(at(wizard)).toBe('TasksHub');
    await wizard.open('Car');
    await answer(wizard, { car: 'van' });
    expect(at(wizard)).toBe('TasksHub');
    await answer(wizard, {});
    expect(at(wizard)).toBe('Review');
  });
});

describe('a hub that is wrong', () => {
  const back = (s: any, to: any) => s.linkTo(to.AHub);
  const list = (s: any, to: any) => s.repeats('items', { as: 'item', first: to.A });
  it.each<[string, Record<string, (s: any, to: any) => unknown>]>([
    [
      'subclass',
      {
        AHub: (s, to) => (s.task(to.A), s.task(to.B)),
        A: (s, to) => s.linkTo(to.C),
        B: (s, to) => s.linkTo(to.C),
        C: back,
      },
    ],
    ["A is in AHub's task A, and also outside it", { AHub: (s, to) => (s.task(to.A), s.linkTo(to.A)), A: back }],
    ['has no link', { AHub: (s, to) => s.task(to.A), A: () => {} }],
    ['which is final', { AHub: (s, to) => s.task(to.A), A: (s, to) => s.linkTo(to.End), End: (s) => s.markFinal() }],
    ['oneWay', { AHub: (s, to) => s.task(to.A), A: (s, to) => s.linkTo(to.AHub).oneWay() }],
    ['may ask only for "item"', { AHub: list, A: (s, to) => (s.asks('other'), back(s, to)) }],
    [
      'asks for "item.name"',
      { AHub: (s, to) => (list(s, to), s.linkTo(to.B)), A: back, B: (s) => s.asks('item.name') },
    ],
    [
      'both repeat "items"',
      {
        AHub: (s, to) => (list(s, to), s.linkTo(to.BHub)),
        A: back,
        BHub: (s, to) => s.repeats('items', { as: 'item', first: to.B }),
        B: (s, to) => s.linkTo(to.BHub),
      },
    ],
    ['no initial value', { AHub: (s, to) => s.repeats('items', { as: 'thing', first: to.A }), A: back }],
    ['begins no earlier task', { AHub: (s, to) => (s.task(to.A, { after: [to.B] }), s.task(to.B)), A: back, B: back }],
    ['tasks or one list', { AHub: (s, to) => (s.task(to.A), list(s, to)), A: back }],
    ['no parts', { AHub: () => {} }],
  ])('is refused with "%s"', (message, bodies) => {
    const make = define(bodies, { items: [], item: { name: '' } });
    expect(make).toThrow(DefinitionError);
    expect(make).toThrow(message);
  });
});

describe("a hub's own revealed field", () => {
  it("is unseen by its parts' guards, so that what the user is asked there is sent", async () => {
    const wizard = await started(
      {
        TasksHub: (s, to) => (s.asks('more').when(() => true), s.task(to.A)),
        A: (s, to) => (s.linkTo(to.B, (a: any) => a.more), s.linkTo(to.TasksHub)),
        B: (s, to) => (s.asks('b'), s.linkTo(to.TasksHub)),
      },
      { more: false, b: '' },
    );
    wizard.setAnswer('more', true);
    await wizard.open('A');
    expect(wizard.view.steps.map(({ name }) => name)).toEqual(['A']);
    await wizard.next();
    expect(at(wizard)).toBe('TasksHub');
  });
});
