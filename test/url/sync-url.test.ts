import { jest } from '@jest/globals';
import { ManualStateProvider, Step, Wizard } from 'stateyard';
import { syncUrl } from 'stateyard/browser';
import { FakeHistory } from './fake-history.js';
import { express, shop } from './shop.js';
import { ELSEWHERE, Tab } from './tab.js';

beforeEach(() => void jest.useFakeTimers({ timerLimit: 1000 }));
afterEach(() => void jest.useRealTimers());

async function tabAt(step: string, ...settings: ConstructorParameters<typeof Tab>) {
  const tab = await new Tab(...settings).load();
  await tab.nextUntil(step);
  return tab;
}

function hold(tab: Tab, service: 'lookUp' | 'charge') {
  let release!: () => void;
  const held = new Promise<void>((resolve) => (release = resolve));
  tab.shop.services[service] = () => held;
  return () => tab.do(release);
}

describe.each([
  ['a browser', {}],
  ['a router', { router: true }],
  ['a router without keys', { router: true, keyless: true }],
])('with the history of %s', (_, quirks) => {
  const open = (step: string, url?: string) => tabAt(step, url, quirks);

  it('names the first step in the entry that it finds, and adds one for each step', async () => {
    const tab = await open('cart');
    expect(tab.stack).toBe('[cart]');
    await tab.nextUntil('parcel');
    expect(tab.stack).toBe('cart address [parcel]');
  });

  it('follows Back and Forward', async () => {
    const tab = await open('more');
    await tab.go(-2);
    expect([tab.step, tab.stack]).toEqual(['address', 'cart [address] parcel more']);
    await tab.go(1);
    expect([tab.step, tab.stack]).toEqual(['parcel', 'cart address [parcel] more']);
  });

  it('goes back for previous, so that Forward undoes it', async () => {
    const tab = await open('parcel');
    await tab.do((wizard) => wizard.previous());
    expect(tab.stack).toBe('cart [address] parcel');
    await tab.go(1);
    expect(tab.step).toBe('parcel');
  });

  it('keeps up with clicks that are faster than the history', async () => {
    const tab = await open('review');
    await tab.do(async (wizard) => {
      await wizard.previous();
      await new Promise((resolve) => setTimeout(resolve));
      for (const move of ['previous', 'previous', 'next'] as const) await wizard[move]();
    });
    expect([tab.step, tab.url]).toEqual(['parcel', '/shop?step=parcel']);
    await tab.go(-1);
    expect(tab.step).toBe('address');
  });

  it('refuses Forward across an answer that was spoiled', async () => {
    const tab = await open('parcel');
    await tab.go(-1);
    tab.wizard.setAnswers({ address: '' });
    await tab.go(1);
    expect([tab.step, tab.stack]).toEqual(['address', 'cart [address] parcel']);
  });

  it('has no entry for an abandoned branch', async () => {
    const tab = await open('cart');
    tab.wizard.setAnswers({ gift: true });
    await tab.nextUntil('address');
    await tab.go(-2);
    tab.wizard.setAnswers({ gift: false });
    await tab.go(1);
    expect(tab.step).toBe('cart');
    await tab.nextUntil('address');
    expect(tab.stack).toBe('cart [address]');
  });

  it('has no entry for a step that was skipped', async () => {
    const tab = await open('cart');
    tab.wizard.setAnswers({ gift: true });
    await tab.nextUntil('note');
    await tab.do((wizard) => wizard.fire(express));
    expect(tab.stack).toBe('cart [address]');
  });

  it('does not pile up entries in a loop', async () => {
    const tab = await open('more');
    for (let round = 0; round < 3; round++) {
      tab.wizard.setAnswers({ another: true });
      await tab.nextUntil('parcel');
      await tab.nextUntil('more');
    }
    expect(tab.stack).toBe('cart address parcel [more]');
  });

  it('goes back for an edit, and has the whole route again after it', async () => {
    const tab = await open('review');
    await tab.do((wizard) => wizard.edit('address'));
    expect(tab.stack).toBe('cart [address] parcel more review');
    tab.wizard.setAnswers({ address: '2 Low St' });
    await tab.do((wizard) => wizard.next());
    expect(tab.stack).toBe('cart address parcel more [review]');
  });

  it('returns to the first entry for a restart, and refuses Forward then', async () => {
    const tab = await open('thanks');
    await tab.do((wizard) => wizard.restart());
    await tab.go(1);
    expect([tab.step, tab.history.index, tab.url]).toEqual(['cart', 1, '/shop?step=cart']);
  });

  it('undoes Back during a validation, as previous is dropped then', async () => {
    const tab = await open('address');
    const release = hold(tab, 'lookUp');
    await tab.do((wizard) => wizard.next());
    await tab.go(-1);
    expect([tab.step, tab.stack]).toEqual(['address', 'cart [address]']);
    await release();
    expect(tab.stack).toBe('cart address [parcel]');
  });

  it('lets a user who insists leave during a validation that hangs', async () => {
    const tab = await open('address');
    hold(tab, 'lookUp');
    await tab.do((wizard) => wizard.next());
    for (let press = 0; press < 3; press++) await tab.go(-1);
    expect(tab.url).toBe(ELSEWHERE);
  });

  it('follows a second Back once the validation is over', async () => {
    const tab = await open('address');
    const release = hold(tab, 'lookUp');
    await tab.do((wizard) => wizard.next());
    await tab.go(-1);
    await tab.go(-1);
    await release();
    expect([tab.step, tab.stack]).toEqual(['cart', '[cart] address']);
  });

  it('neither aborts nor repeats a payment for Back', async () => {
    const tab = await open('review');
    const release = hold(tab, 'charge');
    await tab.do((wizard) => wizard.next());
    await tab.go(-1);
    expect(tab.url).toBe('/shop?step=review');
    await release();
    expect([tab.step, tab.url, tab.shop.services.charges]).toEqual(['receipt', '/shop?step=receipt', 1]);
  });

  it.each(['receipt', 'thanks'])('stays on the %s for one Back, and lets the next leave', async (step) => {
    const tab = await open(step);
    await tab.go(-1);
    expect([tab.step, tab.url]).toEqual([step, `/shop?step=${step}`]);
    await tab.go(1);
    expect([tab.step, tab.url]).toEqual([step, `/shop?step=${step}`]);
    await tab.go(-1);
    expect([tab.url, tab.shop.services.charges]).toEqual([ELSEWHERE, 1]);
  });

  it('has Back and Forward among the steps after a point of no return', async () => {
    const tab = await open('survey');
    await tab.go(-1);
    expect(tab.step).toBe('receipt');
    await tab.go(1);
    expect(tab.step).toBe('survey');
  });

  it('keeps those steps after a jump back past the point of no return', async () => {
    const tab = await open('survey');
    await tab.go(-3);
    expect([tab.step, tab.stack]).toEqual(['survey', 'receipt [survey]']);
  });

  it('goes on after a reload in the middle of the history', async () => {
    const tab = await open('review');
    await tab.go(-2);
    await tab.load();
    await tab.do((wizard) => wizard.previous());
    expect(tab.stack).toBe('cart [address] parcel more review');
    await tab.go(3);
    expect(tab.step).toBe('review');
  });

  it('returns to the first entry after a reload that lost the answers', async () => {
    const tab = await open('more');
    await tab.load({ stored: false });
    expect([tab.step, tab.stack]).toEqual(['cart', '[cart] address parcel more']);
  });

  it.each(['review', 'pay', 'thanks', 'nowhere', '', '%E0%A4%A', '__proto__'])(
    'corrects a link to %j on a new wizard, and adds no entry',
    async (step) => {
      const tab = await open('cart', `/shop?step=${step}`);
      expect([tab.stack, tab.shop.services.charges]).toEqual(['[cart]', 0]);
    },
  );

  it.each([
    ['address', 'address'],
    ['+ADDRESS+', 'address'],
    ['thanks', 'review'],
    ['pay', 'review'],
    ['nowhere', 'parcel'],
  ])('takes a URL that is edited to %j as far as %s', async (typed, step) => {
    const tab = await open('review');
    await tab.go(-2);
    tab.history.add(`/shop?step=${typed}`);
    await tab.load();
    expect([tab.step, tab.stack]).toEqual([step, `cart address parcel [${step}]`]);
    expect(tab.shop.services.charges).toBe(0);
  });

  it('leaves the rest of the URL as it is written', async () => {
    const tab = await open('address', '/shop/?q=a%20b+c&flag&step=cart&x=%7e&x=2#top?step=no');
    expect(tab.url).toBe('/shop/?q=a%20b+c&flag&step=address&x=%7e&x=2#top?step=no');
  });

  it('takes the rest of the URL along when the wizard goes back', async () => {
    const tab = await open('parcel');
    await tab.do(() => tab.history.replace('/shop?step=parcel&lang=fr', tab.history.current().state));
    await tab.do((wizard) => wizard.previous());
    expect([tab.url, tab.stack]).toEqual(['/shop?step=address&lang=fr', 'cart [address] parcel']);
  });

  it.each<[string, (tab: Tab) => unknown]>([
    ['a link to a fragment', ({ history, url }) => history.visit(`${url}#help`)],
    ['an entry with a state of its own', ({ history, url }) => history.add(`${url}&dialog`, { dialog: true })],
    ['an entry with a copy of the state', ({ history, url }) => history.add(`${url}&dialog`, history.current().state)],
    ['a state that was wiped', ({ history, url }) => history.replace(url, null)],
  ])('finds its way back past %s', async (_, meddle) => {
    const tab = await open('parcel');
    await tab.do(() => meddle(tab));
    await tab.nextUntil('more');
    await tab.do(() => meddle(tab));
    await tab.do((wizard) => wizard.goTo('address'));
    expect([tab.step, tab.history.index]).toEqual(['address', 2]);
  });

  it('rests while another page is shown, and follows the way back', async () => {
    const tab = await open('parcel');
    await tab.do(() => tab.history.visit('/help?step=cart'));
    await tab.do((wizard) => wizard.next());
    expect([tab.step, tab.url]).toEqual(['more', '/help?step=cart']);
    await tab.go(-1);
    expect([tab.step, tab.url]).toEqual(['parcel', '/shop?step=parcel']);
  });

  it.each(['next', 'restart'] as const)('lets the application leave right after the last %s', async (move) => {
    const tab = await open('survey');
    const go = jest.spyOn(tab.history, 'go');
    await tab.do((wizard) => wizard[move]().then(() => tab.history.visit('/orders')));
    expect([tab.url, go.mock.calls]).toEqual(['/orders', []]);
  });
});

