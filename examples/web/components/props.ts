import type { CheckoutView, CheckoutWizard } from '../../checkout/checkout.js';

/** Components draw the view, and give commands to the wizard. */
export interface CheckoutProps {
  wizard: CheckoutWizard;
  view: CheckoutView;
}

/** A page selects what it needs of the view, so that typing does not render all of it. */
export type PageProps = Pick<CheckoutProps, 'wizard'>;
