import { useField } from 'stateyard/react';
import { money } from '../../checkout/services/prices.js';
import { Shipping } from '../../checkout/steps/shipping.js';
import type { PageProps } from '../components/props.js';

export function ShippingPage({ wizard }: PageProps) {
  const field = useField(wizard, 'method');
  const { deliveryCents } = wizard.machine.stateFor(Shipping).prices;
  const choices = [
    { method: 'delivery', name: 'Delivery', detail: 'At your door in two working days', price: money(deliveryCents) },
    { method: 'pickup', name: 'Pickup', detail: 'At the shop today, and no address to type', price: 'Free' },
  ] as const;
  return (
    <>
      <h1>Delivery or pickup?</h1>
      <fieldset className="choices">
        <legend className="unseen">Shipping method</legend>
        {choices.map(({ method, name, detail, price }) => (
          <label key={method}>
            <input {...field.radio(method)} />
            <span className="about">
              <strong>{name}</strong>
              <span className="detail">{detail}</span>
            </span>
            <span className="price">{price}</span>
          </label>
        ))}
      </fieldset>
    </>
  );
}
