/** @jest-environment jsdom */
import { waitFor } from '@testing-library/dom';
import { syncUrl } from 'stateyard/browser';
import { shop, shownStep } from './shop.js';

async function open(url: string) {
  history.pushState({ mine: 1 }, '', location.origin + url);
  const wizard = shop().create();
  await wizard.start();
  const sync = syncUrl(wizard);
  await sync.ready;
  const both = (step: string) =>
    waitFor(() => expect([shownStep(wizard), new URLSearchParams(location.search).get('step')]).toEqual([step, step]));
  return { wizard, sync, both };
}

it("uses the window's history when it is given none", async () => {
  const { wizard, sync, both } = await open('/shop?a=b%20c&step=review#top');
  await both('cart');
  await wizard.next();
  await wizard.next();
  const { length } = history;
  history.back();
  await both('address');
  await wizard.previous();
  await both('cart');
  history.go(2);
  await both('parcel');
  expect([location.search, location.hash, history.state.mine]).toEqual(['?a=b%20c&step=parcel', '#top', 1]);
  expect(history.length).toBe(length);
  sync.stop();
});

it('stays on the page although its path begins with two slashes and it has a base', async () => {
  document.head.innerHTML = '<base href="http://127.0.0.1/assets/">';
  const { wizard, sync } = await open('//shop/');
  await wizard.next();
  expect(location.href).toBe('http://localhost//shop/?step=address');
  sync.stop();
});
