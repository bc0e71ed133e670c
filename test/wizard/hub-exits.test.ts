import { trigger } from 'stateyard';
import { MemoryStore, persist } from 'stateyard/store';
import { ManualClock } from 'stateyard/testing';
import { settled } from '../support/promises.js';
import { answer, at, define, OK, reachable, refused, reloaded, required } from './build.js';

const Go = trigger('go');

/** A hub with one task, which `leave` gives its way on. */
function application(leave: (hub: any, to: any) => unknown, configuration = {}) {
  const sent: unknown[] = [];
  const refusals = new Set(['']);
  const make = define(
    {
      TasksHub: (s, to) => (s.task(to.Town), leave(s, to)),
      Town: (s, to) => {
        s.asks('town');
        s.onValidate = ({ switches }: any) => (refusals.has(switches.town) ? [{ message: 'No such town' }] : []);
        s.linkTo(to.TasksHub);
      },
      Review: (s, to) => (s.linkTo(to.Send), s.linkTo(to.Send).on(Go)),
      Send: (s) => (s.onRun = ({ switches }: any) => void sent.push(switches.town)),
    },
    { town: '' },
    configuration,
  );
  return { make, sent, refusals };
}

const byTrigger = (hub: any, to: any) => hub.linkTo(to.Review).on(Go);

async function atReview(wizard: any, town?: string) {
  await wizard.start();
  if (town) {
    await wizard.open('Town');
    await answer(wizard, { town });
  }
  expect([await wizard.fire(Go), at(wizard)]).toEqual([OK, 'Review']);
  return wizard;
}

describe('a hub that a trigger left', () => {
  it.each([
    ['next', (wizard: any) => wizard.next()],
    ['a trigger', (wizard: any) => wizard.fire(Go)],
  ])('is returned to by %s while a part is unfinished, also after a reload', async (_, submit) => {
    const { make, sent } = application(byTrigger);
    const first = await atReview(make());
    for (const wizard of [await reloaded(first, make), first])
      expect([await submit(wizard), at(wizard), sent]).toEqual([refused('redirected'), 'TasksHub', []]);
  });

  it('lets the submit go once its parts are done', async () => {
    const { make, sent } = application(byTrigger, { recheck: true });
    const wizard = await atReview(make(), 'Ely');
    expect([await wizard.next(), sent]).toEqual([OK, ['Ely']]);
  });

  it('holds back a part that was spoiled later, or that lost an omitted answer', async () => {
    const { make, sent } = application(byTrigger);
    const [first, second, store] = [await atReview(make(), 'Ely'), make(), new MemoryStore()];
    await (await persist(first, store, 'id', { omit: ['town'] })).flush();
    await persist(second, store, 'id', { omit: ['town'], onError: () => {} });
    first.setAnswer('town', '');
    for (const wizard of [first, second])
      expect([await wizard.next(), at(wizard), sent]).toEqual([refused('redirected'), 'TasksHub', []]);
  });

  it('has its parts rechecked', async () => {
    const { make, sent, refusals } = application(byTrigger, { recheck: true });
    const wizard = await atReview(make(), 'Ely');
    refusals.add('Ely');
    expect([await wizard.next(), at(wizard), sent]).toEqual([refused('invalid'), 'Town', []]);
  });

  it('is not left by a oneWay link while a part is unfinished', async () => {
    const wizard = application((hub, to) => byTrigger(hub, to).oneWay()).make();
    await wizard.start();
    expect([await wizard.fire(Go), wizard.view.issues.map(({ code }) => code)]).toEqual([
      refused('invalid'),
      ['unfinished'],
    ]);
    await atReview(wizard, 'Ely');
  });

  it('keeps the task that it lies in unfinished', async () => {
    const wizard = define(
      {
        TasksHub: (s, to) => (s.task(to.PetsHub), s.linkTo(to.End)),
        PetsHub: (s, to) => (s.repeats('pets', { as: 'pet', first: to.Pet }), s.linkTo(to.Vet).on(Go)),
        Pet: (s, to) => (s.asks('pet.name', 'pet.kind'), s.linkTo(to.PetsHub)),
        Vet: (s, to) => (s.asks('vet'), (s.onValidate = required('vet')), s.linkTo(to.TasksHub)),
        End: () => {},
      },
      { pets: [{ name: 'Rex', kind: '' }], pet: { name: '', kind: '' }, vet: 'Ada' },
    )();
    await wizard.start();
    await wizard.open('PetsHub');
    await wizard.fire(Go);
    expect([await wizard.next(), at(wizard)]).toEqual([refused('redirected'), 'PetsHub']);
    await wizard.goTo('TasksHub');
    expect([await wizard.next(), reachable(wizard)]).toEqual([refused('invalid'), ['TasksHub']]);
  });
});

describe('a hub whose time is up', () => {
  function timed() {
    const clock = new ManualClock();
    const leave = (hub: any, to: any) => (byTrigger(hub, to), hub.linkTo(to.Review).after(1000));
    return { ...application(leave, { clock }), expire: () => (clock.advance(1000), settled()) };
  }

  it('is skipped, and shows its unfinished parts, also after a reload', async () => {
    const { make, sent, expire } = timed();
    const first = make();
    await first.start();
    await expire();
    const wizard = await reloaded(first, make);
    expect(wizard.view.outline[0]).toMatchObject({ skipped: true, parts: [{ status: 'not-started' }] });
    expect([await wizard.next(), sent]).toEqual([OK, ['']]);
  });

  it('holds the submit back again if the user returns, and leaves by a trigger', async () => {
    const { make, sent, expire } = timed();
    const wizard = make();
    await wizard.start();
    await expire();
    await wizard.goTo('TasksHub');
    await wizard.fire(Go);
    expect([await wizard.next(), sent]).toEqual([refused('redirected'), []]);
  });
});