it('has written the URL when next resolves', async () => {
  const tab = await tabAt('cart');
  await tab.wizard.next();
  expect(tab.url).toBe('/shop?step=address');
});

it('writes nothing for a keystroke', async () => {
  const tab = await tabAt('address');
  const spies = (['current', 'push', 'replace', 'go'] as const).map((name) => jest.spyOn(tab.history, name));
  await tab.do((wizard) => wizard.setAnswers({ address: 'x' }));
  expect(spies.flatMap((spy) => spy.mock.calls as unknown[])).toEqual([]);
});

it('writes nothing on an entry that it has gone back to', async () => {
  const tab = await tabAt('parcel');
  const replace = jest.spyOn(tab.history, 'replace');
  await tab.do((wizard) => wizard.previous());
  expect([tab.stack, replace.mock.calls]).toEqual(['cart [address] parcel', []]);
});

it("keeps the others' members of the state", async () => {
  const tab = new Tab();
  tab.history.replace('/shop', { scroll: 40 });
  await (await tab.load()).nextUntil('address');
  expect(tab.history.entries.slice(1).map(({ state }) => state)).toMatchObject([{ scroll: 40 }, { scroll: 40 }]);
});

it.each(['text', 0, [1]])('does not overwrite the state %j', async (state) => {
  const tab = new Tab();
  tab.history.replace('/shop', state);
  await (await tab.load()).nextUntil('address');
  await tab.do((wizard) => wizard.previous());
  expect([tab.stack, tab.history.current().state]).toEqual(['[cart] address', state]);
});

