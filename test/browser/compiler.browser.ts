import { eventually, useChromium } from './chromium.js';
import { Shop } from './shop.js';

const { newProfile } = useChromium();
const open = async () => Shop.open(await newProfile(), process.env.COMPILED_SHOP_URL!);

describe('built with React Compiler', () => {
  it('the diagram and its list of links follow the checkout', async () => {
    const shop = await open();
    const links = () => shop.page.locator('.targets li.active code').allTextContents();
    const current = () => shop.page.locator('.diagram .node.current').allTextContents();
    await eventually(async () => expect([await current(), await links()]).toEqual([['cart'], ['shipping']]));
    await shop.next('shipping');
    await eventually(async () => expect([await current(), await links()]).toEqual([['shipping'], ['address']]));
    await shop.page.getByText('Pickup', { exact: true }).click();
    await eventually(async () => expect(await links()).toEqual(['payment']));
  });

  it('Next says why it is closed, and the checkout reaches its end', async () => {
    const shop = await open();
    await shop.isAt('cart');
    const reason = () => shop.page.locator('#why-not-next').textContent();
    const remove = shop.page.getByRole('button', { name: /^Remove one/, disabled: false });
    while (await remove.count()) await remove.first().click();
    await eventually(async () => expect(await reason()).toMatch(/^Shipping \w/));
    await shop
      .button(/^Add one/)
      .first()
      .click();
    await eventually(async () => expect(await reason()).toBe(''));
    await shop.walkTo('done');
  });
});
