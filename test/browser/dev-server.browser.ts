import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { eventually, useChromium } from './chromium.js';
import { Shop } from './shop.js';

const { newProfile, complaints } = useChromium();

let copy: string;
let server: ChildProcess;
let url: string;

// These tests save files, so they work on a copy. It links each package, so that Vite's cache is its own too.
beforeAll(async () => {
  copy = mkdtempSync(join(tmpdir(), 'stateyard-dev-'));
  for (const path of ['src', 'examples', 'package.json', 'tsconfig.json']) {
    cpSync(path, join(copy, path), { recursive: true });
  }
  mkdirSync(join(copy, 'node_modules'));
  for (const name of readdirSync('node_modules').filter((name) => !name.startsWith('.'))) {
    symlinkSync(resolve('node_modules', name), join(copy, 'node_modules', name), 'junction');
  }

  const command = ['node_modules/vite/bin/vite.js', 'examples/web', '--host', '127.0.0.1', '--port', '0'];
  server = spawn(process.execPath, command, { cwd: copy, env: { ...process.env, NODE_ENV: 'development' } });
  let output = '';
  for (const stream of [server.stdout!, server.stderr!]) stream.on('data', (chunk) => (output += chunk));
  const address = /http:\/\/127\.0\.0\.1:\d+\//;
  await eventually(() => expect(stripVTControlCharacters(output)).toMatch(address));
  url = address.exec(stripVTControlCharacters(output))![0];
});

afterAll(async () => {
  if (server.kill()) await once(server, 'exit');
  rmSync(copy, { recursive: true });
});

const pathOf = (step: string) => join(copy, 'examples/checkout/steps', `${step}.ts`);

function edit(step: string, before: string, after: string): void {
  const text = readFileSync(pathOf(step), 'utf8');
  expect(text).toContain(before);
  writeFileSync(pathOf(step), text.replace(before, after));
}

describe('under the dev server, with StrictMode', () => {
  it("saving a step's file updates the page in place, and the checkout goes on", async () => {
    const profile = await newProfile();
    // The first load waits while Vite bundles the dependencies.
    profile.setDefaultNavigationTimeout(90_000);
    const shop = await Shop.open(profile, url);
    await shop.page.locator('.diagram svg').waitFor({ timeout: 60_000 });
    await shop.walkTo('address');
    await shop.field('City').fill('Westhalt');
    let loads = 0;
    shop.page.on('load', () => loads++);

    edit('review', "title = 'Review'", "title = 'Last look'");
    await shop.button('Last look').waitFor();
    edit('review', "title = 'Last look'", "title = 'Review'");
    await shop.button('Review').waitFor();
    edit('address', 'Enter a street and number.', 'Which street?');
    await eventually(async () => {
      await shop.button('Next').click();
      expect(await shop.page.getByText('Which street?').count()).toBe(1);
    });

    expect(await shop.field('City').inputValue()).toBe('Westhalt');
    await shop.walkTo('done');
    expect(await shop.page.locator('stateyard-inspector').count()).toBe(1);
    expect(await shop.page.getByText('Another tab').count()).toBe(0);
    expect(loads).toBe(0);
  }, 180_000);

  it('a second class with a name that is taken is still refused', async () => {
    const shop = await Shop.open(await newProfile(), url);
    await shop.isAt('cart');
    writeFileSync(pathOf('twin'), readFileSync(pathOf('done'), 'utf8').replace('class Done', 'class Twin'));
    edit('cart', 'import { Shipping }', "import './twin.js';\nimport { Shipping }");
    await eventually(() => expect(complaints.join('\n')).toContain('Two classes are named done.'));
    await shop.page.close();
    complaints.length = 0;
  });
});