it("does not go back into another wizard's entries, although their state was copied", async () => {
  const other = await tabAt('parcel', '/other');
  const tab = new Tab();
  tab.history.replace('/shop', other.history.current().state);
  tab.history.entries.unshift(...other.history.entries);
  tab.history.index = tab.history.entries.length - 1;
  await tab.load();
  expect(tab.url).toBe('/shop?step=cart');
});

it('keeps the error of an interrupted payment on show after a reload', async () => {
  const tab = await tabAt('review');
  hold(tab, 'charge');
  await tab.do((wizard) => wizard.next());
  await tab.load();
  expect([tab.url, tab.wizard.view.error]).toMatchObject(['/shop?step=review', { code: 'INTERRUPTED' }]);
});

describe('on a resumed wizard', () => {
  async function resumedAt(step: string) {
    const tab = new Tab();
    tab.wizard = (await tabAt(step)).wizard;
    return tab.load();
  }

  it('adds no entries, so Back leads to where the user came from', async () => {
    const tab = await resumedAt('more');
    await tab.nextUntil('review');
    expect(tab.stack).toBe('more [review]');
  });

  it('makes the entries of earlier steps once the user goes to them', async () => {
    const tab = await resumedAt('more');
    await tab.do((wizard) => wizard.previous());
    expect(tab.stack).toBe('cart address [parcel]');
  });
});

