import { useView } from 'stateyard/react';
import { money } from '../../checkout/services/prices.js';
import { Paying } from '../../checkout/steps/paying.js';
import { Review } from '../../checkout/steps/review.js';
import type { CheckoutProps } from './props.js';

/** Previous and next. They use `aria-disabled`, so that a disabled one keeps the focus and can say why. */
export function Actions({ wizard, view }: CheckoutProps) {
  const { step, busy, canPrevious, position, answers } = view;
  const noWayBack = !canPrevious && !busy && position === 1 ? 'This is the first step' : undefined;
  const noWayOn = useView(wizard, ({ busy }) => {
    const { machine } = wizard;
    const closed = busy || machine.activeTargetStates.length ? undefined : machine.inactiveTargetStates[0];
    return closed && `${closed.title} ${machine.whyNot(closed).join(', ')}`;
  });
  const working = step instanceof Paying ? 'Paying…' : 'Checking…';
  const onward = step instanceof Review ? `Pay ${money(step.order.billFor(answers).totalCents)}` : 'Next';

  return (
    <div className="actions">
      <button
        type="button"
        className="button"
        aria-disabled={!canPrevious}
        aria-describedby="why-not-previous"
        onClick={() => canPrevious && wizard.previous()}
      >
        Previous
      </button>
      <button
        type="submit"
        className="button primary"
        aria-disabled={busy || noWayOn !== undefined}
        aria-describedby="why-not-next"
        onClick={(event) => noWayOn && event.preventDefault()}
      >
        {busy && <span className="spinner" aria-hidden="true" />}
        {busy ? working : onward}
      </button>
      <p id="why-not-previous">{noWayBack}</p>
      <p id="why-not-next">{noWayOn}</p>
      <p className="unseen" role="status">
        {busy ? working : noWayOn}
      </p>
    </div>
  );
}
