import 'reflect-metadata';
import { toMermaid } from 'stateyard/graph';
import { createCheckout } from './checkout.js';
import { Cart } from './steps/cart.js';

export default toMermaid(createCheckout().machine, { start: Cart });
