import 'reflect-metadata';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { PGlite } from '@electric-sql/pglite';
import pg from 'pg';
import { PostgresStore, type Queryable } from 'stateyard/postgres';
import { OrderDesk } from './order-desk.js';
import { Payments } from './payments.js';
import { createOrderServer } from './server.js';
import { Warehouse } from './warehouse.js';

const { DATABASE_URL, PORT = '3000' } = process.env;

function connect(): Queryable {
  if (!DATABASE_URL) return new PGlite();
  const pool = new pg.Pool({ connectionString: DATABASE_URL, connectionTimeoutMillis: 5000, query_timeout: 5000 });
  // Without a listener, an idle connection that drops would end the process.
  pool.on('error', (error) => console.error('Lost an idle connection:', error.message));
  return pool;
}

const store = new PostgresStore(connect(), { table: 'order_machines' });
await store.createTable();
const desk = new OrderDesk(store, new Payments(), new Warehouse());

// The service has no authentication, so only this computer may reach it.
const server = createOrderServer(desk).listen(Number(PORT), '127.0.0.1');
await once(server, 'listening');
const { port } = server.address() as AddressInfo;
console.log(`Orders at http://127.0.0.1:${port}/orders, in ${DATABASE_URL ? 'Postgres' : 'memory (PGlite)'}`);

// Any job runner would do in place of this loop.
for (;;) {
  await desk.wakeDue().catch((error) => console.error(error));
  await sleep(5000);
}
