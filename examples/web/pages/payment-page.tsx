import { TEST_CARDS } from '../../checkout/services/bank.js';
import { Field } from '../components/field.js';
import type { CheckoutProps } from '../components/props.js';
import { Shortcuts } from '../components/shortcuts.js';

const SHORTCUTS = [
  { name: 'Accepted', answers: { card: TEST_CARDS.accepted } },
  { name: 'Declined once', answers: { card: TEST_CARDS.declinedOnce } },
];

export function PaymentPage(props: CheckoutProps) {
  return (
    <>
      <Shortcuts {...props} label="Test cards" shortcuts={SHORTCUTS} />
      <Field {...props} field="card" label="Card number" inputMode="numeric" autoComplete="off" />
      <p className="detail">
        The number is never stored, so after a reload you are asked for it again. This is a demo: do not use a real
        card.
      </p>
    </>
  );
}
