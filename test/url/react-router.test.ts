import { createMemoryRouter, type DataRouter } from 'react-router';
import type { Wizard } from 'stateyard';
import { syncUrl, type UrlHistory } from 'stateyard/browser';
import { type Order, shop, shownStep } from './shop.js';

function historyOf(router: DataRouter): UrlHistory {
  // The router's locations begin with its basename, but navigate takes a URL without it.
  const base = (router.basename ?? '').replace(/\/$/, '');
  return {
    current() {
      const { pathname, search, hash, state, key } = router.state.location;
      return { url: (pathname.slice(base.length) || '/') + search + hash, state, key };
    },
    push: (url, state) => router.navigate(url, { state }),
    replace: (url, state) => router.navigate(url, { state, replace: true }),
    go: (delta) => router.navigate(delta),
    listen: (listener) => router.subscribe(listener),
  };
}

function inPath(wizard: Wizard<Order>, router: DataRouter) {
  const sync = syncUrl(wizard, { path: '/shop', history: historyOf(router) });
  return sync;
}

const tick = () => new Promise((resolve) => setTimeout(resolve, 2));

async function open(loader?: () => Promise<unknown>, { basename = '/', start = '/shop', inQuery = false } = {}) {
  const routes = [{ path: '/shop/:step?', loader }, { path: '/' }, { path: '/orders', loader }];
  const initialEntries = [basename, basename.replace(/\/$/, '') + start];
  const router = createMemoryRouter(routes, { basename, initialEntries });
  const wizard = shop().create();
  await wizard.start();
  const sync = inQuery ? syncUrl(wizard, { history: historyOf(router) }) : inPath(wizard, router);
  await sync.ready;

  /** Waits until the router has been idle for a while. */
  async function after(action: () => unknown) {
    await action();
    for (let idle = 0; idle < 5; idle = router.state.navigation.state === 'idle' ? idle + 1 : 0) await tick();
    return [shownStep(wizard), router.state.location.pathname + router.state.location.search];
  }
  return { router, wizard, sync, after };
}

describe.each([
  ['without loaders', undefined],
  ['with loaders', tick],
])('React Router %s', (_, loader) => {
  it('stays in step with the wizard', async () => {
    const { router, wizard, sync, after } = await open(loader);
    for (let i = 0; i < 3; i++) await wizard.next();
    expect(await after(() => {})).toEqual(['more', '/shop/more']);
    expect(await after(() => router.navigate(-1))).toEqual(['parcel', '/shop/parcel']);
    expect(await after(() => wizard.previous())).toEqual(['address', '/shop/address']);
    expect(await after(() => router.navigate(2))).toEqual(['more', '/shop/more']);
    expect(await after(() => wizard.goTo('cart'))).toEqual(['cart', '/shop/cart']);
    expect(await after(() => router.navigate(-1))).toEqual(['cart', '/']);
    expect(await after(() => router.navigate('/shop/thanks'))).toEqual(['more', '/shop/more']);
    sync.stop();
  });

  it('can leave right after the wizard has moved', async () => {
    const { router, wizard, sync, after } = await open(loader);
    expect(await after(() => wizard.next().then(() => router.navigate('/orders')))).toEqual(['address', '/orders']);
    sync.stop();
  });
});

it.each([
  [{ basename: '/app' }, '/app/shop/'],
  [{ basename: '/app/' }, '/app/shop/'],
  [{ basename: '/shop' }, '/shop/shop/'],
  [{ basename: '/app', inQuery: true }, '/app/shop?step='],
  [{ basename: '/app', inQuery: true, start: '' }, '/app?step='],
])('stays under a basename, with %j', async (place, before) => {
  const { router, wizard, sync, after } = await open(tick, place);
  expect(await after(() => wizard.next())).toEqual(['address', `${before}address`]);
  expect(await after(() => router.navigate(-1))).toEqual(['cart', `${before}cart`]);
  sync.stop();
});

describe('a write that the router gives up', () => {
  it.each<[string, (router: DataRouter) => unknown]>([
    ['Back to an equal entry', (router) => router.navigate(-1)],
    ['a link to the same URL', (router) => router.navigate('/shop/cart')],
  ])('for %s leaves the wizard where the URL is', async (_, move) => {
    const { router, wizard, sync, after } = await open(tick);
    await after(() => router.navigate('/shop/cart', { state: router.state.location.state }));
    expect(await after(() => wizard.next().then(() => move(router)))).toEqual(['cart', '/shop/cart']);
    sync.stop();
  });

  it('for a slow navigation does not cancel that, however often the router calls meanwhile', async () => {
    let loading = Promise.resolve();
    const { router, wizard, sync, after } = await open(() => loading);
    let arrive!: () => void;
    loading = new Promise((resolve) => (arrive = resolve));
    await wizard.next();
    void router.navigate('/orders');
    for (let i = 0; i < 3; i++) await tick().then(() => void router.revalidate());
    expect(await after(arrive)).toEqual(['address', '/orders']);
    sync.stop();
  });
});
