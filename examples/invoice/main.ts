import { InvalidTransitionError, type StateClass } from 'stateyard';
import { Cancelled, type Invoice, machineFor, Paid, Sent } from './invoice.js';

const DAY = 24 * 60 * 60 * 1000;

/** What a request handler does between loading the row and saving it. */
function change(invoice: Invoice, target: StateClass<Invoice>): void {
  const machine = machineFor(invoice);
  try {
    machine.transitionTo(target);
  } catch (error) {
    if (!(error instanceof InvalidTransitionError)) throw error;
    console.log(`  ${error.message}`);
  } finally {
    machine.dispose();
  }
  console.log(`  status: ${invoice.status}`);
}

const invoice: Invoice = { status: 'draft', owedCents: 12_000, dueAt: new Date(Date.now() + 30 * DAY) };
console.log('Send a draft');
change(invoice, Sent);

console.log('Mark it paid too early');
change(invoice, Paid);

console.log('Mark it paid once the money is in');
invoice.owedCents = 0;
change(invoice, Paid);

const late: Invoice = { status: 'sent', owedCents: 0, dueAt: new Date(Date.now() - DAY) };
console.log('Mark another paid, which was due yesterday');
change(late, Paid);

console.log('Cancel that one');
change(late, Cancelled);
