import { jest } from '@jest/globals';
import fc from 'fast-check';
import type { Quirks } from './fake-history.js';
import { express, shownStep } from './shop.js';
import { ELSEWHERE, Tab } from './tab.js';

const RUNS = { seed: 7, numRuns: Number(process.env.RUNS ?? 100) };
const TIMEOUT = RUNS.numRuns * 2000;
const STEPS = ['cart', 'note', 'address', 'parcel', 'more', 'review', 'pay', 'receipt', 'survey', 'thanks'];

type Action = (tab: Tab, step: string) => unknown;

const WIZARD: Record<string, Action> = {
  next: ({ wizard }) => void wizard.next(),
  previous: ({ wizard }) => void wizard.previous(),
  goTo: ({ wizard }, step) => void wizard.goTo(step),
  edit: ({ wizard }, step) => void wizard.edit(step),
  skip: ({ wizard }) => void wizard.fire(express),
  restart: ({ wizard }) => void wizard.restart(),
  branch: ({ wizard }) => wizard.setAnswers({ gift: !wizard.view.answers.gift }),
  spoil: ({ wizard }) => wizard.setAnswers({ address: wizard.view.answers.address ? '' : '2 Low St' }),
  another: ({ wizard }) => wizard.setAnswers({ another: true }),
};
const BUTTONS: Record<string, Action> = {
  back: ({ history }) => history.go(-1),
  forward: ({ history }) => history.go(1),
  farBack: ({ history }) => history.go(-3),
  farForward: ({ history }) => history.go(2),
  reload: (tab) => tab.load(),
  reloadEmpty: (tab) => tab.load({ stored: false }),
};
const OTHERS: Record<string, Action> = {
  fragment: ({ history, url }) => history.visit(`${url}#a`),
  link: ({ history }, step) => history.visit(`/shop?ref=mail&step=${step}`),
  wipe: ({ history }) => (history.entries[history.index]!.state = null),
  // Nothing but its key tells a router's move to an exact copy from its refusal of a write.
  copy: ({ history, url }) => history.quirks.keyless || history.add(url, history.current().state),
};
const ACTIONS = { ...WIZARD, ...BUTTONS, ...OTHERS };

function clicks(...groups: Record<string, Action>[]) {
  const name = fc.oneof(
    { weight: 4, arbitrary: fc.constant('next') },
    { weight: 2, arbitrary: fc.constantFrom('back', 'forward', 'previous') },
    { weight: 3, arbitrary: fc.constantFrom(...groups.flatMap(Object.keys)) },
  );
  const wait = fc.constantFrom(Infinity, Infinity, 0, 1, 2);
  return fc.array(fc.record({ name, step: fc.constantFrom(...STEPS), wait }), { maxLength: 40, size: 'max' });
}

const histories = fc.constantFrom<Quirks>({}, { router: true }, { router: true, keyless: true });

async function slowTab(quirks: Quirks) {
  const tab = new Tab('/shop?ref=mail', quirks);
  tab.shop.services.lookUp = tab.shop.services.charge = () => new Promise((resolve) => setTimeout(resolve, 3));
  return tab.load();
}

const expectAgreement = (tab: Tab) => expect(tab.url.split('#')[0]).toBe(`/shop?ref=mail&step=${tab.step}`);

beforeEach(() => void jest.useFakeTimers({ timerLimit: 1000 }));
afterEach(() => void jest.useRealTimers());

it(
  'comes to agree after clicks at any speed, submits only for next, and lets the user leave',
  async () => {
    const property = fc.asyncProperty(clicks(WIZARD, BUTTONS, OTHERS), histories, async (list, quirks) => {
      const tab = await slowTab(quirks);
      let submissions = 0;
      let mayLeave = false;
      for (const { name, step, wait } of list) {
        if (name === 'next' && tab.step === 'review' && tab.wizard.view.canNext) submissions++;
        mayLeave ||= name in BUTTONS;
        await ACTIONS[name]!(tab, step);
        await (wait < Infinity ? jest.advanceTimersByTimeAsync(wait) : tab.settle());
        if (tab.url.startsWith(ELSEWHERE)) {
          expect(mayLeave).toBe(true);
          await tab.settle();
          while (tab.url.startsWith(ELSEWHERE)) await tab.go(1);
        } else if (wait < Infinity) continue;
        expectAgreement(tab);
        mayLeave = false;
      }
      await tab.settle();
      for (let left = tab.history.index + STEPS.length; tab.url !== ELSEWHERE && left; left--) await tab.go(-1);
      expect(tab.url).toBe(ELSEWHERE);
      expect(tab.shop.services.charges).toBeLessThanOrEqual(submissions);
    });
    await fc.assert(property, RUNS);
  },
  TIMEOUT,
);

it(
  'does for Back what previous would do, and undoes it for Forward or stays',
  async () => {
    const property = fc.asyncProperty(clicks(WIZARD, BUTTONS), histories, async (list, quirks) => {
      const tab = await slowTab(quirks);
      for (const { name, step } of list) {
        const twin = tab.shop.create();
        await twin.restore(tab.wizard.snapshot());
        const { ok } = await twin.previous();
        const before = tab.wizard.view.position;
        await ACTIONS[name]!(tab, step);
        await tab.settle();
        if (name === 'back') expect(tab.step).toBe(shownStep(twin));
        if (name === 'back' && ok) expectAgreement(tab);
        if (name === 'forward') expect(tab.wizard.view.position).toBeLessThanOrEqual(before + 2);
        if (tab.url === ELSEWHERE) await tab.go(1);
        expectAgreement(tab);
      }
    });
    await fc.assert(property, RUNS);
  },
  TIMEOUT,
);
