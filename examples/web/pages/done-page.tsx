import { Done } from '../../checkout/steps/done.js';
import { BillTable } from '../components/bill-table.js';
import type { PageProps } from '../components/props.js';

export function DonePage({ wizard }: PageProps) {
  const { number, bill } = wizard.machine.stateFor(Done).order.receipt!;
  return (
    <>
      <h1>Thank you!</h1>
      <p className="notice paid">
        <strong>Order {number} is paid.</strong>{' '}
        {bill.address ? `It is on its way to ${bill.address}.` : 'It is waiting for you at the shop.'}
      </p>
      <BillTable bill={bill} />
      <button type="button" className="button again" onClick={(event) => event.detail > 1 || wizard.restart()}>
        Start a new order
      </button>
    </>
  );
}
