export type ProductId = 'mug' | 'lamp' | 'notebook';
export type Quantities = Record<ProductId, number>;

export interface Product {
  readonly id: ProductId;
  readonly name: string;
  readonly detail: string;
  readonly cents: number;
}

/** What the shop sells, and what it charges. */
export class Prices {
  readonly products: readonly Product[] = [
    { id: 'mug', name: 'Enamel mug', detail: 'Cream, with a green rim', cents: 1400 },
    { id: 'lamp', name: 'Signal lamp', detail: 'Brass, with a red lens', cents: 6800 },
    { id: 'notebook', name: 'Yard notebook', detail: '96 squared pages', cents: 750 },
  ];
  readonly deliveryCents = 490;
}

const euros = new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' });

export function money(cents: number): string {
  return euros.format(cents / 100);
}
