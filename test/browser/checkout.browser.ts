import { eventually, useChromium } from './chromium.js';
import { Shop, SHOP_URL, watch } from './shop.js';

const { newProfile, complaints } = useChromium();

async function openShop() {
  const profile = await newProfile();
  return { profile, shop: await Shop.open(profile, SHOP_URL) };
}

describe('the production build', () => {
  it('is minified, so no step keeps its class name', async () => {
    const { shop } = await openShop();
    const script = await shop.page.evaluate(async () => (await fetch(document.scripts[0]!.src)).text());
    expect(script).toContain('only for pickup');
    expect(script).not.toMatch(/class Shipping\b|Download the React DevTools|stateyard-inspector/);
  });
});

describe('the stepper', () => {
  it('follows the route as the answers change', async () => {
    const { shop } = await openShop();
    await shop.walkTo('shipping');
    expect(await shop.route()).toEqual(['Cart', 'Shipping', 'Address', 'Payment', 'Review', 'Done']);
    await shop.page.getByRole('radio', { name: 'Pickup' }).check();
    await shop.shows('Step 2 of 5');
    await shop.next('payment');
    await shop.button('Previous').click();
    await shop.isAt('shipping');
  });

  it('jumps back, and forward across done steps, keeping what was typed', async () => {
    const { shop } = await openShop();
    await shop.walkTo('payment');
    await shop.field('Card number').fill('4242 42');
    await shop.button('Cart').click();
    await shop.isAt('cart');
    await shop.button('Payment').click();
    await shop.isAt('payment');
    expect(await shop.field('Card number').inputValue()).toBe('4242 42');
  });
});

describe('disabled controls', () => {
  it('say why, and do nothing', async () => {
    const { shop } = await openShop();
    const reasonOf = (name: string) =>
      shop.button(name).evaluate((button) => {
        const reason = document.getElementById(button.getAttribute('aria-describedby')!)!;
        return button.ariaDisabled === 'true' && reason.checkVisibility() && reason.textContent;
      });
    expect(await reasonOf('Previous')).toBe('This is the first step');
    await shop.button('Review').click({ force: true });
    expect(await reasonOf('Review')).toBe('Finish Cart first');

    await shop.button('Remove one Enamel mug').click({ clickCount: 2 });
    await shop.button('Remove one Signal lamp').click();
    expect(await reasonOf('Next')).toBe('Shipping needs an item');
    expect(await shop.route()).toEqual(['Cart', 'More to come']);
    await shop.button('Next').click({ force: true });
    await shop.isAt('cart');
  });
});

describe('validation', () => {
  it('shows an issue beside its field on blur, and clears it on typing', async () => {
    const { shop } = await openShop();
    await shop.walkTo('address');
    await shop.field('Postcode').fill('12');
    await shop.field('Postcode').blur();
    await shop.page.locator('.field:has([name=postcode])').getByText('Enter a postcode of 5 digits.').waitFor();
    expect(await shop.page.locator('[aria-invalid=true]').count()).toBe(1);
    await shop.field('Postcode').fill('123');
    expect(await shop.page.locator('[aria-invalid=true]').count()).toBe(0);
  });

  it('is busy while the server checks the address, then shows its refusal', async () => {
    const { profile, shop } = await openShop();
    await shop.walkTo('address');
    const release = (await watch(profile, 'delivers-to')).hold();
    await shop.button('Goods Office').click();
    await shop.field('Postcode').fill('99999');
    await shop.button('Next').click();
    expect(await shop.button('Checking…').isDisabled()).toBe(true);
    expect(await shop.button('Previous').isDisabled()).toBe(true);
    release();
    await shop.shows('We do not deliver to 99999.');
    await shop.isAt('address');
  });

  it('keeps the answers when the server is out of reach', async () => {
    const { profile, shop } = await openShop();
    await shop.walkTo('address');
    await shop.button('Goods Office').click();
    await profile.route('**/api/delivers-to', (route) => route.abort(), { times: 1 });
    await shop.button('Next').click();
    await shop.page.getByRole('alert').getByText('could not be reached').waitFor();
    expect(complaints.splice(0)).toEqual([expect.stringContaining('Failed to load resource')]);
    await shop.next('payment');
  });

  it('keeps markup that is typed into a field as text', async () => {
    const markup = '<img src=x onerror="console.error(1)"><b>bold</b>';
    const { shop } = await openShop();
    await shop.walkTo('address');
    await shop.button('Goods Office').click();
    await shop.field('Recipient').fill(markup);
    await shop.next('payment');
    for (const step of ['review', 'done']) {
      await shop.walkTo(step);
      await shop.shows(markup);
      expect(await shop.page.locator('img, b').count()).toBe(0);
    }
  });
});

describe('the review', () => {
  it('is returned to after an edit, and an abandoned address is not submitted', async () => {
    const { profile, shop } = await openShop();
    const bank = await watch(profile, 'charge');
    await shop.walkTo('review');
    await shop.button('Edit Cart').click();
    await shop.button('Add one Yard notebook').click();
    await shop.next('review');
    await shop.button('Edit Shipping').click();
    await shop.page.getByRole('radio', { name: 'Pickup' }).check();
    await shop.next('review');
    await shop.button('Pay €103.50').click();
    await shop.isAt('done');
    expect(bank.requests).toMatchObject([{ bill: { totalCents: 10350 } }]);
    expect(JSON.stringify(bank.requests)).not.toContain('Junction');
  });

  it('announces a declined card, and takes another', async () => {
    const { shop } = await openShop();
    await shop.walkTo('review', 'Declined once');
    await shop.pay.click();
    await shop.page.getByRole('alert').getByText('The card was declined.').waitFor();
    await shop.button('Edit Payment').click();
    await shop.isAt('payment');
    await shop.walkTo('done');
  });
});

describe('a double click', () => {
  it('on Pay asks the bank once', async () => {
    const { profile, shop } = await openShop();
    const bank = await watch(profile, 'charge');
    await shop.walkTo('review');
    await shop.pay.dblclick();
    await shop.button('Paying…').press('Enter');
    await shop.isAt('done');
    expect(bank.requests).toHaveLength(1);
  });

  it('on Next moves once', async () => {
    const { shop } = await openShop();
    await shop.button('Next').dblclick({ delay: 50 });
    await shop.isAt('shipping');
  });
});

describe('the diagram', () => {
  it('marks the current state and its active and inactive links', async () => {
    const { profile, shop } = await openShop();
    const draws = (state: string, ...labels: string[]) =>
      eventually(async () => {
        expect(await shop.page.locator('.diagram .node.current').textContent()).toBe(state);
        for (const label of labels) expect(await shop.page.locator('.diagram').textContent()).toContain(label);
      });
    await draws('cart', '✓ [needs an item]');
    await shop.walkTo('shipping');
    await shop.page.getByRole('radio', { name: 'Pickup' }).check();
    await draws('shipping', '✗ [only for delivery]', '✓ [only for pickup]');

    await shop.next('payment');
    await shop.walkTo('review');
    const release = (await watch(profile, 'charge')).hold();
    await shop.pay.click();
    await draws('paying');
    release();
    await draws('done');
  });
});
