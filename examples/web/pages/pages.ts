import { AddressPage } from './address-page.js';
import { CartPage } from './cart-page.js';
import { DonePage } from './done-page.js';
import { PaymentPage } from './payment-page.js';
import { ReviewPage } from './review-page.js';
import { ShippingPage } from './shipping-page.js';

/** How each step looks. The step classes know nothing of React, since the terminal uses them too. */
export const PAGES = {
  cart: CartPage,
  shipping: ShippingPage,
  address: AddressPage,
  payment: PaymentPage,
  review: ReviewPage,
  done: DonePage,
};
