import { jest } from '@jest/globals';
import { define } from '../wizard/build.js';
import { blankChild, type Family, family, giveUp, later } from './family.js';
import { Tab } from './tab.js';

beforeEach(() => void jest.useFakeTimers({ timerLimit: 1000 }));
afterEach(() => void jest.useRealTimers());

describe.each([
  ['the query', {}, '/apply?step='],
  ['the path', { path: '/apply' }, '/apply/'],
  ["a router's path", { path: '/apply', router: true }, '/apply/'],
])('with the step in %s', (_, options, prefix) => {
  const newTab = (url = '/apply', more = {}) => new Tab<Family>(url, { ...options, ...more, site: family });
  const names = (tab: Tab<Family>) => tab.wizard.view.answers.children!.map(({ name }) => name);
  const expectAt = (tab: Tab<Family>, step: string) => expect([tab.step, tab.url]).toEqual([step, prefix + step]);

  async function open(step: string, more = {}) {
    const tab = await newTab('/apply', more).load();
    await tab.nextUntil(step);
    return tab;
  }

  async function withChildren(children: string[], more = {}) {
    const tab = await open('tasks', more);
    await tab.do((wizard) => wizard.open('children'));
    for (const name of children) {
      await tab.do((wizard) => wizard.add());
      tab.wizard.setAnswer('child.name', name);
      await tab.nextUntil('children');
    }
    return tab;
  }

  describe('Back', () => {
    it('returns to a step that skip left, but not to one that a trigger left', async () => {
      const tab = await open('phone');
      await tab.do((wizard) => wizard.skip());
      expect(tab.stack).toBe('start phone [tasks]');
      await tab.go(-1);
      expectAt(tab, 'phone');
      await tab.do((wizard) => wizard.fire(later));
      expect(tab.stack).toBe('start [tasks]');
    });

    it('leads through the side pages to the step that was left, and Forward opens the first again', async () => {
      const tab = await open('phone');
      await tab.do((wizard) => wizard.goTo('help'));
      await tab.nextUntil('faq');
      await tab.load();
      expect(tab.stack).toBe('start phone help [faq]');
      await tab.go(-1);
      expectAt(tab, 'help');
      await tab.go(-1);
      expectAt(tab, 'phone');
      await tab.go(1);
      expectAt(tab, 'help');
      await tab.nextUntil('phone');
      expect(tab.stack).toBe('start [phone] help faq');
    });

    it('leads out of a dead end, to which Forward does not return', async () => {
      const tab = await open('start');
      tab.wizard.setAnswer('abroad', true);
      await tab.nextUntil('abroad');
      await tab.go(-1);
      await tab.go(1);
      expect([tab.stack, tab.wizard.view.status]).toEqual(['[start] abroad', 'active']);
    });

    it("leads from a dead end to the entry's step that a trigger left, also after a reload", async () => {
      const tab = await withChildren([]);
      await tab.do((wizard) => wizard.add());
      await tab.nextUntil('school~child-1');
      await tab.do((wizard) => wizard.fire(giveUp));
      await tab.load();
      expectAt(tab, 'bye~child-1');
      await tab.go(-1);
      expectAt(tab, 'school~child-1');
    });

    it('leads out through nested parts, and Forward back in', async () => {
      const tab = await withChildren([]);
      await tab.do((wizard) => wizard.add());
      await tab.nextUntil('toys~child-1');
      await tab.do((wizard) => wizard.add());
      tab.wizard.setAnswer('toy.kind', 'kite');
      const way = ['children', 'name~child-1', 'school~child-1', 'toys~child-1', 'kind~toy-2'];
      expect(tab.stack).toBe(`start phone tasks ${way.join(' ').replace('kind~toy-2', '[$&]')}`);
      await tab.go(-5);
      for (const step of way) {
        await tab.go(1);
        expectAt(tab, step);
      }
      await tab.load();
      expect(tab.wizard.view.answers.toy).toEqual({ kind: 'kite' });
    });

    it('does not lead into a part that was finished', async () => {
      const tab = await withChildren(['Bo', 'Cy']);
      await tab.go(-1);
      expectAt(tab, 'tasks');
    });

    it('is undone during the work with which a part begins', async () => {
      const tab = await open('tasks');
      tab.shop.services.lookUp = () => new Promise(() => {});
      await tab.do((wizard) => wizard.open('find'));
      await tab.go(-1);
      expectAt(tab, 'tasks');
    });

    it('and Forward do not repeat the work with which a part begins', async () => {
      const tab = await open('tasks');
      const lookUp = jest.spyOn(tab.shop.services, 'lookUp');
      await tab.do((wizard) => wizard.open('find'));
      await tab.go(-1);
      await tab.go(1);
      expectAt(tab, 'town');
      expect(lookUp).toHaveBeenCalledTimes(1);
    });

    it.each([false, true])('drops an entry that was added by mistake, for good (prefilled: %j)', async (prefilled) => {
      const tab = await withChildren(['Bo'], { prefilled });
      await tab.do((wizard) => wizard.add());
      await tab.load();
      expectAt(tab, 'name~child-2');
      await tab.go(-1);
      await tab.go(1);
      expectAt(tab, 'children');
      expect(names(tab)).toEqual(['Bo']);
    });
  });

  describe("a link to an entry's page", () => {
    it('opens that entry after others were removed', async () => {
      const tab = await withChildren(['Bo', 'Cy']);
      await tab.do((wizard) => wizard.remove('child-1'));
      tab.history.add(`${prefix}school~child-2`);
      await tab.load();
      expectAt(tab, 'school~child-2');
      expect(tab.wizard.view.answers.child!.name).toBe('Cy');
    });

    it.each(['name~child-1', 'name~child-9', 'kind~child-2', 'name~', 'name'])('moves nothing for %s', async (step) => {
      const tab = await withChildren(['Bo', 'Cy']);
      await tab.do((wizard) => wizard.remove('child-1'));
      await tab.do(() => tab.history.visit(prefix + step));
      expectAt(tab, 'children');
      tab.history.add(prefix + step);
      await tab.load();
      expectAt(tab, 'children');
      expect(names(tab)).toEqual(['Cy']);
    });

    it('may have its tilde escaped', async () => {
      const tab = await withChildren(['Bo']);
      await tab.do(() => tab.history.visit(`${prefix}name%7Echild-1`));
      expectAt(tab, 'name~child-1');
    });

    it('opens a stored record there', async () => {
      const tab = newTab(`${prefix}school~child-2`, { prefilled: true });
      await (tab.wizard = tab.shop.create()).start();
      tab.wizard.setAnswers({ children: [blankChild, { ...blankChild, name: 'Bo' }] });
      await tab.load();
      expectAt(tab, 'school~child-2');
    });
  });

  it("validates the parts of a stored record's hub at which the wizard already is", async () => {
    const tab = newTab(`${prefix}children`, { prefilled: true });
    tab.wizard = (await withChildren([])).wizard;
    tab.wizard.setAnswers({ children: [blankChild, { ...blankChild, name: '' }] });
    await tab.load();
    expect(tab.wizard.view.current!.parts.map(({ status }) => status)).toEqual(['done', 'in-progress']);
  });

  it.each(['find', 'town'])('starts no work in a part for a link to %s', async (step) => {
    const tab = await open('tasks');
    const lookUp = jest.spyOn(tab.shop.services, 'lookUp');
    await tab.do(() => tab.history.visit(prefix + step));
    expectAt(tab, 'tasks');
    expect(lookUp).not.toHaveBeenCalled();
  });

  describe('an edit in hand', () => {
    async function editing() {
      const tab = await withChildren(['Bo']);
      await tab.nextUntil('review');
      await tab.do((wizard) => wizard.edit('school~child-1'));
      expect(tab.stack).toBe('start phone tasks children name~child-1 [school~child-1]');
      return tab;
    }

    it.each([[[-1]], [[-4]], [[-2, 1]]])('outlasts the moves %j', async (moves) => {
      const tab = await editing();
      for (const delta of moves) await tab.go(delta);
      await tab.do((wizard) => wizard.next());
      expect(tab.stack).toBe('start phone tasks [review]');
    });

    it('outlasts a reload and a side page', async () => {
      const tab = await editing();
      await tab.go(-1);
      await tab.do((wizard) => wizard.goTo('help'));
      await tab.load();
      await tab.go(-1);
      await tab.do((wizard) => wizard.next());
      expectAt(tab, 'review');
    });

    it('ends at a link to another step', async () => {
      const tab = await editing();
      await tab.do(() => tab.history.visit(`${prefix}start`));
      await tab.do((wizard) => wizard.next());
      expectAt(tab, 'phone');
    });
  });

  it('goes on with the entries that version 0.2 wrote', async () => {
    const tab = newTab();
    tab.wizard = (await open('tasks')).wizard;
    const scope = 'path' in options ? '/apply' : '/apply?step';
    const steps = ['start', 'phone', 'tasks'];
    tab.history.index = 0;
    steps.forEach((step, i) => tab.history.add(prefix + step, { stateyard: { scope, behind: steps.slice(0, i) } }));
    await tab.load();
    await tab.do((wizard) => wizard.goTo('start'));
    expect(tab.stack).toBe('[start] phone tasks');
    await tab.go(2);
    expectAt(tab, 'tasks');
  });
});

describe('a URL that names the target of an aside link', () => {
  it.each(['Save', 'Withdrawn'])('starts no work and ends nothing, for %s', async (name) => {
    const onRun = jest.fn();
    const create = define({
      A: (s, to) => (s.linkTo(to.Save).aside(), s.linkTo(to.Withdrawn).aside()),
      Save: (s) => (s.onRun = onRun),
      Withdrawn: (s) => s.markFinal({ exit: true }),
    });
    const tab = await new Tab(`/apply?step=${name}`, { site: () => ({ services: family().services, create }) }).load();
    expect([tab.url, tab.wizard.view.status, onRun.mock.calls]).toEqual(['/apply?step=A', 'active', []]);
  });
});
