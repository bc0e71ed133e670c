import { inject, injectable } from 'tsyringe';
import type { Answers } from '../answers.js';
import type { Receipt } from './bank.js';
import { Prices } from './prices.js';

export interface Bill {
  readonly lines: readonly { readonly label: string; readonly cents: number }[];
  readonly totalCents: number;
  /** Where the goods go; undefined for pickup. */
  readonly address: string | undefined;
}

/** One customer's order. It is a `perMachine` service: the steps of a checkout share one, and no other checkout sees it. */
@injectable()
export class Order {
  /** Names the order to the bank, so that paying twice charges once. */
  key = crypto.getRandomValues(new Uint32Array(4)).join('-');
  receipt: Receipt | undefined;

  constructor(@inject(Prices) private readonly prices: Prices) {}

  billFor({ quantities, method, recipient, street, postcode, city }: Readonly<Partial<Answers>>): Bill {
    const lines = this.prices.products.flatMap(({ id, name, cents }) => {
      const quantity = quantities?.[id] ?? 0;
      return quantity > 0 ? [{ label: `${quantity} × ${name}`, cents: quantity * cents }] : [];
    });
    const delivered = method === 'delivery';
    if (delivered) lines.push({ label: 'Delivery', cents: this.prices.deliveryCents });
    return {
      lines,
      totalCents: lines.reduce((sum, line) => sum + line.cents, 0),
      address: delivered ? `${recipient}, ${street}, ${postcode} ${city}` : undefined,
    };
  }
}
