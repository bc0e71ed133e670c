import { IssuesError, state, type StateContext, Step } from 'stateyard';
import { inject } from 'tsyringe';
import type { Answers } from '../answers.js';
import { Checkout } from '../group.js';
import { BANK, type Bank } from '../services/bank.js';
import { Order } from '../services/order.js';
import { Done } from './done.js';

type SavedOrder = Pick<Order, 'key' | 'receipt'>;

/** A transient state: it asks for nothing, does its work, and goes on. If that fails, the wizard returns to the review. */
@state(Checkout, { name: 'paying' })
export class Paying extends Step<Answers> {
  override readonly title = 'Paying';

  constructor(
    @inject(BANK) private readonly bank: Bank,
    @inject(Order) private readonly order: Order,
  ) {
    super();
    this.linkTo(Done);
  }

  override async onRun({ switches, signal }: StateContext<Answers>): Promise<void> {
    const charge = { key: this.order.key, card: switches.card, bill: this.order.billFor(switches) };
    const result = await this.bank.charge(charge, signal);
    if ('declined' in result) {
      throw new IssuesError([{ message: 'The card was declined. Try again, or use another card.' }]);
    }
    this.order.receipt = result.receipt;
  }

  // `persist` saves before `onRun` starts, so a reload or a second tab pays with the same key.
  override onSave(): SavedOrder {
    return { key: this.order.key, receipt: this.order.receipt };
  }

  override onLoad({ key, receipt }: SavedOrder): void {
    this.order.key = key;
    this.order.receipt = receipt;
  }
}
