import { jest } from '@jest/globals';
import fc from 'fast-check';
import type { Part, RouteStep, Wizard } from 'stateyard';
import type { Quirks } from './fake-history.js';
import { family, giveUp, later } from './family.js';
import { express, shop, shownStep } from './shop.js';
import { ELSEWHERE, Tab } from './tab.js';

const RUNS = { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 100) };
const TIMEOUT = RUNS.numRuns * 2000;

/** `pick` chooses among whatever the wizard offers then. */
type Action = (tab: Tab<any>, step: string, pick: <T>(list: T[]) => T | undefined) => unknown;
type Actions = Record<string, Action>;

const partsIn = (steps: readonly RouteStep<any>[]): Part<any>[] =>
  steps.flatMap(({ parts }) => parts.flatMap((part) => [part, ...partsIn(part.steps)]));

const placeOf = ({ view }: Wizard<any>) => view.outline.findIndex(({ status }) => status === 'current');

/** As a reload gives it, since the twin has been through one: that ends an edit which began in an entry that is gone. */
async function draftOf(wizard: Wizard<any>, tab: Tab<any>) {
  const reloaded = tab.shop.create();
  await reloaded.restore(wizard.snapshot());
  const { switches, wizard: progress } = reloaded.snapshot() as any;
  return { switches, editOrigin: progress.editOrigin };
}

const WIZARD: Actions = {
  next: ({ wizard }) => void wizard.next(),
  previous: ({ wizard }) => void wizard.previous(),
  goTo: ({ wizard }, step) => void wizard.goTo(step),
  edit: ({ wizard }, step) => void wizard.edit(step),
  restart: ({ wizard }) => void wizard.restart(),
};
const SHOP: Actions = {
  bypass: ({ wizard }) => void wizard.fire(express),
  branch: ({ wizard }) => wizard.setAnswers({ gift: !wizard.view.answers.gift }),
  spoil: ({ wizard }) => wizard.setAnswers({ address: wizard.view.answers.address ? '' : '2 Low St' }),
  another: ({ wizard }) => wizard.setAnswers({ another: true }),
};
const FAMILY: Actions = {
  deeper: ({ wizard }) => {
    const { canAdd, current } = wizard.view;
    void (canAdd ? wizard.add() : current?.parts.length ? wizard.open('children') : wizard.next());
  },
  open: ({ wizard }, _, pick) => void wizard.open(pick(partsIn(wizard.view.outline))?.id ?? 'find'),
  remove: ({ wizard }, _, pick) => void wizard.remove(pick([...(wizard.view.current?.parts ?? [])])?.id ?? 'find'),
  change: ({ wizard }, step, pick) =>
    void wizard.edit(pick(partsIn(wizard.view.outline).flatMap(({ steps }) => steps))?.address ?? step),
  skip: ({ wizard }) => void wizard.skip(),
  bypass: ({ wizard }) => void wizard.fire(later),
  giveUp: ({ wizard }) => void wizard.fire(giveUp),
  help: ({ wizard }) => void wizard.goTo('help'),
  branch: ({ wizard }) => wizard.setAnswers({ abroad: !wizard.view.answers.abroad }),
  spoil: ({ wizard }) => wizard.setAnswer('child.name', wizard.view.answers.child?.name ? '' : 'Bo'),
  empty: ({ wizard }) => wizard.setAnswers({ children: [] }),
};
const BUTTONS: Actions = {
  back: ({ history }) => history.go(-1),
  forward: ({ history }) => history.go(1),
  farBack: ({ history }) => history.go(-3),
  farForward: ({ history }) => history.go(2),
  reload: (tab) => tab.load(),
  reloadEmpty: (tab) => tab.load({ stored: false }),
};

const FAMILY_STEPS = 'start abroad phone help faq tasks find town children name review send sent';
const FAMILY_ENTRIES = 'name~child-1 toys~child-1 bye~child-1 school~child-2 kind~toy-2 kind~toy-3';
const inFamily = {
  site: family,
  own: FAMILY,
  onward: ['next', 'deeper', 'deeper'],
  steps: `${FAMILY_STEPS} ${FAMILY_ENTRIES}`.split(' '),
};
const inQuery = { path: undefined, urlOf: (step: string) => `/shop?ref=mail&step=${step}` };
const inPath = { path: '/shop', urlOf: (step: string) => `/shop/${step}?ref=mail` };

const histories = fc.constantFrom<Quirks>({}, { router: true }, { router: true, keyless: true });

