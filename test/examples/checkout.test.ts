import 'reflect-metadata';
import { execFileSync } from 'node:child_process';
import { assertValid } from 'stateyard/graph';
import type { Answers } from '../../examples/checkout/answers.js';
import { type CheckoutWizard, createCheckout } from '../../examples/checkout/checkout.js';
import diagram from '../../examples/checkout/diagram.js';
import { SAVED_ADDRESSES } from '../../examples/checkout/services/address-book.js';
import { DemoBank, TEST_CARDS } from '../../examples/checkout/services/bank.js';
import { Cart } from '../../examples/checkout/steps/cart.js';
import { Done } from '../../examples/checkout/steps/done.js';
import { Review } from '../../examples/checkout/steps/review.js';
import { Shipping } from '../../examples/checkout/steps/shipping.js';
import { inactiveTargets, progressLine } from '../../examples/checkout/terminal/text.js';

const stepOf = (wizard: CheckoutWizard) => wizard.view.step?.stateName;

/** Gives every answer, and goes on until a step stops it or the review is reached. */
async function fillIn(answers: Partial<Answers> = {}, bank = new DemoBank()) {
  const wizard = createCheckout({ bank });
  await wizard.start();
  wizard.setAnswers({ ...SAVED_ADDRESSES[0], card: TEST_CARDS.accepted, ...answers });
  await wizard.goTo(Review, { prefilled: true });
  return wizard;
}

describe('the checkout', () => {
  it('has a valid graph', () => {
    assertValid(createCheckout().machine, { start: Cart });
  });

  it('draws every step', () => {
    for (const name of ['cart', 'shipping', 'address', 'payment', 'review', 'paying', 'done']) {
      expect(diagram).toContain(name);
    }
  });

  it('says why an empty cart leads nowhere', async () => {
    const wizard = await fillIn({ quantities: { mug: 0, lamp: 0, notebook: 0 } });
    expect(progressLine(wizard.view)).toBe('1 of ?  [Cart] › …');
    expect(inactiveTargets(wizard)).toEqual([{ title: 'Shipping', reason: 'needs an item' }]);
  });

  it.each([-1, 1.5, 10, NaN])('refuses a quantity of %d', async (mug) => {
    const wizard = await fillIn({ quantities: { mug, lamp: 1, notebook: 0 } });
    expect(wizard.view.issues).toMatchObject([{ field: 'quantities', message: 'Choose from 0 to 9 of each item.' }]);
  });

  it('asks the address book whether it delivers', async () => {
    const wizard = await fillIn({ postcode: ' 99123 ' });
    expect(stepOf(wizard)).toBe('address');
    expect(wizard.view.issues).toMatchObject([{ field: 'postcode', message: expect.stringContaining('to 99123.') }]);
  });

  it('bills neither delivery nor the address once the review is edited to pickup', async () => {
    const bank = new DemoBank();
    const wizard = await fillIn({}, bank);
    await wizard.edit(Shipping);
    wizard.setAnswers({ method: 'pickup' });
    await wizard.next();
    expect(progressLine(wizard.view)).toBe('4 of 5  ✓ Cart › ✓ Shipping › ✓ Payment › [Review] › Done');

    await wizard.next();
    expect([...bank.receipts.values()]).toMatchObject([{ bill: { totalCents: 9600, address: undefined } }]);
  });

  it('returns to the review when the card is declined, and pays at the second try', async () => {
    const bank = new DemoBank();
    const wizard = await fillIn({ card: '4000-0000 00000002' }, bank);
    expect(await wizard.next()).toEqual({ ok: false, reason: 'failed' });
    expect(stepOf(wizard)).toBe('review');
    expect(wizard.view.issues).toEqual([{ message: expect.stringContaining('declined') }]);
    expect(wizard.view.canPrevious).toBe(true);
    expect(bank.receipts.size).toBe(0);

    await wizard.next();
    expect(wizard.view.status).toBe('complete');
    expect(wizard.machine.stateFor(Done).order.receipt).toMatchObject({ bill: { totalCents: 10090 } });
  });

  it('charges once for an order that two wizards restore, and again for a new order', async () => {
    const bank = new DemoBank();
    const first = await fillIn({}, bank);
    const second = createCheckout({ bank });
    await second.restore(first.snapshot());
    await Promise.all([first.next(), second.next()]);
    expect([stepOf(first), stepOf(second), bank.receipts.size]).toEqual(['done', 'done', 1]);

    await first.restart();
    first.setAnswers({ method: 'pickup', card: TEST_CARDS.accepted });
    await first.goTo(Review, { prefilled: true });
    await first.next();
    expect(bank.receipts.size).toBe(2);
  });

  it('gives each wizard an order of its own, which its steps share', () => {
    const [mine, yours] = [createCheckout().machine, createCheckout().machine];
    expect(mine.stateFor(Review).order).toBe(mine.stateFor(Done).order);
    expect(mine.stateFor(Review).order).not.toBe(yours.stateFor(Review).order);
  });
});

describe('npm start with no terminal', () => {
  it('plays the scripted walk and exits 0', () => {
    const output = execFileSync('npm', ['start'], { input: '', encoding: 'utf8', shell: process.platform === 'win32' });
    expect(output).toContain('disabled: Shipping (needs an item)');
    expect(output).toContain('2 of 5  ✓ Cart › [Shipping] › Payment');
    expect(output).toContain('still typed: 12 Junction Road, 10115');
    expect(output).toMatch(/straight back to the review\s+5 of 6/);
    expect(output).toMatch(/declined[^]+Order YG-1001 is paid[^]+Total +€100\.90/);
  }, 60_000);
});
