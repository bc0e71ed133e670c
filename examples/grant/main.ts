import type { Path, RouteStep, ValueAt } from 'stateyard';
import type { Answers } from './answers.js';
import { grantWizards } from './grant.js';
import { Accounts, Amount } from './steps/money.js';
import { Organisation } from './steps/organisation.js';
import { Project } from './steps/project.js';
import { Trustees } from './steps/trustees.js';

const wizard = grantWizards({
  async receive(application) {
    console.log('Received:', JSON.stringify(application));
    return 'G-1001';
  },
})();

/** Fills in the current page, presses Continue, and prints what a user would have seen. */
async function answer(answers: { [P in Path<Answers>]?: ValueAt<Answers, P> } = {}): Promise<void> {
  const { within, current } = wizard.view;
  console.log([...within, current!].map(({ title }) => title).join(' > '), JSON.stringify(answers));
  for (const [path, value] of Object.entries(answers)) wizard.setAnswer(path as Path<Answers>, value);
  await wizard.next();
  for (const { message } of wizard.view.issues) console.log(`  ! ${message}`);
}

function printTasks(): void {
  for (const { title, status, optional } of wizard.view.current!.parts) {
    console.log(`  [${status}] ${title}${optional ? ' (optional)' : ''}`);
  }
}

/** Each row ends in the address that its Change link gives to `edit`. */
function printReview(steps: readonly RouteStep<Answers>[], indent = '  '): void {
  for (const { answers, address, parts } of steps) {
    for (const { field, value } of answers) console.log(`${indent}${field}: ${JSON.stringify(value)}  (${address})`);
    for (const part of parts) {
      console.log(`${indent}${part.title}`);
      printReview(part.steps, `${indent}  `);
    }
  }
}

await wizard.start();
await answer({ isNonProfit: false });
console.log(`${wizard.view.current!.title}. Go back.`);
await wizard.previous();
await answer({ isNonProfit: true });
printTasks();
await answer();

await wizard.open(Organisation);
await answer({ 'organisation.name': 'Yard Gardeners', 'organisation.founded': '2019-04-01' });
await answer({ 'organisation.kind': 'charity', 'organisation.charityNumber': '1234567' });
await answer({ email: 'Hello@example.org' });

await wizard.open(Trustees);
await wizard.add();
await answer({ 'trustee.name': 'First Trustee', 'trustee.isPaid': true });
await answer({ 'trustee.paidFor': 'Bookkeeping' });
await wizard.add();
await answer({ 'interest.organisation': 'Westhalt Seeds', 'interest.role': 'Director' });
await answer();
await answer();
await wizard.add();
await answer({ 'trustee.name': 'Second Trustee', 'trustee.isPaid': false });
await answer();
console.log('Add a third trustee by mistake. Back drops the empty entry.');
await wizard.add();
await wizard.previous();
await answer();

await wizard.open(Project);
await answer({ 'project.title': 'Platform orchard', 'project.summary': 'Twelve fruit trees by the old platform.' });
await answer({ 'project.helps': ['everyone'] });
await wizard.open(Amount);
await answer({ amount: 12_000 });
printTasks();
await wizard.open(Accounts);
await answer({ accounts: { id: 'upload-1', name: 'accounts.pdf', bytes: 48_213 } });
await answer();
printReview(wizard.view.outline);

console.log('Change two answers. The pay and the accounts are no longer asked for, so they are not sent.');
const [, trustees] = wizard.view.outline[1]!.parts;
const [firstTrustee] = trustees!.steps[0]!.parts;
await wizard.edit(firstTrustee!.address);
await answer({ 'trustee.isPaid': false });
await wizard.edit(Amount);
await answer({ amount: 8000 });
await answer({ declared: true });
console.log(`The application is ${wizard.view.status}: ${wizard.view.answers.reference}`);
