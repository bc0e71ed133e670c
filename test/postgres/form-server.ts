// One of the processes that serve a form. It tells its parent its port, and when it is inside a post.
import { setTimeout as sleep } from 'node:timers/promises';
import { serve } from '@hono/node-server';
import pg from 'pg';
import { ManualStateProvider, type StateContext, Step, Wizard } from 'stateyard';
import { PostgresStore } from 'stateyard/postgres';
import { serveWizard } from 'stateyard/server';

export interface Orders {
  url: string;
  fields: string[];
  leaseMilliseconds: number;
}

export type Report = { event: 'listening'; port: number } | { event: 'validating' | 'submitting' };

const { url, fields, leaseMilliseconds } = JSON.parse(process.argv[2]!) as Orders;
const report = (message: Report) => process.connected && process.send!(message);
process.on('disconnect', () => process.exit());
const pool = new pg.Pool({ connectionString: url, max: 4 });

const questions: (new () => Step<any>)[] = fields.map(
  (field, place) =>
    class extends Step<any> {
      static override stateName = field;
      constructor() {
        super();
        this.asks(field);
        this.linkTo(questions[place + 1] ?? Review);
      }
      override async onValidate() {
        report({ event: 'validating' });
        await sleep(2);
      }
    },
);

class Review extends Step<any> {
  static override stateName = 'review';
  constructor() {
    super();
    this.linkTo(Submit);
  }
}

class Submit extends Step<any> {
  static override stateName = 'submit';
  constructor() {
    super();
    this.linkTo(Sent);
    this.linkTo(Unsure).onError({ filter: (error: any) => error.code === 'INTERRUPTED' });
  }
  override async onRun({ switches }: StateContext<any>) {
    await pool.query('insert into submissions values ($1, $2)', [switches.id, JSON.stringify(switches)]);
    report({ event: 'submitting' });
    await sleep(300);
  }
}

class Sent extends Step<any> {
  static override stateName = 'sent';
  constructor() {
    super();
    this.markFinal();
  }
}

class Unsure extends Sent {
  static override stateName = 'unsure';
}

const provider = new ManualStateProvider<any>([...questions, Review, Submit, Sent, Unsure]);
const idOf = (request: Request) => new URL(request.url).searchParams.get('user')!;
const blank = Object.fromEntries(fields.map((field) => [field, 0]));
const handle = serveWizard({
  path: '/',
  store: new PostgresStore(pool),
  create: (request) => new Wizard<any>(provider, { ...blank, id: idOf(request) }, { first: questions[0]! }),
  render: ({ hidden, status }) => Response.json(hidden, { status }),
  leaseMilliseconds,
});

const fetch = (request: Request) =>
  handle(request, idOf(request)).catch((error) => new Response(error.code ?? String(error), { status: 503 }));
serve({ fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => report({ event: 'listening', port }));
