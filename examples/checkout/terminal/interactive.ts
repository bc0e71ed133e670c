import { cancel, intro, log, note, type Option, outro, select, spinner } from '@clack/prompts';
import type { CheckoutWizard } from '../checkout.js';
import { Done } from '../steps/done.js';
import { Review } from '../steps/review.js';
import { answerTo, askQuestions, Cancelled } from './questions.js';
import { billLines, inactiveTargets, progressLine } from './text.js';

type Move = () => unknown;

const stay: Move = () => {};

/** Takes a customer through the checkout, one step at a time. */
export async function runInteractively(wizard: CheckoutWizard): Promise<void> {
  intro('Yard Goods: a checkout built with stateyard');
  try {
    await wizard.start();
    while (wizard.view.status === 'active') {
      showStep(wizard);
      await askQuestions(wizard);
      const move = await answerTo(select({ message: 'What now?', options: movesOf(wizard) }));
      await move();
    }
    const { number, bill } = wizard.machine.stateFor(Done).order.receipt!;
    log.step(progressLine(wizard.view));
    note(billLines(bill).join('\n'), `Order ${number}`);
    outro('Paid. Thank you!');
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    cancel('Checkout cancelled. Nothing was charged.');
  } finally {
    await wizard.dispose();
  }
}

function showStep({ view }: CheckoutWizard): void {
  const { step, answers, issues, error } = view;
  log.step(progressLine(view));
  if (step instanceof Review) note(billLines(step.order.billFor(answers)).join('\n'), 'Your order');
  for (const { message } of issues) log.error(message);
  if (error) log.error(String(error));
}

/** The menu comes from the machine's lists and the wizard's view, so it holds no rule of its own. */
function movesOf(wizard: CheckoutWizard): Option<Move>[] {
  const { step, steps, canPrevious } = wizard.view;
  const reviewing = step instanceof Review;
  const onward = wizard.machine.activeTargetStates.length
    ? [{ label: reviewing ? 'Pay' : 'Next', value: () => next(wizard, reviewing ? 'Paying' : 'Checking') }]
    : [];
  const inactive = inactiveTargets(wizard).map(({ title, reason }) => ({
    label: `Go to ${title}`,
    value: stay,
    disabled: true,
    hint: reason,
  }));
  const changes = reviewing
    ? steps
        .filter(({ status, canGoTo }) => status === 'done' && canGoTo)
        .map(({ name, title }) => ({ label: `Edit ${title}`, value: () => wizard.edit(name) }))
    : [{ label: 'Change these answers', value: stay }];
  const previous = {
    label: 'Previous',
    value: () => wizard.previous(),
    ...(!canPrevious && { disabled: true, hint: 'this is the first step' }),
  };
  return [...onward, ...inactive, previous, ...changes];
}

async function next(wizard: CheckoutWizard, doing: string): Promise<void> {
  const busy = spinner({ withGuide: false, cancelMessage: 'Checkout cancelled.' });
  busy.start(doing);
  await wizard.next();
  busy.clear();
}
