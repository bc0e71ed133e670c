import type { ComponentType } from 'react';
import type { CheckoutProps } from '../components/props.js';
import { AddressPage } from './address-page.js';
import { CartPage } from './cart-page.js';
import { DonePage } from './done-page.js';
import { PaymentPage } from './payment-page.js';
import { ReviewPage } from './review-page.js';
import { ShippingPage } from './shipping-page.js';

interface StepPage {
  heading: string;
  Page: ComponentType<CheckoutProps>;
}

const PAGES: Record<string, StepPage> = {
  cart: { heading: 'Your cart', Page: CartPage },
  shipping: { heading: 'Delivery or pickup?', Page: ShippingPage },
  address: { heading: 'Where shall we send it?', Page: AddressPage },
  payment: { heading: 'How will you pay?', Page: PaymentPage },
  review: { heading: 'Check your order', Page: ReviewPage },
  done: { heading: 'Thank you!', Page: DonePage },
};

/** How a step looks. The step classes know nothing of React, since the terminal uses them too. */
export function pageFor(stepName: string): StepPage {
  const page = PAGES[stepName];
  if (!page) throw new Error(`The step ${stepName} has no page. Add one to PAGES.`);
  return page;
}
