import type { CheckoutView, CheckoutWizard } from '../../checkout/checkout.js';

/** Components draw the view, and give commands to the wizard. */
export interface CheckoutProps {
  wizard: CheckoutWizard;
  view: CheckoutView;
}
