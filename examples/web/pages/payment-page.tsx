import { TEST_CARDS } from '../../checkout/services/bank.js';
import { Field } from '../components/field.js';
import type { PageProps } from '../components/props.js';
import { Shortcuts } from '../components/shortcuts.js';

const SHORTCUTS = [
  { name: 'Accepted', answers: { card: TEST_CARDS.accepted } },
  { name: 'Declined once', answers: { card: TEST_CARDS.declinedOnce } },
];

export function PaymentPage(props: PageProps) {
  return (
    <>
      <h1>How will you pay?</h1>
      <Shortcuts {...props} label="Test cards" shortcuts={SHORTCUTS} />
      <Field {...props} path="card" label="Card number" inputMode="numeric" autoComplete="off" />
      <p className="detail">
        The number is never stored, so after a reload you are asked for it again. This is a demo: do not use a real
        card.
      </p>
    </>
  );
}
