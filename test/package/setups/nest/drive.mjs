// Serves the compiled module on a free local port, sends it requests side by side, and prints the answers as JSON.
import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { OrderMachines } from './dist/order-machines.js';
import { OrdersModule } from './dist/orders.js';
import { Charging, Placed } from './dist/states.js';

const app = await NestFactory.create(OrdersModule, { logger: ['error'] });
await app.listen(0, '127.0.0.1');
const url = await app.getUrl();

async function post(path, customer, cents) {
  const headers = { 'content-type': 'application/json', 'x-customer': customer };
  return (await fetch(`${url}/${path}`, { method: 'POST', headers, body: JSON.stringify({ cents }) })).json();
}

const orders = await Promise.all([post('orders', 'ada', 500), post('orders', 'bea', 500), post('orders', 'cy', 50)]);
const scoped = await post('scoped', 'ada', 1);

const machine = await app.get(OrderMachines).create({ cents: 7 }, { headers: { 'x-customer': 'job' } });
await machine.start(Placed);
await machine.transitionTo(Charging);

console.log(JSON.stringify({ orders, scoped, job: machine.switches.receipt }));
await app.close();
