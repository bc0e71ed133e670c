/** @jest-environment jsdom */
import { trigger } from 'stateyard';
import { deserialize } from 'stateyard/store';
import { z } from 'zod';
import { bare } from '../support/machines.js';
import { draw, exported, notice, rows, shadow, timeline, watch } from './panel.js';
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
