import { useChromium } from './chromium.js';
import { Shop, SHOP_URL, watch } from './shop.js';

const { newProfile } = useChromium();
const MOVED_ON = 'Another tab has moved on';

describe('a reload', () => {
  it('resumes at the same step, with what was typed and the way back', async () => {
    const shop = await Shop.open(await newProfile(), SHOP_URL);
    await shop.walkTo('address');
    await shop.field('Street and number').fill('7 Half-typed');
    await shop.page.reload();
    await shop.isAt('address');
    expect(await shop.field('Street and number').inputValue()).toBe('7 Half-typed');
    await shop.go(-1);
    await shop.isAt('shipping');
  });

  it('asks again for the card number, which is never stored', async () => {
    const profile = await newProfile();
    const bank = await watch(profile, 'charge');
    const shop = await Shop.open(profile, SHOP_URL);
    await shop.walkTo('payment');
    await shop.field('Card number').fill('4242-4242-4242-4242');
    await shop.next('review');
    expect(await shop.stored()).toContain('Junction Road');
    expect(await shop.stored()).not.toMatch(/4242\W?4242/);

    await shop.page.reload();
    await shop.shows('The card number was not stored');
    await shop.pay.click();
    await shop.isAt('payment');
    expect(await shop.field('Card number').inputValue()).toBe('');
    expect(bank.requests).toEqual([]);
    await shop.walkTo('done');
    expect(await shop.stored()).not.toMatch(/4242\W?4242/);
  });

  it('keeps the receipt, and a new order gets a new key', async () => {
    const profile = await newProfile();
    const bank = await watch(profile, 'charge');
    const shop = await Shop.open(profile, SHOP_URL);
    await shop.walkTo('done');
    await shop.page.reload();
    await shop.shows(`Order ${bank.answers[0].receipt.number} is paid.`);
    expect(await shop.page.locator('nav li.done').count()).toBe(5);

    await shop.button('Start a new order').click();
    await shop.isAt('cart');
    await shop.walkTo('done');
    expect(bank.answers[1].receipt.number).not.toBe(bank.answers[0].receipt.number);
  });

  it('during payment does not pay by itself, and paying again charges once', async () => {
    const profile = await newProfile();
    const bank = await watch(profile, 'charge');
    const shop = await Shop.open(profile, SHOP_URL);
    await shop.walkTo('review');
    const release = bank.hold();
    await shop.pay.click();
    await bank.served(1);
    await shop.page.reload();
    release();
    await shop.shows('A payment was under way');
    await shop.isAt('review');
    expect(bank.requests).toHaveLength(1);

    await shop.pay.click();
    await shop.isAt('payment');
    await shop.walkTo('done');
    expect(bank.answers).toEqual([bank.answers[0], bank.answers[0]]);
  });

  it('starts afresh when what is stored is damaged', async () => {
    const shop = await Shop.open(await newProfile(), SHOP_URL);
    await shop.walkTo('shipping');
    await shop.page.evaluate(() => localStorage.setItem(localStorage.key(0)!, '{"revision":'));
    await shop.page.reload();
    await shop.isAt('cart');
    await shop.shows('Your saved answers could not be opened');
    await shop.next('shipping');
    await shop.page.reload();
    await shop.isAt('shipping');
  });
});

describe('a second tab', () => {
  it('disturbs nothing by opening; once it moves on, the first is told and can follow', async () => {
    const profile = await newProfile();
    const first = await Shop.open(profile, SHOP_URL);
    await first.walkTo('shipping');
    const second = await Shop.open(profile, SHOP_URL);
    await second.isAt('shipping');
    expect(await first.page.getByText(MOVED_ON).count()).toBe(0);

    await second.walkTo('payment');
    await first.page.getByRole('status').getByText(MOVED_ON).waitFor();
    await first.button('Continue from there').click();
    await first.isAt('payment');
    expect(await first.page.getByText(MOVED_ON).count()).toBe(0);
    expect(await second.page.getByText(MOVED_ON).count()).toBe(0);
  });

  it('that has moved on keeps the first from paying for an outdated cart', async () => {
    const profile = await newProfile();
    const bank = await watch(profile, 'charge');
    const first = await Shop.open(profile, SHOP_URL);
    await first.walkTo('review');
    const second = await Shop.open(profile, `${SHOP_URL}?step=cart`);
    await second.button('Add one Signal lamp').click();
    await first.shows(MOVED_ON);
    await first.pay.click();
    await first.shows('Nothing was paid from this tab');
    expect(bank.requests).toEqual([]);
  });

  it('opened during payment cannot charge again', async () => {
    const profile = await newProfile();
    const bank = await watch(profile, 'charge');
    const first = await Shop.open(profile, SHOP_URL);
    await first.walkTo('review');
    const storedBeforePay = await first.stored();
    const release = bank.hold();
    await first.pay.click();
    await bank.served(1);
    expect(storedBeforePay).toContain(bank.requests[0].key);

    const second = await Shop.open(profile, first.page.url());
    await second.shows('A payment was under way');
    await second.button('Edit Payment').click();
    await second.isAt('payment');
    await second.walkTo('review');
    await second.pay.click();
    await bank.served(2);
    release();
    for (const tab of [first, second]) await tab.shows(`Order ${bank.answers[0].receipt.number} is paid.`);
    expect(bank.requests[1].key).toBe(bank.requests[0].key);
  });
});

describe('storage', () => {
  const faults = {
    blocked: () =>
      Object.defineProperty(window, 'localStorage', {
        get() {
          throw new DOMException('Access is denied for this document.', 'SecurityError');
        },
      }),
    full: () => {
      Storage.prototype.setItem = () => {
        throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
      };
    },
  };

  it.each(['blocked', 'full'] as const)('that is %s is mentioned, and the order goes through', async (fault) => {
    const profile = await newProfile();
    await profile.addInitScript(faults[fault]);
    const shop = await Shop.open(profile, SHOP_URL);
    await shop.shows('Your answers could not be saved');
    await shop.walkTo('done');
    await shop.shows(/Order YG-\d+ is paid/);
  });
});
