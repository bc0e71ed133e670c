import type { CheckoutView } from '../../checkout/checkout.js';
import type { CheckoutProps } from './props.js';

/** The route for the answers so far. */
export function Stepper({ wizard, view }: CheckoutProps) {
  return (
    <nav aria-label="Checkout steps">
      <ol className="stepper">
        {view.steps.map(({ name, title, status, canGoTo }, index) => {
          const reason = canGoTo || status === 'current' ? undefined : whyOutOfReach(view, index);
          return (
            <li key={name} className={status}>
              <button
                type="button"
                aria-current={status === 'current' ? 'step' : undefined}
                aria-disabled={reason !== undefined}
                aria-describedby={reason && `why-not-${name}`}
                onClick={() => canGoTo && wizard.goTo(name)}
              >
                <span className="dot" aria-hidden="true">
                  {status === 'done' ? '✓' : index + 1}
                </span>
                <span className="name">{title}</span>
              </button>
              {reason && (
                <span className="tip" role="tooltip" id={`why-not-${name}`}>
                  {reason}
                </span>
              )}
            </li>
          );
        })}
        {!view.routeKnown && (
          <li className="upcoming">
            <span className="unknown">
              <span className="dot" aria-hidden="true">
                …
              </span>
              <span className="name">More to come</span>
            </span>
          </li>
        )}
      </ol>
    </nav>
  );
}

function whyOutOfReach({ status, busy, steps, position }: CheckoutView, index: number): string {
  if (status === 'complete') return 'The order is paid';
  if (busy) return 'Please wait';
  const furthest = steps.slice(position - 1, index).filter((step) => step.canGoTo || step.status === 'current');
  return `Finish ${furthest.at(-1)?.title ?? 'this step'} first`;
}
