import { useView } from 'stateyard/react';
import { Review } from '../../checkout/steps/review.js';
import { BillTable } from '../components/bill-table.js';
import type { PageProps } from '../components/props.js';

export function ReviewPage({ wizard }: PageProps) {
  const view = useView(wizard);
  const { quantities, method, card } = view.answers;
  const bill = wizard.machine.stateFor(Review).order.billFor(view.answers);
  const items = Object.values(quantities ?? {}).reduce((sum, count) => sum + count, 0);
  const summaries: Record<string, string | undefined> = {
    cart: items === 1 ? '1 item' : `${items} items`,
    shipping: method === 'delivery' ? 'Delivery' : 'Pickup at the shop',
    address: bill.address,
    payment: card ? `Card ending in ${card.slice(-4)}` : 'The card number was not stored: you will be asked for it',
  };
  return (
    <>
      <h1>Check your order</h1>
      <dl className="answers">
        {view.steps.slice(0, view.position - 1).map(({ name, title, canGoTo }) => (
          <div key={name}>
            <dt>{title}</dt>
            <dd>{summaries[name]}</dd>
            <dd>
              <button
                type="button"
                aria-label={`Edit ${title}`}
                aria-disabled={!canGoTo}
                onClick={() => canGoTo && wizard.edit(name)}
              >
                Edit
              </button>
            </dd>
          </div>
        ))}
      </dl>
      <BillTable bill={bill} />
    </>
  );
}
