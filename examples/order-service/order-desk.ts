import { randomUUID } from 'node:crypto';
import { AsyncStateMachine, type Clock, ScanningStateProvider } from 'stateyard';
import type { PostgresStore } from 'stateyard/postgres';
import { container } from 'tsyringe';
import { Open, type Order, Orders } from './order.js';
import { Payments } from './payments.js';
import { Warehouse } from './warehouse.js';

type OrderMachine = AsyncStateMachine<Order>;

/** What a client sees of an order. */
export interface Summary {
  id: string;
  cents: number;
  /** While the order is open: the payment's, and then the parcel's. */
  states: string[];
  actions: string[];
}

export class NoSuchOrder extends Error {}

/** Runs commands on stored orders. It keeps no order in memory, so any number of processes may have one. */
export class OrderDesk {
  private readonly provider: ScanningStateProvider<Order>;

  constructor(
    private readonly store: PostgresStore,
    payments: Payments,
    warehouse: Warehouse,
    private readonly clock?: Clock,
  ) {
    const services = container
      .createChildContainer()
      .registerInstance(Payments, payments)
      .registerInstance(Warehouse, warehouse);
    this.provider = new ScanningStateProvider(Orders, { container: services });
  }

  place(cents: number): Promise<Summary> {
    const id = randomUUID();
    const create = () => this.machineFor(id, cents);
    return this.store.withMachine(id, create, async (order) => {
      await order.start(Open);
      return summarize(order);
    });
  }

  handle(id: string, command?: (order: OrderMachine) => Promise<void>): Promise<Summary> {
    const create = () => this.machineFor(id);
    return this.store.withMachine(id, create, async (order, { restored }) => {
      if (!restored) throw new NoSuchOrder(`There is no order ${id}.`);
      await command?.(order);
      return summarize(order);
    });
  }

  /** Loading an order is enough to take its overdue links and to recover its interrupted work. */
  async wakeDue(): Promise<void> {
    for (const id of await this.store.due()) {
      await this.handle(id).catch((error) => console.error(`Cannot wake order ${id}:`, error));
    }
  }

  private machineFor(id: string, cents = 0): OrderMachine {
    return new AsyncStateMachine(this.provider, { id, cents, declines: 0 }, { clock: this.clock });
  }
}

function summarize({ switches, currentStates, permittedTriggers }: OrderMachine): Summary {
  const states = currentStates.map(({ stateName }) => stateName);
  const actions = permittedTriggers.map(({ name }) => name);
  return { id: switches.id, cents: switches.cents, states, actions };
}
