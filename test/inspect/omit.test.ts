/** @jest-environment jsdom */
import { trigger } from 'stateyard';
import { deserialize } from 'stateyard/store';
import { z } from 'zod';
import { bare } from '../support/machines.js';
import { draw, exported, load, notice, rows, shadow, timeline, watch } from './panel.js';
import { claim, machineOf, wizardOf } from './samples.js';

/** All that the panel holds, attributes included, and its export. */
function everything(): string {
  draw();
  const file = exported();
  expect(file).toBeDefined();
  return shadow().querySelector('.root')!.outerHTML + file;
}

it('leaves out fields and paths, and keeps their neighbours', () => {
  const machine = machineOf({ A: bare }, { pin: 'q1', card: { number: 'q2', holder: 'Ada' }, 'a.b': 'q3' });
  watch(machine, { omit: ['pin', 'card.number', 'a.b'] });
  machine.setSwitches({ pin: 'q4', card: { number: 'q5', holder: 'Bo' } });
  machine.setSwitches({ card: null });
  machine.setSwitches({ card: { number: 'q6' } });
  expect(timeline()).toEqual(['setSwitches | card.holder: "Ada" → "Bo"', 'setSwitches ×2 | card: {holder: "Bo"} → {}']);
  expect(everything()).not.toMatch(/q\d/);
});

it('masks a value that a reason, an error or another field quotes, and shows no payload', () => {
  const Pay = trigger<string>('pay');
  const machine = machineOf(
    {
      A: (s, to) => {
        s.linkTo(
          to.B,
          () => false,
          (o) => `${o.card.number} is blocked`,
        );
        s.reactTo(Pay, ({ switches }) => {
          const { number } = switches.card;
          Object.assign(switches, { card: { number: 'secret-2' }, last: `tried ${number}` });
          throw new Error(`${number} was declined`);
        });
      },
      B: bare,
    },
    { card: { number: 'secret-1' } },
  );
  watch(machine, { omit: ['card'] });
  expect(rows('Targets')).toEqual(['B off | ••• is blocked']);
  expect(() => machine.fire(Pay, 'secret-3')).toThrow('secret-1 was declined');
  expect(timeline()).toEqual(['fire pay failed | Error: ••• was declined | last: "tried •••"']);
  expect(everything()).not.toContain('secret');
});

