/** The payment service refused the card, so it is certain that nothing was charged. */
export class Declined extends Error {}

/** A stand-in for a payment service. It forgets its charges when the process ends, which a real one does not. */
export class Payments {
  private readonly charges = new Map<string, number>();

  /** A second charge with the same key has no effect. A card that ends in 0002 is declined. */
  async charge(card: string, cents: number, idempotencyKey: string): Promise<void> {
    if (card.endsWith('0002')) throw new Declined('The card was declined.');
    if (!this.charges.has(idempotencyKey)) this.charges.set(idempotencyKey, cents);
  }

  async wasCharged(idempotencyKey: string): Promise<boolean> {
    return this.charges.has(idempotencyKey);
  }
}
