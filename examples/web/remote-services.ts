import type { Services } from '../checkout/checkout.js';
import { SAVED_ADDRESSES } from '../checkout/services/address-book.js';

/** The same steps as in the terminal get these, which call the server. */
export const remoteServices: Services = {
  addressBook: { saved: SAVED_ADDRESSES, deliversTo: (postcode, signal) => post('/api/delivers-to', postcode, signal) },
  bank: { charge: (charge, signal) => post('/api/charge', charge, signal) },
};

async function post<T>(url: string, body: unknown, signal?: AbortSignal): Promise<T> {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(body), signal });
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return (await response.json()) as T;
}
