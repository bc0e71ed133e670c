// Requests a second through serveWizard's handler, and how the time of a request grows with the wizard's length.
// Run: npx tsx --tsconfig test/tsconfig.json test/bench/server.ts
import { ManualStateProvider, Step, Wizard } from 'stateyard';
import { PostgresStore } from 'stateyard/postgres';
import { type Page, serveWizard } from 'stateyard/server';
import { MemoryStore, type SnapshotStore } from 'stateyard/store';
import { z } from 'zod';
import { Cluster } from '../postgres/cluster.js';
import { median } from './median.js';

const [SHORT, LONG] = [25, 250];
const MOST_GROWTH = 15;
const ROUNDS = 7;
const ROUND_MILLISECONDS = 200;

/** Each step asks for one text, has a schema, and a guard on its link. The last is a review. */
function wizardsOf(length: number) {
  const steps: (new () => Step<any>)[] = Array.from({ length }, (_, place) => {
    const field = `answer${place}`;
    const schema = z.object({ [field]: z.string().min(1) });
    return class extends Step<any> {
      static override stateName = `step${place}`;
      constructor() {
        super();
        if (place === length - 1) return;
        Object.assign(this, { schema }).asks(field);
        this.linkTo(steps[place + 1]!, (answers: any) => answers[field] !== 'stop');
      }
    };
  });
  const provider = new ManualStateProvider<any>(steps);
  const answers = Object.fromEntries(steps.map((_, place) => [`answer${place}`, '']));
  return () => new Wizard<any>(provider, answers, { first: steps[0]! });
}

/** The kinds of request, for a draft that has come to its review. */
async function requestsTo(store: SnapshotStore, length: number) {
  let page!: Page<any>;
  const render = (drawn: Page<any>) => (page = drawn).view.steps.map(({ title }) => `<li>${title}`).join('');
  const handle = serveWizard({ path: '/apply', store, create: wizardsOf(length), render });
  const send = async (url: string, expected: number | string, init?: RequestInit) => {
    const { status, headers } = await handle(new Request(`http://localhost${url}`, init), `user-${length}`);
    const outcome = headers.get('location') ?? status;
    if (outcome !== expected) throw new Error(`${url} gave ${outcome}, not ${expected}.`);
  };
  let count = 0;
  const post = (url: string, place: number, next: number) => {
    const body = new URLSearchParams({ ...page.hidden, [`answer${place}`]: `text ${count++}` });
    return send(url, `/apply/step${next}`, { method: 'POST', body });
  };

  const last = length - 1;
  await send('/apply/step0', 200);
  for (let place = 0; place < last; place++) await post(`/apply/step${place}`, place, place + 1);
  await send(`/apply/step${last}`, 200);
  const change = page.urlOf('step0', { edit: true });
  return {
    'GET the stored page': () => send(`/apply/step${last}`, 200),
    'GET the first page': () => send(change, 200),
    'POST the last question': () => post(`/apply/step${last - 1}`, last - 1, last),
    'POST a Change of the first answer': () => post(change, 0, last),
  };
}

/** Milliseconds a request, one at a time. */
async function time(request: () => Promise<void>): Promise<number> {
  const start = performance.now();
  let count = 0;
  for (; performance.now() - start < ROUND_MILLISECONDS; count++) await request();
  return (performance.now() - start) / count;
}

async function measure(name: string, store: SnapshotStore) {
  const [short, long] = [await requestsTo(store, SHORT), await requestsTo(store, LONG)];
  const rows = [];
  for (const request of Object.keys(short) as (keyof typeof short)[]) {
    const rounds: [number, number][] = [];
    // The two lengths take turns, so that a busy moment slows both. The first round only warms up.
    for (let round = 0; round <= ROUNDS; round++) rounds.push([await time(short[request]), await time(long[request])]);
    const [few, many] = [0, 1].map((side) => median(rounds.slice(1).map((times) => times[side]))) as [number, number];
    if (many / few > MOST_GROWTH) process.exitCode = 1;
    rows.push({
      store: name,
      request,
      [`a second, ${SHORT} steps`]: Math.round(1000 / few),
      [`a second, ${LONG} steps`]: Math.round(1000 / many),
      [`growth (at most ${MOST_GROWTH}×)`]: Number((many / few).toFixed(1)),
    });
  }
  return rows;
}

const rows = await measure('memory', new MemoryStore());
const cluster = new Cluster();
try {
  const store = new PostgresStore(cluster.pool());
  await store.createTable();
  rows.push(...(await measure('Postgres', store)));
} finally {
  await cluster.remove();
  console.table(rows);
}
