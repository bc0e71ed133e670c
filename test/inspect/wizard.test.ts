/** @jest-environment jsdom */
import fc from 'fast-check';
import { IssuesError } from 'stateyard';
import { bare } from '../support/machines.js';
import { atReview, shop } from '../wizard/build.js';
import { draw, rows, shadow, timeline, watch } from './panel.js';
import { claim, wizardOf } from './samples.js';

it('shows the route, what is done, and what was typed on an abandoned branch', async () => {
  const wizard = await atReview();
  watch(wizard);
  expect(rows('Typed, but not counted')).toEqual([]);
  await wizard.goTo('Method');
  wizard.setAnswer('method', 'pickup');
  expect(rows('Route').slice(0, 4)).toEqual(['Name done', 'Method current', 'Store upcoming', 'Review upcoming']);
  expect(rows('Typed, but not counted')).toEqual(['address: "Main St"']);
  expect(rows('Answers that count')).toEqual(['name: "Ada"', 'method: "pickup"', 'store: ""']);
  wizard.setAnswer('method', '');
  expect(rows('Route').at(-1)).toBe('The rest depends on answers still to come.');
});

it("shows a hub's parts, and what does not count inside an entry", async () => {
  const wizard = claim();
  watch(wizard);
  await wizard.start();
  wizard.setAnswers({ name: 'Ada', payout: 'bank' });
  await wizard.goTo('Children', { prefilled: true });
  await wizard.add();
  wizard.setAnswers({ child: { name: 'Byron', age: 7, school: '', code: '' } });
  await wizard.next();
  wizard.setAnswer('child.school', 'Hill');
  await wizard.previous();
  wizard.setAnswer('child.age', 4);
  await wizard.next();
  await wizard.add();
  expect(rows('Route').slice(3)).toEqual([
    'Children current',
    'Byron done',
    'New child not started',
    'Child current',
    'Review upcoming',
  ]);
  expect(rows('Typed, but not counted')).toEqual(['children.0.school: "Hill"']);
});

it('shows a skipped step, a hidden field and a side page', async () => {
  const wizard = wizardOf(
    {
      Extras: (s, to) => [s.asks('extra'), s.linkTo(to.Contact).skippable()],
      Contact: (s, to) => [s.asks('call'), s.asks('phone').when((a: any) => a.call), s.linkTo(to.Help).aside()],
      Help: bare,
    },
    { extra: '', call: false, phone: '' },
  );
  watch(wizard);
  await wizard.start();
  wizard.setAnswers({ extra: 'wrap', phone: '555' });
  await wizard.skip();
  await wizard.goTo('Help');
  expect(rows('Route')).toEqual(['Extras skipped', 'Contact current', 'Help side page']);
  expect(rows('Typed, but not counted')).toEqual(['extra: "wrap"', 'phone: "555"']);
});

it('lists each navigation once, with why it stopped, and a word typed as one entry', async () => {
  const wizard = shop()();
  watch(wizard);
  await wizard.start();
  await wizard.previous();
  await wizard.next();
  expect(rows('Issues')).toEqual(['name is needed']);
  for (const name of ['A', 'Ad', 'Ada']) wizard.setAnswer('name', name);
  await Promise.all([wizard.next(), wizard.next()]);
  await expect(wizard.goTo('Nowhere')).rejects.toThrow('Nowhere');
  await wizard.restart();
  expect(timeline()).toEqual([
    'start Name | → Name (start)',
    'previous refused | blocked',
    'next refused | invalid: name is needed',
    'setAnswer ×3 | name: "" → "Ada"',
    'next | Name → Method (link)',
    'next refused | busy',
    expect.stringMatching(/^goTo Nowhere failed \| UnknownStateError/),
    'restart | → Name (start) | name: "Ada" → ""',
  ]);
});

