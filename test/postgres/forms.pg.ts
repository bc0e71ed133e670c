import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { build } from 'esbuild';
import { PostgresStore } from 'stateyard/postgres';
import { Cluster } from './cluster.js';
import type { Orders, Report } from './form-server.js';

const PROCESSES = 3;
/** Every other one has its process killed during the submit. Each has one killed during a Change. */
const APPLICATIONS = 4;
const FIELDS = ['a', 'b', 'c'];
const CHANGES = 8;
/** Bundled once, so that each of the many processes starts quickly. */
const SERVER = `.tmp/form-server-${process.pid}.mjs`;

type Answers = Record<string, number>;

let cluster: Cluster;
let store: PostgresStore;
const servers: { child: ChildProcess; closed: Promise<unknown>; port?: number }[] = [];
/** The next process to report this is killed, and replaced. */
let fatalEvent: Report['event'] | undefined;
const killed: string[] = [];
const statuses: Record<string, number> = {};
const applications: { id: string; acknowledged: Answers; stored: Answers; state: string }[] = [];
/** The answers that were acknowledged, and not in the store a moment later. */
const lost: string[] = [];
let submissions: { id: string; answers: Answers }[];
let turn = 0;

function launch() {
  const orders: Orders = { url: cluster.url, fields: FIELDS, leaseMilliseconds: 2000 };
  const child = fork(SERVER, [JSON.stringify(orders)], { execArgv: [] });
  const server: (typeof servers)[number] = { child, closed: once(child, 'exit') };
  servers.push(server);
  child.on('message', (report: Report) => {
    if (report.event === 'listening') server.port = report.port;
    if (report.event !== fatalEvent || child.killed) return;
    killed.push(fatalEvent);
    fatalEvent = server.port = undefined;
    child.kill('SIGKILL');
    launch();
  });
}

/** Sends a request to each process in turn. Resolves to undefined if that one died. */
async function send(id: string, page: string, form?: object) {
  const ports = servers.flatMap(({ port }) => port ?? []);
  if (!ports.length) return void (await sleep(100));
  const url = `http://127.0.0.1:${ports[turn++ % ports.length]}/${page}${page.includes('?') ? '&' : '?'}user=${id}`;
  const init = form && { method: 'POST', body: new URLSearchParams(form as Record<string, string>) };
  try {
    const response = await fetch(url, { ...init, redirect: 'manual' });
    const { status, headers } = response;
    const text = await response.text();
    const outcome = status === 503 ? text : status;
    statuses[outcome] = (statuses[outcome] ?? 0) + 1;
    return { to: headers.get('location')?.slice(1).split('?')[0], hidden: status === 200 && JSON.parse(text) };
  } catch {
    return undefined;
  }
}

/** One user, with a tab for each question and two for the review. Each of those two clicks twice. */
async function apply(id: string, diesInSubmit: boolean) {
  const acknowledged: Answers = {};
  let isOver = false;
  const isEnd = (reply?: { to?: string }) => (isOver ||= reply?.to === 'sent' || reply?.to === 'unsure');
  for (const field of FIELDS) while (!(await send(id, field, { [field]: 1 }))?.to);

  const change = async (field: string, value: number) => {
    const reply = await send(id, `${field}?_sy.edit=review`, { [field]: value });
    if (isEnd(reply) || reply?.to !== 'review') return;
    acknowledged[field] = value;
    if ((await store.load(id))!.snapshot.switches[field] !== value) lost.push(`${id} ${field}=${value}`);
  };
  const changeOften = async (field: string, from: number) => {
    for (let value = from; value < from + CHANGES && !isOver; value++) await change(field, value);
  };
  const submit = async () => {
    while (!isOver) {
      const review = await send(id, 'review');
      if (isEnd(review) || !review?.hidden) continue;
      (await Promise.all([send(id, 'review', review.hidden), send(id, 'review', review.hidden)])).forEach(isEnd);
    }
  };

  fatalEvent = 'validating';
  await Promise.all(FIELDS.map((field) => changeOften(field, 2)));
  fatalEvent = diesInSubmit ? 'submitting' : undefined;
  await Promise.all([...FIELDS.map((field) => changeOften(field, 2 + CHANGES)), submit(), submit()]);
  const { switches, state } = (await store.load(id))!.snapshot;
  applications.push({ id, acknowledged, stored: switches, state });
}

beforeAll(async () => {
  cluster = new Cluster();
  const entryPoints = ['test/postgres/form-server.ts'];
  await build({ entryPoints, outfile: SERVER, bundle: true, format: 'esm', platform: 'node', external: ['pg'] });
  const pool = cluster.pool();
  store = new PostgresStore(pool);
  await store.createTable();
  await pool.query('create table submissions (id text, answers json)');
  for (let count = 0; count < PROCESSES; count++) launch();
  for (let count = 0; count < APPLICATIONS; count++) {
    while (servers.filter(({ port }) => port).length < PROCESSES) await sleep(50);
    await apply(`user-${count}`, count % 2 === 1);
  }
  submissions = (await pool.query('select * from submissions order by id')).rows;
  process.stdout.write(`${killed.length} servers killed; responses: ${JSON.stringify(statuses)}\n`);
}, 240_000);

afterAll(async () => {
  for (const { child } of servers) child.removeAllListeners('message').kill('SIGKILL');
  await Promise.all(servers.map(({ closed }) => closed));
  rmSync(SERVER, { force: true });
  await cluster.remove();
});

describe("servers that take one user's racing posts, some killed in mid-post,", () => {
  it('are killed both during a Change and during a submit', () => {
    expect(killed.filter((event) => event === 'validating')).toHaveLength(APPLICATIONS);
    expect(killed.filter((event) => event === 'submitting')).toHaveLength(APPLICATIONS / 2);
    expect(applications.map(({ state }) => state)).toContain('sent');
    expect(applications.map(({ state }) => state)).toContain('unsure');
  });

  it('lose no acknowledged answer', () => {
    expect(lost).toEqual([]);
    for (const { acknowledged, stored } of applications)
      for (const field of FIELDS) expect(stored[field]).toBeGreaterThanOrEqual(acknowledged[field]!);
  });

  it('submit each application once, with the answers that are stored', () => {
    expect(submissions).toEqual(applications.map(({ id, stored }) => ({ id, answers: stored })));
  });

  it('fail a request only for a lease that was lost', () => {
    const expected = ['200', '303', '409', 'CONFLICT', 'INTERRUPTED'];
    expect(Object.keys(statuses).filter((status) => !expected.includes(status))).toEqual([]);
  });
});