it('opens a stored record at any step whose way validates', async () => {
  const whole = await new Tab('/shop?step=thanks', { prefilled: true }).load();
  const partial = await new Tab('/shop?step=review', { prefilled: true, answers: { address: '' } }).load();
  expect([whole.stack, whole.shop.services.charges, partial.stack]).toEqual(['[review]', 0, '[address]']);
});

it('corrects the URL when the browser has dropped the entry to go back to', async () => {
  const tab = await tabAt('review', '/shop', { limit: 3 });
  await tab.do((wizard) => wizard.goTo('cart'));
  expect([tab.step, tab.url]).toEqual(['cart', '/shop?step=cart']);
});

it('adds no entries when going back moves only a frame in the page', async () => {
  const tab = await tabAt('more');
  jest.spyOn(tab.history, 'go').mockImplementationOnce(() => {});
  await tab.do((wizard) => wizard.previous());
  expect(tab.stack).toBe('cart address parcel [parcel]');
});

it('reports a history that refuses, lets the wizard go on, and catches up', async () => {
  const onError = jest.fn();
  const tab = await tabAt('cart', '/shop', { onError });
  const refusal = new Error('Too many calls');
  jest.spyOn(tab.history, 'push').mockImplementationOnce(() => {
    throw refusal;
  });
  expect(await tab.wizard.next()).toEqual({ ok: true });
  await tab.nextUntil('parcel');
  expect([onError.mock.calls, tab.stack]).toEqual([[[refusal]], 'cart address [parcel]']);
});

it('does not spin on a history that ignores it', async () => {
  const tab = await tabAt('cart');
  const push = jest.spyOn(tab.history, 'push').mockImplementation(() => {});
  await tab.nextUntil('address');
  expect(push).toHaveBeenCalledTimes(1);
});

