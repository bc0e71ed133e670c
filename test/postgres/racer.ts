// One of the racing processes. It gives commands to random ledgers until it is told to stop, is killed, or runs out.
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { PostgresStore } from 'stateyard/postgres';
import { firstStateOf, lanesOf, type Ledger, ledgerMachine, note, work } from './ledger.js';

export interface Orders {
  name: number;
  url: string;
  ids: string[];
  leaseMilliseconds: number;
  /** After this many acknowledged commands it works on `id`, and stays inside the onRuns of these lanes, to be killed there. */
  lingers?: { after: number; id: string; lanes: string[] };
}

export interface Report {
  event: 'asking' | 'working' | 'acknowledged' | 'refused';
  id: string;
  ticket: string;
  code?: string;
}

const MOST_COMMANDS = 20_000;

const { name, url, ids, leaseMilliseconds, lingers } = JSON.parse(process.argv[2]!) as Orders;
const report = (message: Report) => process.connected && process.send!(message);
let stopped = false;
process.on('message', () => (stopped = true)).on('disconnect', () => (stopped = true));

let seed = name + 1;
const random = (limit: number) => (seed = (seed * 48_271) % 2_147_483_647) % limit;

const pool = new pg.Pool({ connectionString: url, max: 3 });
const store = new PostgresStore(pool);
await store.createTable();

const stored = async (id: string): Promise<Ledger | undefined> => (await store.load(id))?.snapshot.switches;

/** Gives another region's outcome time to be stored. */
async function untilFinished(id: string, tickets: string[]) {
  for (let left = 100; left; left--) {
    const { finished } = (await stored(id))!;
    if (tickets.every((ticket) => finished.includes(ticket))) return;
    await sleep(20);
  }
}

let acknowledged = 0;
let outlastsLease = name === 0;
for (let count = 0; count < MOST_COMMANDS && !stopped; count++) {
  const lingering = lingers && acknowledged >= lingers.after ? lingers : undefined;
  const id = lingering?.id ?? ids[random(ids.length)]!;
  const trigger = random(3) === 0 ? work : note;
  const ticket = `${name}/${trigger.name}/${count}`;
  const job = async ({ begun }: Ledger, lane: string) => {
    const isLong = outlastsLease || lingering?.lanes.includes(lane);
    outlastsLease = false;
    const own = `${ticket}/${lane}`;
    const wasStored = (await stored(id))?.begun.includes(own) === true;
    await pool.query('insert into starts values ($1, $2, $3, $4)', [id, begun.indexOf(own), own, wasStored]);
    if (lane === lanesOf(id).at(-1)) {
      if (lingering)
        await untilFinished(
          id,
          lanesOf(id).flatMap((each) => (lingering.lanes.includes(each) ? [] : `${ticket}/${each}`)),
        );
      report({ event: 'working', id, ticket });
    }
    await sleep(isLong ? 1.5 * leaseMilliseconds : random(30));
  };
  const command = async (ledger: ReturnType<typeof ledgerMachine>) => {
    if (!ledger.isStarted) await ledger.start(firstStateOf(id));
    await ledger.fire(trigger, ticket);
  };
  report({ event: 'asking', id, ticket });
  await store
    .withMachine(id, () => ledgerMachine(id, job), command, { leaseMilliseconds, waitMilliseconds: 40 })
    .then(
      () => {
        acknowledged++;
        report({ event: 'acknowledged', id, ticket });
      },
      (error) => report({ event: 'refused', id, ticket, code: error.code ?? String(error) }),
    );
}
await pool.end();
if (process.connected) process.disconnect();
