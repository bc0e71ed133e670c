import { type Issue, state, type StateContext, Step } from 'stateyard';
import { inject } from 'tsyringe';
import { z } from 'zod';
import type { Answers } from '../answers.js';
import { Checkout } from '../group.js';
import { ADDRESS_BOOK, type AddressBook } from '../services/address-book.js';
import { Payment } from './payment.js';

export const ADDRESS_LABELS = [
  ['recipient', 'Recipient'],
  ['street', 'Street and number'],
  ['postcode', 'Postcode'],
  ['city', 'City'],
] as const;

@state(Checkout, { name: 'address' })
export class Address extends Step<Answers> {
  override readonly title = 'Address';
  override readonly schema = z.object({
    recipient: z.string().trim().min(1, 'Enter who the parcel is for.'),
    street: z.string().trim().min(1, 'Enter a street and number.'),
    postcode: z
      .string()
      .trim()
      .regex(/^\d{5}$/, 'Enter a postcode of 5 digits.'),
    city: z.string().trim().min(1, 'Enter a city.'),
  });

  constructor(@inject(ADDRESS_BOOK) readonly addressBook: AddressBook) {
    super();
    this.asks('recipient', 'street', 'postcode', 'city');
    this.linkTo(Payment);
  }

  override async onValidate({ switches: { postcode }, signal }: StateContext<Answers>): Promise<Issue[]> {
    const served = await this.addressBook.deliversTo(postcode, signal);
    return served ? [] : [{ field: 'postcode', message: `We do not deliver to ${postcode}. Try pickup.` }];
  }
}
