import { money } from '../../checkout/services/prices.js';
import { Shipping } from '../../checkout/steps/shipping.js';
import type { CheckoutProps } from '../components/props.js';

export function ShippingPage({ wizard, view }: CheckoutProps) {
  const { deliveryCents } = wizard.machine.stateFor(Shipping).prices;
  const choices = [
    { method: 'delivery', name: 'Delivery', detail: 'At your door in two working days', price: money(deliveryCents) },
    { method: 'pickup', name: 'Pickup', detail: 'At the shop today, and no address to type', price: 'Free' },
  ] as const;
  return (
    <fieldset className="choices">
      <legend className="unseen">Shipping method</legend>
      {choices.map(({ method, name, detail, price }) => (
        <label key={method}>
          <input
            type="radio"
            name="method"
            checked={view.answers.method === method}
            onChange={() => wizard.setAnswers({ method })}
          />
          <span className="about">
            <strong>{name}</strong>
            <span className="detail">{detail}</span>
          </span>
          <span className="price">{price}</span>
        </label>
      ))}
    </fieldset>
  );
}
