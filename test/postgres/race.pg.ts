import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { build } from 'esbuild';
import { PostgresStore } from 'stateyard/postgres';
import { Cluster } from './cluster.js';
import { lanesOf, type Ledger, ledgerMachine } from './ledger.js';
import type { Orders, Report } from './racer.js';

const PROCESSES = 5;
const KILLS = 10;
/** How many commands a racer completes before it is killed. */
const LIFETIME = 30;
const IDS = ['a', 'b', 'c', 'd', 'pair-1', 'pair-2'];
/** Where the racers that are killed in an onRun are at that time. */
const LAST_WORK = [
  { id: 'a', lanes: ['only'] },
  { id: 'pair-1', lanes: ['right'] },
  { id: 'pair-2', lanes: ['left', 'right'] },
  { id: 'b', lanes: ['only'] },
  { id: 'pair-1', lanes: ['right'] },
];
const LEASE = 3000;
/** Bundled once, so that each of the many processes starts quickly. */
const RACER = `.tmp/racer-${process.pid}.mjs`;

let cluster: Cluster;
const racers: { child: ChildProcess; closed: Promise<unknown[]> }[] = [];
const reports: Report[] = [];
const killed = new Set<number>();
const ledgers: Ledger[] = [];
let starts: { ledger: string; place: number; ticket: string; was_stored: boolean }[];
/** The work in which racers were killed, and the lanes that were still at it. */
const cutShort: (Report & { lanes: string[] })[] = [];

const reported = (event: Report['event']) => reports.filter((each) => each.event === event);
const progress = () =>
  `${killed.size} processes killed, ${reported('acknowledged').length} commands acknowledged, ${reported('refused').length} refused`;
const recorded = (list: keyof Ledger) => ledgers.flatMap((ledger) => ledger[list]);
/** What a command puts into a ledger: work is begun once in each lane. */
const ticketsOf = ({ id, ticket }: Report) =>
  ticket.includes('/work/') ? lanesOf(id).map((lane) => `${ticket}/${lane}`) : [ticket];
const doubles = (list: string[]) => list.filter((each, place) => list.indexOf(each) !== place);
const missing = (list: string[], from: string[]) => list.filter((each) => !from.includes(each));

async function until(what: string, isDone: () => boolean | Promise<boolean>) {
  const deadline = Date.now() + 90_000;
  while (!(await isDone())) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting until ${what}: ${progress()}.`);
    await sleep(100);
  }
}

/** The first racer lives to the end. The next ones are killed, in an onRun or as a command begins, and replaced. */
function launch() {
  const name = racers.length;
  const fatalEvent = name < 1 || name > KILLS ? undefined : name % 2 ? 'working' : 'asking';
  const lingers = fatalEvent === 'working' ? { after: LIFETIME, ...LAST_WORK[(name - 1) / 2]! } : undefined;
  const orders: Orders = { name, url: cluster.url, ids: IDS, leaseMilliseconds: LEASE, lingers };
  const child = fork(RACER, [JSON.stringify(orders)], { execArgv: [] });
  racers.push({ child, closed: once(child, 'exit') });

  let acknowledged = 0;
  child.on('message', (report: Report) => {
    reports.push(report);
    if (report.event === 'acknowledged') acknowledged++;
    if (report.event !== fatalEvent || acknowledged < LIFETIME || killed.has(name)) return;
    killed.add(name);
    if (lingers) cutShort.push({ ...report, lanes: lingers.lanes });
    child.kill('SIGKILL');
    launch();
  });
}

beforeAll(async () => {
  cluster = new Cluster();
  await build({
    entryPoints: ['test/postgres/racer.ts'],
    outfile: RACER,
    bundle: true,
    format: 'esm',
    platform: 'node',
    external: ['pg'],
  });
  const pool = cluster.pool();
  await pool.query('create table starts (ledger text, place int, ticket text, was_stored boolean)');
  for (let count = 0; count < PROCESSES; count++) launch();
  await until('the racers are done', () => killed.size === KILLS && reported('acknowledged').length >= 1000);
  const survivors = racers.filter((_, name) => !killed.has(name));
  for (const { child } of survivors) child.send('stop');
  for (const { closed } of survivors) expect(await closed).toEqual([0, null]);

  const store = new PostgresStore(pool);
  await until('every lease has ended', async () => {
    for (const id of await store.due())
      await store.withMachine(
        id,
        () => ledgerMachine(id),
        () => {},
      );
    return (await pool.query('select 1 from stateyard_snapshots where lease_until is not null')).rowCount === 0;
  });
  for (const id of IDS) ledgers.push((await store.load(id))!.snapshot.switches);
  starts = (await pool.query('select * from starts')).rows;
  process.stdout.write(
    `${progress()}, ${starts.length} onRuns started, ${recorded('interrupted').length} interrupted\n`,
  );
}, 240_000);

afterAll(async () => {
  for (const { child } of racers) child.removeAllListeners('message').kill('SIGKILL');
  await Promise.all(racers.map(({ closed }) => closed));
  rmSync(RACER, { force: true });
  await cluster.remove();
});

describe('processes that race over the same machines, some killed in mid-command,', () => {
  it('lose no acknowledged move, and make none twice', () => {
    const stored = [...recorded('notes'), ...recorded('finished')];
    const acknowledged = reported('acknowledged').flatMap(ticketsOf);
    expect(missing(acknowledged, stored)).toEqual([]);
    expect(doubles(stored)).toEqual([]);
  });

  it('start no onRun twice, and none before its state is stored', () => {
    const tickets = starts.map(({ ticket }) => ticket);
    expect(tickets.length).toBeGreaterThan(100);
    expect(tickets.filter((ticket) => ticket.endsWith('/left')).length).toBeGreaterThan(20);
    expect(starts.filter((start) => !start.was_stored)).toEqual([]);
    expect(doubles(tickets)).toEqual([]);
    expect(doubles(starts.map(({ ledger, place }) => `${ledger}/${place}`))).toEqual([]);
    expect(missing(tickets, recorded('begun'))).toEqual([]);
  });

  it('bring each piece of work to one end', () => {
    expect([...recorded('finished'), ...recorded('interrupted')].sort()).toEqual(recorded('begun').sort());
  });

  it('count only the work of a killed process as interrupted, even when work outlasts a lease', () => {
    expect(recorded('interrupted').length).toBeGreaterThanOrEqual(KILLS / 2);
    expect(recorded('interrupted').filter((ticket) => !killed.has(parseInt(ticket)))).toEqual([]);
  });

  it("keep the outcome of a region whose process is killed during the other region's work", () => {
    expect(cutShort).toHaveLength(LAST_WORK.length);
    for (const { id, ticket, lanes } of cutShort) {
      for (const lane of lanesOf(id))
        expect(recorded(lanes.includes(lane) ? 'interrupted' : 'finished')).toContain(`${ticket}/${lane}`);
    }
  });

  it('refuse a command only as busy or in conflict, and then store none of it', () => {
    const refused = reported('refused');
    expect(refused).not.toEqual([]);
    expect(refused.filter(({ code }) => code !== 'BUSY' && code !== 'CONFLICT')).toEqual([]);
    const stored = [...recorded('notes'), ...recorded('begun')];
    expect(refused.flatMap(ticketsOf).filter((ticket) => stored.includes(ticket))).toEqual([]);
  });
});
