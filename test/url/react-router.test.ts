import { createMemoryRouter, type DataRouter } from 'react-router';
import { syncUrl, type UrlHistory } from 'stateyard/browser';
import { shop, shownStep } from './shop.js';

function historyOf(router: DataRouter): UrlHistory {
  return {
    current() {
      const { pathname, search, hash, state } = router.state.location;
      return { url: pathname + search + hash, state };
    },
    push: (url, state) => router.navigate(url, { state }),
    replace: (url, state) => router.navigate(url, { state, replace: true }),
    go: (delta) => router.navigate(delta),
    listen: (listener) => router.subscribe(listener),
  };
}

const tick = () => new Promise((resolve) => setTimeout(resolve, 2));

async function open(loader?: () => Promise<unknown>) {
  const routes = [{ path: '/shop/:step?', loader }, { path: '/' }, { path: '/orders', loader }];
  const router = createMemoryRouter(routes, { initialEntries: ['/', '/shop'] });
  const wizard = shop().create();
  await wizard.start();
  const sync = syncUrl(wizard, { path: '/shop', history: historyOf(router) });
  await sync.ready;

  /** Waits until the router has been idle for a while. */
  async function after(action: () => unknown) {
    await action();
    for (let idle = 0; idle < 5; idle = router.state.navigation.state === 'idle' ? idle + 1 : 0) await tick();
    return [shownStep(wizard), router.state.location.pathname];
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
