import { isCancel, log, select, text } from '@clack/prompts';
import type { Answers } from '../answers.js';
import type { CheckoutWizard } from '../checkout.js';
import { TEST_CARDS } from '../services/bank.js';
import { money } from '../services/prices.js';
import { ADDRESS_LABELS, Address } from '../steps/address.js';
import { Cart } from '../steps/cart.js';
import { Payment } from '../steps/payment.js';
import { Shipping } from '../steps/shipping.js';

/** The customer pressed Ctrl-C or Escape. */
export class Cancelled extends Error {}

export async function answerTo<T>(prompt: Promise<T>): Promise<Exclude<T, symbol>> {
  const answer = await prompt;
  if (isCancel(answer)) throw new Cancelled();
  return answer as Exclude<T, symbol>;
}

/** Asks for the current step's answers. Each prompt starts from what was typed before. */
export async function askQuestions(wizard: CheckoutWizard): Promise<void> {
  const { step } = wizard.view;
  if (step instanceof Cart) await askQuantities(wizard, step);
  if (step instanceof Shipping) await askMethod(wizard, step);
  if (step instanceof Address) await askAddress(wizard, step);
  if (step instanceof Payment) await askCard(wizard);
}

async function askQuantities(wizard: CheckoutWizard, { prices }: Cart): Promise<void> {
  const quantities = { ...wizard.view.answers.quantities! };
  for (const { id, name, cents } of prices.products) {
    const message = `${name}, ${money(cents)}: how many?`;
    const before = String(quantities[id] || 0);
    quantities[id] = Number(await answerTo(text({ message, placeholder: before, defaultValue: before })));
  }
  wizard.setAnswers({ quantities });
}

async function askMethod(wizard: CheckoutWizard, { prices }: Shipping): Promise<void> {
  const method = await answerTo(
    select<Answers['method']>({
      message: 'Delivery or pickup?',
      initialValue: wizard.view.answers.method,
      options: [
        { value: 'delivery', label: `Delivery, ${money(prices.deliveryCents)}` },
        { value: 'pickup', label: 'Pickup at the shop, free' },
      ],
    }),
  );
  wizard.setAnswers({ method });
}

async function askAddress(wizard: CheckoutWizard, { addressBook }: Address): Promise<void> {
  const { answers, issues } = wizard.view;
  if (!issues.length && ADDRESS_LABELS.every(([field]) => !answers[field])) {
    const options = addressBook.saved.map((value) => ({ value, label: `${value.recipient}, ${value.street}` }));
    const saved = await answerTo(
      select({ message: 'Where to?', options: [...options, { value: null, label: 'Another address' }] }),
    );
    if (saved) return wizard.setAnswers(saved);
  }
  for (const [field, message] of ADDRESS_LABELS) {
    if (issues.length && !issues.some((issue) => issue.field === field)) continue;
    wizard.setAnswers({ [field]: await answerTo(text({ message, initialValue: answers[field] })) });
  }
}

async function askCard(wizard: CheckoutWizard): Promise<void> {
  const { accepted, declinedOnce } = TEST_CARDS;
  log.message(`Test cards: ${accepted} works; ${declinedOnce} is declined once.`);
  const initialValue = wizard.view.answers.card;
  const card = await answerTo(
    text({ message: 'Card number', initialValue, placeholder: declinedOnce, defaultValue: declinedOnce }),
  );
  wizard.setAnswers({ card });
}
