import { assertValid } from 'stateyard/graph';
import { ManualClock } from 'stateyard/testing';
import { Cancelled, Draft, type Invoice, machineFor, Paid, Sent } from '../../examples/invoice/invoice.js';
import { runMain } from './run-main.js';

function setUp(changes: Partial<Invoice> = {}) {
  const clock = new ManualClock(new Date('2030-01-01'));
  const invoice = { status: 'sent', owedCents: 0, dueAt: new Date('2030-01-31'), ...changes };
  return { clock, invoice, machine: machineFor(invoice, clock) };
}

describe('the invoice example', () => {
  it("keeps the state in the invoice's status", () => {
    const { invoice, machine } = setUp({ status: 'draft' });
    machine.transitionTo(Sent);
    expect(invoice.status).toBe('sent');
  });

  it('is paid only when nothing is owed', () => {
    const { invoice, machine } = setUp({ owedCents: 1 });
    expect(() => machine.transitionTo(Paid)).toThrow('money is still owed');
    expect(invoice.status).toBe('sent');
    invoice.owedCents = 0;
    machine.transitionTo(Paid);
    expect(invoice.status).toBe('paid');
  });

  it('cannot be paid when it is loaded after its due date, but can be cancelled', () => {
    const { invoice, machine } = setUp({ dueAt: new Date('2029-12-31') });
    expect(() => machine.transitionTo(Paid)).toThrow('Cannot go from overdue to paid');
    expect(invoice.status).toBe('overdue');
    machine.transitionTo(Cancelled);
    expect(invoice.status).toBe('cancelled');
  });

  it('leaves no timer once its machine is disposed', () => {
    const { clock, machine } = setUp({ status: 'draft' });
    machine.transitionTo(Sent);
    expect(clock.pending).toBe(1);
    machine.dispose();
    expect(clock.pending).toBe(0);
  });

  it('has a valid graph', () => {
    assertValid(setUp().machine, { start: Draft, ends: [Paid, Cancelled] });
  });

  it('prints its walk', () => {
    const statuses = [...runMain('invoice').matchAll(/status: (\w+)/g)].map(([, status]) => status);
    expect(statuses).toEqual(['sent', 'sent', 'paid', 'overdue', 'cancelled']);
  });
});
