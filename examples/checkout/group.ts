import { type Step, stateGroup } from 'stateyard';
import type { Answers } from './answers.js';

/** Each class marked `@state(Checkout)` is a step of the checkout. */
export const Checkout = stateGroup<Answers, Step<Answers>>('checkout');
