// What a browser would not send. test/browser/forms.browser.ts walks the pages.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { PGlite } from '@electric-sql/pglite';
import { jest } from '@jest/globals';
import { PostgresStore } from 'stateyard/postgres';
import { createApp } from '../../examples/forms/app.js';

jest.setTimeout(60_000);

let database: PGlite;
let app;

beforeAll(async () => {
  database = new PGlite();
  app = await createApp(database);
});
afterAll(() => database.close());

function newUser(id: string = crypto.randomUUID()) {
  const send = (path: string, { headers, ...rest }: RequestInit = {}): Promise<Response> =>
    app.request(path, { ...rest, headers: { cookie: `grant-session=${id}`, ...headers } });
  return {
    id,
    send,
    page: async (name: string) => (await send(`/apply/${name}`)).text(),
    post(name: string, fields: Record<string, string | File>) {
      const body = new FormData();
      for (const [field, value] of Object.entries(fields)) body.set(field, value);
      return send(`/apply/${name}`, { method: 'POST', body });
    },
  };
}

async function atAccounts() {
  const user = newUser();
  await user.post('eligibility', { isNonProfit: 'true' });
  await user.post('project', { 'project.title': 'Orchard', 'project.summary': 'Trees' });
  await user.post('beneficiaries', { 'project.helps': 'everyone' });
  await user.post('amount', { amount: '20000' });
  return user;
}

describe('the forms example', () => {
  it('gives a session to a new user, and a new one for a cookie that is none of its own', async () => {
    for (const response of [await app.request('/apply'), await newUser('admin').send('/apply/nowhere')]) {
      expect(response.headers.get('set-cookie')).toMatch(/^grant-session=[\da-f-]{36};.*HttpOnly; SameSite=Lax/);
    }
    expect((await newUser().send('/apply')).headers.get('set-cookie')).toBeNull();
  });

  it('gives a page of its own for each refusal', async () => {
    const user = newUser();
    const elsewhere = { method: 'POST', headers: { 'sec-fetch-site': 'cross-site' }, body: new URLSearchParams() };
    const refusals = [
      await user.send('/apply/eligibility', elsewhere),
      await user.send('/start-again', elsewhere),
      await user.send('/nowhere'),
      await user.send('/apply/eligibility', { method: 'DELETE' }),
      await user.post('accounts', { accounts: new File([new Uint8Array(11_000_000)], 'large.pdf') }),
    ];
    expect(refusals.map(({ status }) => status)).toEqual([403, 403, 404, 405, 413]);
    for (const response of refusals) {
      expect(response.headers.get('content-type')).toMatch(/^text\/html/);
      expect(await response.text()).toContain('Go to your application');
    }
  });

  it('takes a file’s reference only from an upload, and keeps the name as text', async () => {
    const user = await atAccounts();
    const forged = { accounts: 'x', 'accounts.id': 'x', 'accounts.name': 'forged.pdf', 'accounts.bytes': '1' };
    expect((await user.post('accounts', forged)).status).toBe(422);
    expect((await user.post('accounts', { accounts: new File(['%PDF-1'], '<i>.pdf') })).status).toBe(303);
    expect((await user.post('accounts', forged)).status).toBe(303);
    expect(await user.page('accounts')).toContain('We have &lt;i&gt;.pdf (1 kB)');
  });

  it('keeps the stored file when another is refused', async () => {
    const user = await atAccounts();
    await user.post('accounts', { accounts: new File(['%PDF-1'], 'good.pdf') });
    const refused = await user.post('accounts', { accounts: new File(['%PDF-', new Uint8Array(5e6)], 'large.pdf') });
    const page = await refused.text();
    expect(page).toContain('Choose a file of 5 MB or less.');
    expect(page).toContain('We have good.pdf');
    expect(await user.page('accounts')).toContain('We have good.pdf');
  });

  it('keeps a draft that it cannot open, and offers a new one', async () => {
    const user = await atAccounts();
    const store = new PostgresStore(database, { table: 'grant_drafts' });
    const { snapshot, revision } = (await store.load(user.id))!;
    await store.save(user.id, { ...snapshot, state: 'removed-step' }, revision);

    const logged = jest.spyOn(console, 'error').mockImplementation(() => {});
    expect(await user.page('tasks')).toContain('Start a new application');
    expect(logged).toHaveBeenCalledTimes(1);
    logged.mockRestore();
    expect((await store.load(user.id))!.snapshot.state).toBe('removed-step');
  });

  it('starts with nothing but Node, on loopback', async () => {
    const env = { ...process.env, PORT: '0', DATABASE_URL: '', TSX_TSCONFIG_PATH: 'examples/tsconfig.json' };
    const demo = spawn(process.execPath, ['--import', 'tsx', 'examples/forms/main.ts'], { env });
    try {
      const [line] = await once(demo.stdout, 'data');
      const [url] = /http:\/\/127\.0\.0\.1:\d+\/apply/.exec(String(line))!;
      expect(await (await fetch(url)).text()).toContain('<h1>Before you start</h1>');
    } finally {
      demo.kill();
    }
  });
});
