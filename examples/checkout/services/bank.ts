import type { Bill } from './order.js';
import { pause } from './pause.js';

export interface Charge {
  /** The idempotency key. Once a charge with this key has gone through, another gets its receipt and takes no money. */
  readonly key: string;
  readonly card: string;
  readonly bill: Bill;
}

export interface Receipt {
  readonly number: string;
  readonly bill: Bill;
}

export type ChargeResult = { readonly receipt: Receipt } | { readonly declined: true };

export interface Bank {
  charge(charge: Charge, signal?: AbortSignal): Promise<ChargeResult>;
}

export const BANK = Symbol.for('checkout.bank');

export const TEST_CARDS = { accepted: '4242 4242 4242 4242', declinedOnce: '4000 0000 0000 0002' };

/** Stands in for a payment provider. It declines `TEST_CARDS.declinedOnce` the first time in each order. */
export class DemoBank implements Bank {
  /** The charges that went through, by key. */
  readonly receipts = new Map<string, Receipt>();
  private readonly declinedKeys = new Set<string>();

  constructor(private readonly latency = 0) {}

  async charge({ key, card, bill }: Charge): Promise<ChargeResult> {
    await pause(this.latency);
    const earlier = this.receipts.get(key);
    if (earlier) return { receipt: earlier };
    if (card === TEST_CARDS.declinedOnce && !this.declinedKeys.has(key)) {
      this.declinedKeys.add(key);
      return { declined: true };
    }
    const receipt = { number: `YG-${1001 + this.receipts.size}`, bill };
    this.receipts.set(key, receipt);
    return { receipt };
  }
}
