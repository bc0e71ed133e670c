// One of the racing processes. It gives commands to random ledgers until it is told to stop, is killed, or runs out.
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { PostgresStore } from 'stateyard/postgres';
import { Idle, type Ledger, ledgerMachine, note, work } from './ledger.js';

export interface Orders {
  name: number;
  url: string;
  ids: string[];
  leaseMilliseconds: number;
  /** After this many acknowledged commands it stays inside its next onRun, to be killed there. */
  lingersAfter?: number;
}

export interface Report {
  event: 'asking' | 'working' | 'acknowledged' | 'refused';
  ticket: string;
  code?: string;
}

const MOST_COMMANDS = 20_000;

const { name, url, ids, leaseMilliseconds, lingersAfter = Infinity } = JSON.parse(process.argv[2]!) as Orders;
const report = (message: Report) => process.connected && process.send!(message);
let stopped = false;
process.on('message', () => (stopped = true)).on('disconnect', () => (stopped = true));

let seed = name + 1;
const random = (limit: number) => (seed = (seed * 48_271) % 2_147_483_647) % limit;

const pool = new pg.Pool({ connectionString: url, max: 3 });
const store = new PostgresStore(pool);
await store.createTable();

let acknowledged = 0;
let outlastsLease = name === 0;
for (let count = 0; count < MOST_COMMANDS && !stopped; count++) {
  const id = ids[random(ids.length)]!;
  const trigger = random(3) === 0 ? work : note;
  const ticket = `${name}/${trigger.name}/${count}`;
  const job = async ({ begun }: Ledger) => {
    await pool.query('insert into starts values ($1, $2, $3)', [id, begun.length, ticket]);
    report({ event: 'working', ticket });
    await sleep(outlastsLease || acknowledged >= lingersAfter ? 1.5 * leaseMilliseconds : random(30));
    outlastsLease = false;
  };
  const command = async (ledger: ReturnType<typeof ledgerMachine>) => {
    if (!ledger.isStarted) await ledger.start(Idle);
    await ledger.fire(trigger, ticket);
  };
  report({ event: 'asking', ticket });
  await store
    .withMachine(id, () => ledgerMachine(job), command, { leaseMilliseconds, waitMilliseconds: 40 })
    .then(
      () => {
        acknowledged++;
        report({ event: 'acknowledged', ticket });
      },
      (error) => report({ event: 'refused', ticket, code: error.code ?? String(error) }),
    );
}
await pool.end();
if (process.connected) process.disconnect();