it('says once why no link was active', async () => {
  const wizard = wizardOf({ A: (s, to) => s.linkTo(to.B, () => false, 'never'), B: bare }, {});
  await wizard.start();
  watch(wizard);
  await wizard.next();
  expect(timeline()).toEqual(['next refused | never']);
});

it.each([
  [new Error('offline'), 'Error: offline'],
  [new IssuesError([{ message: 'taken' }]), 'IssuesError: taken'],
])('lists a submit that fails with %s', async (error, note) => {
  const wizard = await atReview(() => Promise.reject(error));
  watch(wizard);
  expect(await wizard.next()).toEqual({ ok: false, reason: 'failed' });
  expect(timeline()).toEqual([`next failed | Review → Submit (link) | Submit → Review (back) | ${note}`]);
});

it('validates nothing, and tells no subscriber', async () => {
  const log: string[] = [];
  const wizard = wizardOf({ Only: (s) => [s.asks('a'), (s.onValidate = () => void log.push('validate'))] }, { a: 1 });
  await wizard.start();
  const { view } = wizard;
  wizard.subscribe(() => log.push('view'));
  watch(wizard);
  expect(rows('Route')).toEqual(['Only current']);
  expect(log).toEqual(['view']);
  expect(wizard.view).toBe(view);
});

it('shows the rest when a title throws, or an answer holds a cycle', async () => {
  const loop: any = {};
  loop.loop = loop;
  const wizard = wizardOf(
    { A: (s, to) => s.linkTo(to.B, () => false, 'never'), B: (s) => s.asks('loop') },
    { loop: undefined },
  );
  await wizard.start();
  watch(wizard);
  wizard.setAnswers({ loop });
  expect(rows('Typed, but not counted')).toEqual(['loop: {loop: (cycle)}']);
  Object.defineProperty(wizard.machine.currentState, 'title', { get: () => (undefined as any).title });
  wizard.setAnswers({ loop: undefined });
  expect(rows('Route')).toEqual([expect.stringContaining('This cannot be shown: TypeError')]);
  expect(rows('Targets')).toEqual(['B off | never']);
});

it('goes on when an inspector of its machine stops', async () => {
  const wizard = shop()();
  const [stop] = [watch(wizard.machine), watch(wizard)];
  stop();
  await wizard.start();
  expect(timeline()).toEqual(['start Name | → Name (start)']);
});

it('gives the same outcomes, views and snapshot as an unwatched wizard, however often it is drawn', async () => {
  const calls = fc.constantFrom<[string, ...unknown[]]>(
    ...Array(4).fill(['next']),
    ...['previous', 'add', 'restart', 'validate'].map((name) => [name]),
    ...['Payout', 'Children', 'Review'].flatMap((step) => ['goTo', 'edit'].map((name) => [name, step])),
    ...['bank', 'cheque'].map((payout) => ['setAnswer', 'payout', payout]),
    ...[4, 7].map((age) => ['setAnswer', 'child.age', age]),
  );
  const play = async (script: [string, ...unknown[]][], isWatched: boolean) => {
    const wizard: any = claim();
    const stop = isWatched ? watch(wizard, { omit: ['child.code'] }) : undefined;
    const log: unknown[] = [];
    await wizard.start();
    wizard.setAnswers({ name: 'Ada', payout: 'bank' });
    await wizard.goTo('Children', { prefilled: true });
    wizard.subscribe(({ current, answers, busy }: any) => log.push([current?.address, answers, busy]));
    for (const [name, ...args] of script) {
      const outcome = wizard[name](...args);
      if (isWatched) draw();
      log.push(await outcome);
    }
    if (isWatched) draw();
    if (isWatched) expect(shadow().querySelector('.broken, [data-status=running]')).toBeNull();
    stop?.();
    return [log, wizard.snapshot()];
  };
  const agree = async (script: any) => expect(await play(script, true)).toEqual(await play(script, false));
  await fc.assert(fc.asyncProperty(fc.array(calls, { minLength: 12, maxLength: 16 }), agree), { seed: 1, numRuns: 12 });
}, 60_000);
