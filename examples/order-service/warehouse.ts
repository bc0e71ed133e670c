/** A stand-in for a warehouse. A real one would report each packed parcel with POST /orders/:id/pack. */
export class Warehouse {
  readonly toPack = new Set<string>();

  /** Asking again for the same order is a reminder, and makes no second parcel. */
  async askToPack(orderId: string): Promise<void> {
    this.toPack.add(orderId);
  }
}