describe('the place of the step', () => {
  it('can be another parameter', async () => {
    expect((await tabAt('address', '/shop?step=mine', { param: 'the page' })).url).toBe(
      '/shop?step=mine&the+page=address',
    );
  });

  it.each([
    ['/shop', '/shop?a=1#b', '/shop/address?a=1#b'],
    ['/shop/', '/shop/%E0%A4%A/x', '/shop/address'],
    ['/', '/', '/address'],
    ['/café', '/caf%C3%A9/cart/', '/café/address'],
    ['/shop', '/shopping', '/shopping'],
  ])('can be the segment after %s, from %s', async (path, from, url) => {
    expect((await tabAt('address', from, { path })).url).toBe(url);
  });

  it.each([{}, { path: '/shop' }])('keeps any name whole, with %j', async (options) => {
    class First extends Step<object> {
      static override stateName = 'first';
      constructor() {
        super();
        this.linkTo(Odd);
      }
    }
    class Odd extends Step<object> {
      static override stateName = 'a&b=c/d?#100% +🎁';
    }
    const wizard = new Wizard(new ManualStateProvider<object>([First, Odd]), {}, { first: First });
    const history = new FakeHistory(['/shop']);
    await wizard.start();
    await syncUrl(wizard, { history, ...options }).ready;
    await wizard.next();
    for (const delta of [-1, 1]) {
      history.go(delta);
      await jest.runAllTimersAsync();
    }
    expect(wizard.view.step).toBeInstanceOf(Odd);
  });
});

describe('its life', () => {
  it('waits for a wizard that starts later', async () => {
    const wizard = shop().create();
    const history = new FakeHistory(['/shop?step=parcel']);
    await syncUrl(wizard, { history, prefilled: true }).ready;
    expect(wizard.view.status).toBe('idle');
    await wizard.start();
    await jest.runAllTimersAsync();
    expect([wizard.view.step?.stateName, history.entries.length]).toEqual(['parcel', 1]);
  });

  it('is ready only when a wizard that is still starting has followed the URL', async () => {
    const wizard = shop().create();
    void wizard.start();
    await syncUrl(wizard, { history: new FakeHistory(['/shop?step=parcel']), prefilled: true }).ready;
    expect(wizard.view.step?.stateName).toBe('parcel');
  });

  it('leaves no listener and no timer when it is stopped in mid-work', async () => {
    const tab = await tabAt('parcel');
    await tab.wizard.previous();
    tab.sync.stop();
    tab.sync.stop();
    expect([tab.history.listeners.size, jest.getTimerCount()]).toEqual([0, 0]);
    await tab.do((wizard) => wizard.previous());
    expect(tab.stack).toBe('cart address [parcel]');
  });

  it('stops by itself when it finds the wizard disposed', async () => {
    const tab = await tabAt('parcel');
    await tab.wizard.dispose();
    await tab.go(-1);
    expect([tab.stack, tab.history.listeners.size]).toEqual(['cart [address] parcel', 0]);
  });
});

describe('bad input', () => {
  const history = new FakeHistory(['/']);

  it('refuses steps whose names a minifier would change', () => {
    class Unnamed extends Step<object> {}
    const wizard = new Wizard(new ManualStateProvider<object>([Unnamed]), {}, { first: Unnamed });
    expect(() => syncUrl(wizard, { history })).toThrow(expect.objectContaining({ code: 'UNNAMED_STATES' }));
    expect(() => syncUrl(wizard, { history, trustClassNames: true }).stop()).not.toThrow();
  });

  it.each<[any, string, string]>([
    [undefined, 'NO_WINDOW', 'give it a history'],
    [null, 'INVALID_ARGUMENT', 'options must be an object'],
    [{ history: { push() {} } }, 'INVALID_ARGUMENT', 'current, push, replace, go, listen'],
    [{ history, param: '' }, 'INVALID_ARGUMENT', "param must be a query parameter's name"],
    [{ history, path: 'shop' }, 'INVALID_ARGUMENT', 'path must be a path such as'],
    [{ history, path: '/shop', param: 'p' }, 'INVALID_ARGUMENT', 'Give one'],
    [{ history, onError: 1 }, 'INVALID_ARGUMENT', 'onError must be a function'],
  ])('refuses wrong options (%#)', (options, code, text) => {
    expect(() => syncUrl(shop().create(), options)).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(text) }),
    );
  });

  it('refuses a machine', () => {
    expect(() => syncUrl(shop().create().machine as any, { history })).toThrow('must be a Wizard');
  });
});
