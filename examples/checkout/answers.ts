import type { Quantities } from './services/prices.js';

/** All that the checkout asks for. */
export interface Answers {
  quantities: Quantities;
  method: 'delivery' | 'pickup';
  recipient: string;
  street: string;
  postcode: string;
  city: string;
  card: string;
}

export function initialAnswers(): Answers {
  return {
    quantities: { mug: 2, lamp: 1, notebook: 0 },
    method: 'delivery',
    recipient: '',
    street: '',
    postcode: '',
    city: '',
    card: '',
  };
}
