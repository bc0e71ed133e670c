import type { Order } from './order.js';

// These only print. Register your own under the same classes to replace them.

export class Mailer {
  send(order: Order, text: string): void {
    console.log(`  mail about ${order.id}: ${text}`);
  }
}

export class Warehouse {
  pack(order: Order): void {
    console.log(`  warehouse: packing ${order.id}`);
  }
}

export class Courier {
  collect(order: Order): void {
    console.log(`  courier: collecting ${order.id}`);
  }
}
