import { pause } from './pause.js';

export interface PostalAddress {
  readonly recipient: string;
  readonly street: string;
  readonly postcode: string;
  readonly city: string;
}

export interface AddressBook {
  readonly saved: readonly PostalAddress[];
  deliversTo(postcode: string, signal?: AbortSignal): Promise<boolean>;
}

export const ADDRESS_BOOK = Symbol.for('checkout.addressBook');

export const SAVED_ADDRESSES: readonly PostalAddress[] = [
  { recipient: 'The Signal Box', street: '12 Junction Road', postcode: '10115', city: 'Northyard' },
  { recipient: 'Goods Office', street: '3 Turntable Lane', postcode: '20457', city: 'Eastsidings' },
];

/** Stands in for a carrier that delivers everywhere but to postcodes that start with 99. */
export class DemoAddressBook implements AddressBook {
  readonly saved = SAVED_ADDRESSES;

  constructor(private readonly latency = 0) {}

  async deliversTo(postcode: string): Promise<boolean> {
    await pause(this.latency);
    return !postcode.startsWith('99');
  }
}