it("masks copies in an export: in a state's data, in a shared object and round a cycle", () => {
  const switches: any = { card: { number: 'secret', cvc: 987 }, total: 987 };
  Object.assign(switches, { order: { card: switches.card }, self: switches });
  watch(machineOf({ A: (s) => (s.onSave = () => ({ tried: 'secret' })) }, switches), { omit: ['card'] });
  expect(everything()).not.toMatch(/secret|cvc":987/);
  expect(notice()).toContain('were masked: 3');
  expect(deserialize(exported()!).switches.total).toBe(987);
});

describe.each([
  ['an alias', 'child.code'],
  ['a whole entry', 'child'],
  ['a place in a list', 'children.0.code'],
  ['a list', 'children'],
])('omitting %s', (_, name) => {
  // Too short to be masked in texts, so only leaving the place out hides it.
  it('hides the value in the list and under the alias', async () => {
    const wizard = claim();
    watch(wizard, { omit: [name] });
    await wizard.start();
    wizard.setAnswers({ name: 'Ada', payout: 'bank' });
    await wizard.goTo('Children', { prefilled: true });
    await wizard.add();
    wizard.setAnswer('child.code', 'q1');
    expect(everything()).not.toMatch(/q\d/);
    await wizard.next();
    wizard.setAnswers({ payout: '' });
    await wizard.goTo('Payout');
    expect(everything()).not.toMatch(/q\d/);
  });

  it('hides it in a list whose hub was never on the route', async () => {
    const wizard = claim();
    watch(wizard, { omit: [name] });
    await wizard.start();
    wizard.setAnswers({ children: [{ name: 'Bo', age: 1, school: '', code: 'q1' }] });
    expect(everything()).not.toMatch(/q\d/);
  });
});

it('hides an answer as typed and as its schema made it, in issues and titles too', async () => {
  const wizard = wizardOf(
    {
      Code: (s, to) => {
        s.asks('code');
        s.schema = z.object({ code: z.string().transform((text) => text.toUpperCase()) });
        s.linkTo(to.Check);
      },
      Check: (s) => {
        s.title = 'Is it secret?';
        s.onValidate = ({ switches }: any) => [{ message: `${switches.code} is wrong` }];
      },
    },
    { code: '' },
  );
  watch(wizard, { omit: ['code'] });
  await wizard.start();
  wizard.setAnswer('code', 'secret');
  await wizard.next();
  await wizard.next();
  expect(rows('Issues')).toEqual(['••• is wrong']);
  expect(everything()).not.toMatch(/secret/i);
});

it('does not mask a short value inside a longer word or number', () => {
  watch(machineOf({ A: bare }, { cvc: '123', phone: '51234', note: 'cvc 123.' }), { omit: ['cvc'] });
  expect(rows('Switches')).toEqual(['phone: "51234"', 'note: "cvc •••."']);
});

/** The reason that a machine with these switches gives, as it is shown. */
function reasonOf(switches: object, omit: string[], reason: (switches: any) => string): string {
  watch(machineOf({ A: (s, to) => s.linkTo(to.B, () => false, reason), B: bare }, switches), { omit });
  return rows('Targets')[0]!.replace('B off | ', '');
}

it.each<[string, unknown, (value: any) => string, string]>([
  ['as JSON', 'a"b\\c', (value) => JSON.stringify({ value }), '{"value":"•••"}'],
  ['in a URL', 'a b@c', (value) => `/${encodeURIComponent(value)}?${new URLSearchParams({ value })}`, '/•••?value=•••'],
  ['next to letters', '1234', (value) => `PIN${value}`, 'PIN•••'],
  ['in a script with no spaces', '李小龙', (value) => `找不到${value}的记录`, '找不到•••的记录'],
  ['as a date', new Date(0), (value) => `${value.toISOString()} or ${value}`, '••• or •••'],
  ["as a file's name", new File([], 'biopsy.pdf'), (value) => `${value.name} is large`, '••• is large'],
  ['across the start of another', ['no 12', '12-345'], () => 'no 12-345.', '•••.'],
  [
    'beside a getter that throws',
    {
      get a() {
        throw new Error('no');
      },
      b: 'secret',
    },
    (value) => value.b,
    '•••',
  ],
])('masks a value that is quoted %s', (_, value, quote, shown) => {
  expect(reasonOf({ value }, ['value'], (switches) => quote(switches.value))).toBe(shown);
});

it('masks every omitted value, however many there are', () => {
  const codes = Array.from({ length: 3000 }, (_, place) => `code-${place}`);
  const reason = ({ pin }: any) => `${pin} ${codes[0]} ${codes.at(-1)}`;
  expect(reasonOf({ pin: '1234', codes }, ['pin', 'codes'], reason)).toBe('••• ••• •••');
});

it('masks in the timeline what is typed into an omitted field only later', () => {
  const machine = machineOf({ A: bare }, { password: '', again: '' });
  watch(machine, { omit: ['password'] });
  machine.setSwitches({ again: 'hunter2' });
  draw();
  machine.setSwitches({ password: 'hunter2' });
  expect(everything()).not.toContain('hunter2');
});

it('masks the copies in an export that are dates, long numbers or keys', () => {
  const secret = { born: new Date(86_400_000), account: 12345678n, number: 87654321, email: 'ada@example.org' };
  const copies = { a: new Date(86_400_000), b: 12345678n, c: 87654321, tries: { [secret.email]: 2 }, d: new Date(0) };
  watch(machineOf({ A: bare }, { secret, ...copies }), { omit: ['secret'] });
  expect(deserialize(exported()!).switches).toEqual({ a: null, b: null, c: null, tries: { '•••': 2 }, d: new Date(0) });
});

it("leaves a wizard's progress as it is when a secret equals one of its words", async () => {
  const wizard = claim();
  watch(wizard, { omit: ['pin'] });
  await wizard.start();
  wizard.setAnswers({ name: 'Ada', payout: 'bank' });
  await wizard.goTo('Children', { prefilled: true });
  await wizard.add();
  wizard.setAnswers({ pin: 'add' });
  expect(exported()).toContain('"open":"add"');
  expect(await load(exported()!)).toContain('Loaded');
});

it('hides a path under an alias in each list that has that alias', async () => {
  const listOf = (list: string, first: string, next: string) => (s: any, to: any) => {
    s.repeats(list, { as: 'person', first: to[first] });
    s.linkTo(to[next]);
  };
  const asking = (hub: string) => (s: any, to: any) => (s.asks('person.code'), s.linkTo(to[hub]));
  const steps = {
    Adults: listOf('adults', 'Adult', 'Children'),
    Adult: asking('Adults'),
    Children: listOf('children', 'Child', 'End'),
    Child: asking('Children'),
    End: bare,
  };
  const wizard = wizardOf(steps, { adults: [], children: [], person: { code: '' } }, ['Adults', 'Children']);
  watch(wizard, { omit: ['person.code'] });
  await wizard.start();
  wizard.setAnswers({ adults: [{ code: 'q1' }], children: [{ code: 'q2' }] });
  expect(everything()).not.toMatch(/q\d/);
});

it.each([null, undefined])("keeps a path out of the export when the wizard's field began as %s", async (card) => {
  const wizard = wizardOf({ Card: (s) => s.asks('card') }, { card });
  watch(wizard, { omit: ['card.code'] });
  await wizard.start();
  wizard.setAnswers({ card: { code: 'q1' } });
  expect(everything()).not.toMatch(/q\d/);
});

it.each(['guests.passport', 'guests.*.passport'])('refuses to omit %s, which would hide nothing', (name) => {
  const machine = machineOf({ A: bare }, { guests: [{ passport: 'q1' }] });
  expect(() => watch(machine, { omit: [name] })).toThrow('because "guests" is a list. Omit "guests"');
});

it('does not cut a long text in the middle of a character', () => {
  expect(reasonOf({}, [], () => '😀'.repeat(300))).toBe(`${'😀'.repeat(199)}…`);
});
