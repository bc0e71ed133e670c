import type { Answers } from '../answers.js';
import type { CheckoutWizard } from '../checkout.js';
import { SAVED_ADDRESSES } from '../services/address-book.js';
import { TEST_CARDS } from '../services/bank.js';
import { Cart } from '../steps/cart.js';
import { Done } from '../steps/done.js';
import { billLines, inactiveTargets, progressLine } from './text.js';

/** Plays a customer on the real wizard, and prints what its view says after each action. */
export async function playScriptedWalk(wizard: CheckoutWizard, print: (line: string) => void): Promise<void> {
  async function act(action: string, move: () => unknown): Promise<void> {
    await move();
    print(`\n${action}`);
    print(`    ${progressLine(wizard.view)}`);
    for (const { title, reason } of inactiveTargets(wizard)) print(`    disabled: ${title} (${reason})`);
    for (const { message } of wizard.view.issues) print(`    ! ${message}`);
    if (wizard.view.error) throw wizard.view.error;
  }
  const answer = (answers: Partial<Answers>) => () => wizard.setAnswers(answers);
  const submit = (answers: Partial<Answers>) => () => {
    wizard.setAnswers(answers);
    return wizard.next();
  };

  print('There is no input, so here is a scripted walk. Run `npm start` in a terminal to take your own.');
  await act('Start', () => wizard.start());
  await act('Empty the cart', answer({ quantities: { mug: 0, lamp: 0, notebook: 0 } }));
  await act('Add a lamp, next', submit({ quantities: { mug: 0, lamp: 1, notebook: 0 } }));
  await act('Choose pickup: the route gets shorter', answer({ method: 'pickup' }));
  await act('Choose delivery, next', submit({ method: 'delivery' }));
  await act('Type an address that is out of reach, next', submit({ ...SAVED_ADDRESSES[0], postcode: '99999' }));
  await act('Mend the postcode, next', submit({ postcode: '10115' }));
  await act('Previous', () => wizard.previous());
  print(`    still typed: ${wizard.view.answers.street}, ${wizard.view.answers.postcode}`);
  await act('Next', () => wizard.next());
  await act('Type a card number, next', submit({ card: TEST_CARDS.declinedOnce }));
  await act('Edit the cart', () => wizard.edit(Cart));
  await act(
    'Add two mugs, next: straight back to the review',
    submit({ quantities: { mug: 2, lamp: 1, notebook: 0 } }),
  );
  await act('Pay', () => wizard.next());
  await act('Pay again', () => wizard.next());

  const { number, bill } = wizard.machine.stateFor(Done).order.receipt!;
  print(`\nOrder ${number} is paid.`);
  for (const line of billLines(bill)) print(`    ${line}`);
  await wizard.dispose();
}
