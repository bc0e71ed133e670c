import { Inject, Injectable, Scope } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';

export const BANK = Symbol('bank');

export interface Bank {
  charge(customer: string, cents: number): Promise<string>;
}

const later = () => new Promise((resolve) => setTimeout(resolve, 5));

export async function connectToBank(): Promise<Bank> {
  await later();
  return { charge: (customer, cents) => later().then(() => `${customer} paid ${cents}`) };
}

@Injectable({ scope: Scope.REQUEST })
export class Customer {
  readonly name: string;
  /** Who has used this instance. */
  readonly seenBy: string[] = [];

  constructor(@Inject(REQUEST) request: { headers: Record<string, string> }) {
    this.name = request.headers['x-customer'];
  }
}

export const LIMIT = Symbol('limit');

/** Both request-scoped and async. */
export const limit = {
  provide: LIMIT,
  inject: [Customer],
  async useFactory(customer: Customer) {
    await later();
    customer.seenBy.push('limit');
    return customer.name === 'ada' ? 1000 : 100;
  },
};
