import { eventually, useChromium } from './chromium.js';
import { Shop, SHOP_URL, watch } from './shop.js';
import { Tab } from './tab.js';

const { newProfile } = useChromium();

describe("the browser's Back and Forward", () => {
  it("agree with the wizard's own buttons", async () => {
    const shop = await Shop.open(await newProfile(), SHOP_URL);
    await shop.walkTo('payment');
    await shop.go(-1);
    await shop.isAt('address');
    expect(await shop.field('City').inputValue()).toBe('Northyard');
    await shop.button('Previous').click();
    await shop.isAt('shipping');
    await shop.go(-1);
    await shop.isAt('cart');
    await shop.go(3);
    await shop.isAt('payment');
  });

  it('do not go forward past a step that was spoiled', async () => {
    const shop = await Shop.open(await newProfile(), SHOP_URL);
    await shop.walkTo('payment');
    await shop.go(-1);
    await shop.field('City').fill('');
    await shop.go(1);
    await shop.isAt('address');
    await shop.go(-1);
    await shop.isAt('shipping');
  });

  it('never land on a step of an abandoned branch', async () => {
    const shop = await Shop.open(await newProfile(), SHOP_URL);
    await shop.walkTo('review');
    await shop.button('Edit Shipping').click();
    await shop.page.getByRole('radio', { name: 'Pickup' }).check();
    await shop.next('review');
    for (const step of ['payment', 'shipping', 'cart']) {
      await shop.go(-1);
      await shop.isAt(step);
    }
  });

  it('are dropped during an async validation, as the buttons are', async () => {
    const profile = await newProfile();
    const shop = await Shop.open(profile, SHOP_URL);
    await shop.walkTo('address');
    const release = (await watch(profile, 'delivers-to')).hold();
    await shop.button('Goods Office').click();
    await shop.button('Next').click();
    await shop.go(-1);
    await shop.isAt('address');
    release();
    await shop.isAt('payment');
    await shop.go(-1);
    await shop.isAt('address');
  });

  it('end in agreement when Back is pressed while Forward validates again', async () => {
    const profile = await newProfile();
    const shop = await Shop.open(profile, SHOP_URL);
    await shop.walkTo('payment');
    await shop.go(-1);
    await shop.isAt('address');
    const release = (await watch(profile, 'delivers-to')).hold();
    await shop.go(1);
    await shop.button('Checking…').waitFor();
    await shop.go(-1);
    release();
    await shop.button('Next').waitFor();
    await shop.isAt('address');
    await shop.go(1);
    await shop.isAt('payment');
  });

  it('do not disturb a payment, and work again once it is declined', async () => {
    const profile = await newProfile();
    const shop = await Shop.open(profile, SHOP_URL);
    await shop.walkTo('review', 'Declined once');
    const release = (await watch(profile, 'charge')).hold();
    await shop.pay.click();
    await shop.go(-1);
    await shop.isAt('review');
    release();
    await shop.shows('The card was declined.');
    await shop.isAt('review');
    for (const step of ['payment', 'address']) {
      await shop.go(-1);
      await shop.isAt(step);
    }
  });

  it('never submit again after completion, and let the customer leave', async () => {
    const profile = await newProfile();
    const bank = await watch(profile, 'charge');
    const shop = await Shop.open(profile, SHOP_URL);
    await shop.walkTo('done');
    await shop.go(-1);
    await shop.isAt('done');
    await shop.page.goBack();
    await eventually(() => expect(shop.page.url()).toBe('about:blank'));
    await shop.page.goForward();
    await shop.isAt('done');
    await shop.go(1);
    await shop.isAt('done');
    expect(bank.requests).toHaveLength(1);
  });

  it('go back as far as a oneWay link, and not past it', async () => {
    const exam = await Tab.open(await newProfile(), process.env.ONE_WAY_URL!);
    await exam.isAt('welcome');
    for (const step of ['rules', 'first', 'second']) await exam.next(step);
    await exam.go(-1);
    await exam.isAt('first');
    expect(await exam.button('Previous').isDisabled()).toBe(true);
    await exam.go(-1);
    await exam.isAt('first');
    await exam.next('second');
    await exam.go(-1);
    await exam.isAt('first');
  });
});

describe('a deep link', () => {
  it.each(['review', 'paying', 'done', 'nowhere', '%3Cb%3E%E0%A4', '__proto__', ''])(
    'to "%s" leads a new customer to the cart, and is corrected',
    async (step) => {
      const shop = await Shop.open(await newProfile(), `${SHOP_URL}?step=${step}`);
      await shop.isAt('cart');
    },
  );

  it('goes across the done steps and no further', async () => {
    const shop = await Shop.open(await newProfile(), SHOP_URL);
    await shop.walkTo('payment');
    await shop.page.goto(`${SHOP_URL}?step=shipping`);
    await shop.isAt('shipping');
    await shop.page.goto(`${SHOP_URL}?step=done`);
    await shop.isAt('payment');
  });

  it('cannot pay', async () => {
    const profile = await newProfile();
    const bank = await watch(profile, 'charge');
    const shop = await Shop.open(profile, SHOP_URL);
    await shop.walkTo('review');
    for (const step of ['paying', 'done']) {
      // Loading the URL would forget the card, and so hide a fault.
      await shop.page.evaluate((step) => history.pushState(null, '', `?step=${step}`), step);
      await shop.page.evaluate(() => dispatchEvent(new PopStateEvent('popstate')));
      await shop.isAt('review');
    }
    expect(bank.requests).toEqual([]);
  });

  it('keeps the rest of the URL and of history.state', async () => {
    const profile = await newProfile();
    await profile.addInitScript(() => history.replaceState({ scroll: 7 }, ''));
    const shop = await Shop.open(profile, `${SHOP_URL}?from=a%20b&step=review&x#offer`);
    await shop.isAt('cart');
    await shop.next('shipping');
    expect(shop.page.url()).toBe(`${SHOP_URL}?from=a%20b&step=shipping&x#offer`);
    expect(await shop.page.evaluate(() => history.state.scroll)).toBe(7);
  });
});