beforeEach(() => void jest.useFakeTimers({ timerLimit: 1000 }));
afterEach(() => void jest.useRealTimers());

describe.each([
  {
    title: 'a line of pages',
    site: shop,
    own: SHOP,
    onward: ['next'],
    steps: 'cart note address parcel more review pay receipt survey thanks'.split(' '),
    ...inQuery,
  },
  { title: 'detours and nested parts, in the query', ...inFamily, ...inQuery },
  { title: 'detours and nested parts, in the path', ...inFamily, ...inPath },
])('with $title, the URL', ({ site, own, onward, steps, path, urlOf }) => {
  // The family's two formats share one quota of runs, each with clicks of its own.
  const runs = site === shop ? RUNS : { seed: RUNS.seed + (path ? 1 : 0), numRuns: Math.ceil(RUNS.numRuns / 2) };
  const others: Actions = {
    fragment: ({ history, url }) => history.visit(`${url}#a`),
    link: ({ history }, step) => history.visit(urlOf(step)),
    wipe: ({ history }) => (history.entries[history.index]!.state = null),
    // Nothing but its key tells a router's move to an exact copy from its refusal of a write.
    copy: ({ history, url }) => history.quirks.keyless || history.add(url, history.current().state),
  };
  const actions = { ...WIZARD, ...own, ...BUTTONS, ...others };

  function clicks(...groups: Actions[]) {
    const name = fc.oneof(
      { weight: 4, arbitrary: fc.constantFrom(...onward) },
      { weight: 2, arbitrary: fc.constantFrom('back', 'forward', 'previous') },
      { weight: 3, arbitrary: fc.constantFrom(...groups.flatMap(Object.keys)) },
    );
    const wait = fc.constantFrom(Infinity, Infinity, 0, 1, 2);
    const click = fc.record({ name, step: fc.constantFrom(...steps), choice: fc.nat(20), wait });
    return fc.array(click, { maxLength: 40, size: 'max' });
  }

  const act = (tab: Tab<any>, { name, step, choice }: { name: string; step: string; choice: number }) =>
    actions[name]!(tab, step, (list) => list[choice % list.length]);

  async function slowTab(quirks: Quirks) {
    const tab = new Tab<any>('/shop?ref=mail', { ...quirks, site, path });
    tab.shop.services.lookUp = tab.shop.services.charge = () => new Promise((resolve) => setTimeout(resolve, 3));
    return tab.load();
  }

  const expectAgreement = (tab: Tab<any>) => expect(tab.url.split('#')[0]).toBe(urlOf(tab.step!));

  it(
    'comes to agree after clicks at any speed, submits only for next, and lets the user leave',
    async () => {
      const property = fc.asyncProperty(clicks(WIZARD, own, BUTTONS, others), histories, async (list, quirks) => {
        const tab = await slowTab(quirks);
        let submissions = 0;
        let mayLeave = false;
        for (const click of list) {
          const { name, wait } = click;
          if (onward.includes(name) && tab.step === 'review' && tab.wizard.view.canNext) submissions++;
          mayLeave ||= name in BUTTONS;
          await act(tab, click);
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
        for (let left = tab.history.index + steps.length; tab.url !== ELSEWHERE && left; left--) await tab.go(-1);
        expect(tab.url).toBe(ELSEWHERE);
        expect(tab.shop.services.charges).toBeLessThanOrEqual(submissions);
      });
      await fc.assert(property, runs);
    },
    TIMEOUT,
  );

  it(
    'does for Back what previous would do, and undoes it for Forward or stays',
    async () => {
      const property = fc.asyncProperty(clicks(WIZARD, own, BUTTONS), histories, async (list, quirks) => {
        const tab = await slowTab(quirks);
        for (const click of list) {
          const { name } = click;
          const twin = tab.shop.create();
          await twin.restore(tab.wizard.snapshot());
          const { ok } = await twin.previous();
          const before = placeOf(tab.wizard);
          await act(tab, click);
          await tab.settle();
          if (name === 'back') expect(tab.step).toBe(shownStep(twin));
          if (name === 'back' && ok) {
            expectAgreement(tab);
            expect(await draftOf(tab.wizard, tab)).toEqual(await draftOf(twin, tab));
          }
          if (name === 'forward') expect(placeOf(tab.wizard)).toBeLessThanOrEqual(before + 2);
          if (tab.url === ELSEWHERE) await tab.go(1);
          expectAgreement(tab);
        }
      });
      await fc.assert(property, runs);
    },
    TIMEOUT,
  );
});
