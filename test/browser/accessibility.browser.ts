import { createRequire } from 'node:module';
import type axe from 'axe-core';
import { eventually, useChromium } from './chromium.js';
import { Shop, SHOP_URL, STEPS, watch } from './shop.js';

const { newProfile } = useChromium();
const AXE = createRequire(import.meta.url).resolve('axe-core/axe.min.js');

describe.each([320, 1280])('at a width of %d', (width) => {
  it('no step has an axe violation or scrolls sideways, with issues shown or while busy', async () => {
    const profile = await newProfile({ viewport: { width, height: 800 } });
    const shop = await Shop.open(profile, SHOP_URL);
    await shop.page.addScriptTag({ path: AXE });
    await shop.page.locator('.diagram svg').waitFor();

    async function check(at: string) {
      const found = await shop.page.evaluate(async () => {
        const { violations } = await (window as unknown as { axe: typeof axe }).axe.run();
        return {
          violations: violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
          width: document.documentElement.scrollWidth,
        };
      });
      expect({ at, ...found }).toEqual({ at, violations: [], width });
    }

    for (const step of STEPS.slice(0, -1)) {
      await shop.walkTo(step, 'Declined once');
      await check(step);
      if (step !== 'address' && step !== 'payment') continue;
      await shop.button('Next').click();
      await shop.shows(/^Enter /);
      await check(`${step} with issues`);
    }
    const release = (await watch(profile, 'charge')).hold();
    await shop.pay.click();
    await check('paying');
    release();
    await shop.shows('The card was declined.');
    await check('declined');
    await shop.walkTo('done');
    await check('done');
  });
});

describe('the keyboard alone', () => {
  it('places an order, with the focus on each new heading and on the first field with an issue', async () => {
    const shop = await Shop.open(await newProfile(), SHOP_URL);
    const { keyboard } = shop.page;
    const focused = () => shop.page.locator(':focus').ariaSnapshot();
    const focusIsOn = (what: string) => eventually(async () => expect(await focused()).toContain(what));
    async function tabTo(what: string) {
      for (let presses = 0; presses < 20; presses++) {
        await keyboard.press('Tab');
        if ((await focused()).includes(what)) return;
      }
      throw new Error(`Tab does not reach ${what}.`);
    }

    await shop.isAt('cart');
    await tabTo('Add one Yard notebook');
    await keyboard.press('Space');
    await tabTo('button "Next"');
    await keyboard.press('Enter');
    await focusIsOn('heading "Delivery or pickup?"');

    await tabTo('radio "Delivery');
    await keyboard.press('ArrowDown');
    await shop.shows('Step 2 of 5');
    await keyboard.press('ArrowUp');
    await keyboard.press('Enter');
    await focusIsOn('heading "Where shall we send it?"');

    await tabTo('textbox "Recipient"');
    await keyboard.type('Reception\n');
    await focusIsOn('textbox "Street and number"');
    const description = await shop.page.locator(':focus').getAttribute('aria-describedby');
    expect(await shop.page.locator(`#${description}[aria-live]`).innerText()).toBe('Enter a street and number.');
    for (const text of ['1 Platform Way', '12345']) {
      await keyboard.type(text);
      await keyboard.press('Tab');
    }
    await keyboard.type('Westhalt\n');
    await focusIsOn('heading "How will you pay?"');

    await tabTo('textbox "Card number"');
    await keyboard.type('4242424242424242\n');
    await focusIsOn('heading "Check your order"');
    await tabTo('button "Pay €108.40"');
    await keyboard.press('Enter');
    await focusIsOn('heading "Thank you!"');
    expect(await shop.page.title()).toBe('Done · Yard Goods');
  });
});
