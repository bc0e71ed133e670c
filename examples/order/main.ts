import 'reflect-metadata';
import { ScanningStateProvider, StateMachine } from 'stateyard';
import { OrderStatuses } from './order.js';
import { handle, type OrderRequest } from './requests.js';
// Each status imports those that it links to, and loading a file registers its status.
// So there is no list to keep: to add a status, write its file and link to it.
import { Placed } from './statuses/placed.js';

const machine = new StateMachine(new ScanningStateProvider(OrderStatuses), { id: 'A-1001' });
console.log('A new order');
machine.start(Placed);

const requests: OrderRequest[] = [
  { status: 'confirm' },
  { status: 'confirmed' },
  { event: 'packed' },
  { status: 'shipped' },
  { event: 'paid' },
  { status: 'cancelled' },
  { status: 'delivered' },
];
for (const request of requests) {
  console.log(JSON.stringify(request));
  const { code, body } = handle(machine, request);
  console.log(`  ${code} ${body}`);
}
