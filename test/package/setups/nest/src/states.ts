import { Inject, Injectable } from '@nestjs/common';
import { State, type StateContext } from 'stateyard';
import { BANK, type Bank, Customer, LIMIT } from './services.js';

export interface Order {
  cents: number;
  receipt?: string;
}

@Injectable()
export class Placed extends State<Order> {
  constructor(@Inject(LIMIT) limit: number) {
    super();
    this.linkTo(Charging, (order) => order.cents <= limit, 'over the limit');
  }
}

@Injectable()
export class Charging extends State<Order> {
  constructor(
    @Inject(BANK) private readonly bank: Bank,
    private readonly customer: Customer,
  ) {
    super();
    this.linkTo(Paid);
  }

  override async onRun({ switches: order }: StateContext<Order>) {
    order.receipt = await this.bank.charge(this.customer.name, order.cents);
  }
}

@Injectable()
export class Paid extends State<Order> {
  constructor(
    private readonly customer: Customer,
    @Inject(LIMIT) readonly limit: number,
  ) {
    super();
  }

  override onDispose() {
    this.customer.seenBy.push('Paid');
  }
}
