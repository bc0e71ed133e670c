import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { build } from 'esbuild';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { eventually, useChromium } from './chromium.js';

// What inspect/main.ts puts on the page, and where the tests keep a machine.
declare const inspect: any, order: any, claim: any, line: any, machineOf: any, trigger: any;
declare let subject: any;

const SITE = 'http://127.0.0.1/';
const HTML = `<!doctype html><html lang="en"><title>App</title><link rel="icon" href="data:,">
  <main><h1>App</h1><button>Own</button></main><script type="module" src="/main.js"></script></html>`;
/** No inline style or script, and no connection. */
const POLICY = "default-src 'none'; img-src data:; script-src 'self' 'wasm-unsafe-eval'";

const { newProfile, complaints } = useChromium();
const files = new Map<string, string>();
let page: Page;
let requested: string[];

beforeAll(async () => {
  const entryPoints = ['test/browser/inspect/main.ts'];
  const bundle = { bundle: true, splitting: true, minify: true, write: false };
  const { outputFiles } = await build({ entryPoints, ...bundle, format: 'esm', outdir: '/' });
  for (const { path, text } of outputFiles!) files.set(path.slice(1), text);
});

// The page's own files are answered from memory, and there is no network behind them.
async function open(options: BrowserContextOptions = {}, policy = POLICY) {
  const profile = await newProfile({ offline: true, viewport: { width: 1280, height: 800 }, ...options });
  requested = [];
  await profile.route('**/*', (route) => {
    const path = route.request().url().replace(SITE, '');
    requested.push(path);
    if (!path)
      return route.fulfill({ contentType: 'text/html', body: HTML, headers: { 'content-security-policy': policy } });
    return files.has(path) ? route.fulfill({ contentType: 'text/javascript', body: files.get(path) }) : route.abort();
  });
  page = await profile.newPage();
  await page.goto(SITE);
  await page.evaluate(() => Object.assign(window, { subject: undefined }) && undefined);
}
afterEach(() => expect(requested.filter((path) => path && !files.has(path))).toEqual([]));

const button = (name: string) => page.getByRole('button', { name, exact: true });
const labels = async (selector: string) =>
  (await page.locator(`svg ${selector}`).allTextContents()).map((text) => text.replace(/\s+/g, ' ').trim()).sort();
const shows = (selector: string, expected: string[]) =>
  eventually(async () => expect(await labels(selector)).toEqual(expected));
const isCurrent = (...names: string[]) => shows('[data-status=current]', names);
const hasGraphviz = () => requested.some((path) => path.startsWith('viz'));

async function openOrder() {
  await page.evaluate(async () => {
    inspect((subject = order()), { name: 'Order', omit: ['card.number'] });
    await subject.setSwitches({ items: 2 });
    await subject.transitionTo('Open');
    await subject.fire(subject.triggerFor('pack'));
  });
  await isCurrent('Packed', 'Unpaid');
}

describe('the diagram', () => {
  beforeEach(() => open());

  it("marks each region's state and links with no click, and is not laid out again by a move", async () => {
    await openOrder();
    expect(await labels('.edge[data-status=active]')).toEqual(['cancel', 'pay']);
    expect(await labels('.edge[data-status=inactive]')).toEqual(['on done', 'ship [it is not paid]']);
    expect(await page.locator('.reason', { hasText: 'it is not paid' }).isVisible()).toBe(true);

    const svg = await page.locator('svg').elementHandle();
    await page.evaluate(() => subject.fire(subject.triggerFor('cancel')));
    await isCurrent('Cancelled');
    expect(await labels('.edge[data-status=active]')).toEqual([]);
    expect(await svg!.evaluate((each) => each.isConnected)).toBe(true);
  });

  it("follows a wizard into a hub's part", async () => {
    await page.evaluate(async () => {
      inspect((subject = claim()));
      await subject.start();
      subject.setAnswers({ name: 'Ada', payout: 'bank' });
      await subject.goTo('Children', { prefilled: true });
      await subject.add();
    });
    await isCurrent('Child');
    expect(await labels('.cluster[data-status=entered]')).toEqual(['each child']);
  });

  it('tells two links between the same states apart, and outlives a guard that throws', async () => {
    await page.evaluate(() => {
      const A = (s: any, to: any) => {
        s.linkTo(to.B, () => (null as any).x).on(trigger('broken'));
        s.linkTo(to.B).on(trigger('fine'));
      };
      inspect(machineOf({ A, B() {} }));
    });
    await shows('.edge[data-status=active]', ['fine']);
    expect(await labels('.edge[data-status=inactive]')).toEqual(['broken [guarded]']);
  });

  it('stays readable at 60 states, and keeps the current one in sight', async () => {
    await page.evaluate(() => void inspect((subject = line(60))));
    for (const name of ['Station1', 'Station33', 'Station60']) {
      await page.evaluate((name) => subject.resetTo(name), name);
      await isCurrent(name);
      const frame = (await page.locator('.viewport').boundingBox())!;
      const label = (await page.locator('svg [data-status=current] text').boundingBox())!;
      expect(label.height).toBeGreaterThanOrEqual(11);
      expect(Math.min(label.x - frame.x, label.y - frame.y)).toBeGreaterThan(0);
      expect(label.x + label.width).toBeLessThan(frame.x + frame.width);
      expect(label.y + label.height).toBeLessThan(frame.y + frame.height);
    }
    expect(await labels('.node')).toHaveLength(60);

    await button('Fit').click();
    expect(await page.locator('.viewport').evaluate((each) => each.scrollWidth - each.clientWidth)).toBe(0);
    await button('Nearby').click();
    expect(await labels('.node')).toEqual(expect.arrayContaining(['Station53', 'Station59', 'Station60']));
    expect(await labels('.node')).not.toContain('Station1');
  });

  it('draws only what is nearby of 2,000 states', async () => {
    await page.evaluate(() => void inspect(line(2000)));
    await isCurrent('Station1');
    expect((await labels('.node')).length).toBeLessThan(20);
  });

  it('loads Graphviz only once the panel is open', async () => {
    await page.evaluate(() => void inspect(line(2), { open: false }));
    await button('Inspector').waitFor();
    expect(hasGraphviz()).toBe(false);
    await button('Inspector').click();
    await isCurrent('Station1');
    expect(hasGraphviz()).toBe(true);
  });
});

it('says what to allow when a policy forbids WebAssembly, and shows the rest', async () => {
  await open({}, POLICY.replace(" 'wasm-unsafe-eval'", ''));
  await page.evaluate(() => void inspect(order()));
  await page.getByText("allow 'wasm-unsafe-eval'").waitFor();
  await page.getByText('the cart is empty').waitFor();
  // Graphviz logs its own failure.
  complaints.length = 0;
});

it("keeps users' text as text", async () => {
  await open();
  const text = '<img src=x>"\\N &lt;';
  await page.evaluate((text) => {
    const go = trigger(text);
    const machine = machineOf({ [text]: (s: any, to: any) => s.linkTo(to.B, () => false, text).on(go), B() {} });
    inspect(machine, { name: text });
    machine.setSwitches({ [text]: text });
    try {
      machine.fire(go);
    } catch {
      // The timeline has it.
    }
  }, text);
  await isCurrent(text);
  expect(await page.getByRole('tab').innerText()).toBe(text);
  expect(await page.locator('.reason').allInnerTexts()).toEqual([text, text]);
  expect(await page.locator('img, image, a').count()).toBe(0);
});

it('exports a file with no omitted field, loads it, and refuses one that is no snapshot', async () => {
  await open();
  await openOrder();
  const [download] = await Promise.all([page.waitForEvent('download'), button('Export').click()]);
  const buffer = readFileSync(await download.path());
  expect(download.suggestedFilename()).toBe('order.snapshot.json');
  expect(buffer + (await page.locator('.dock').innerHTML())).not.toContain('4242');

  const choose = async (buffer: Buffer) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Load').press('Enter')]);
    await chooser.setFiles({ name: 'bug.json', mimeType: 'application/json', buffer });
  };
  await page.evaluate(() => subject.resetTo('Cart'));
  await choose(Buffer.from('<html>'));
  await page.getByText('bug.json was not loaded, and nothing has changed.').waitFor();
  await isCurrent('Cart');
  await choose(buffer);
  await page.getByText('Loaded bug.json.').waitFor();
  await isCurrent('Packed', 'Unpaid');
});

it('works by keyboard, and keeps its keys from the page', async () => {
  await open();
  await openOrder();
  await page.evaluate(() => {
    inspect(line(60), { name: 'Line' });
    addEventListener('keydown', ({ key }) => key !== 'Tab' && (document.title += key));
  });
  const focused = () =>
    page.evaluate(() => {
      const each = document.activeElement!.shadowRoot?.activeElement ?? document.activeElement!;
      return each.getAttribute('aria-label') ?? each.textContent;
    });
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
    return focused();
  };
  const size = async (selector: string) => (await page.locator(selector).boundingBox())!;

  const { height } = await size('.dock');
  expect(await press('Tab', 'Tab', 'ArrowUp')).toBe("The panel's height");
  expect((await size('.dock')).height).toBeGreaterThan(height);
  expect(await press('Tab', 'ArrowRight')).toBe('Line');
  await isCurrent('Station1');
  expect(await press('Tab', 'Tab', 'Tab', 'Tab')).toContain('Current: Station1');
  const { width } = await size('svg');
  await press('+');
  expect((await size('svg')).width).toBeGreaterThan(width);
  expect(await press('Escape')).toBe('Inspector');
  expect(await page.locator('.dock').count()).toBe(0);
  expect(await press('Enter')).toBe('Line');
  expect(await page.title()).toBe('App');
});

it("lets the end of the page be scrolled out from under the panel, and leaves the page's layout alone", async () => {
  await open();
  await page.locator('h1').evaluate((each) => (each.style.height = '700px'));
  const before = await page.locator('body').boundingBox();
  await openOrder();
  expect(await page.locator('body').boundingBox()).toEqual(before);
  await page.evaluate(() => scrollTo(0, 1e4));
  const own = (await button('Own').boundingBox())!;
  expect(own.y + own.height).toBeLessThanOrEqual((await page.locator('.dock').boundingBox())!.y + 1);
});

it.each([
  ['light', 'rgb(255, 255, 255)'],
  ['dark', 'rgb(25, 28, 36)'],
] as const)('follows the %s scheme, with nothing for axe to find', async (colorScheme, paper) => {
  await open({ colorScheme, bypassCSP: true });
  await openOrder();
  await page.evaluate(async () => {
    await subject.fire(subject.triggerFor('ship')).catch(() => {});
    inspect((subject = claim()));
    await subject.start();
    await subject.next();
  });
  await page.evaluate(axe.source);
  for (const name of ['Order', 'Wizard']) {
    await page.getByRole('tab', { name }).click();
    await page.locator('svg').waitFor();
    const { violations } = await page.evaluate(() => (window as any).axe.run());
    expect(violations.map(({ id, nodes }: any) => `${id}: ${nodes[0].html}`)).toEqual([]);
  }
  expect(await page.locator('.dock').evaluate((each) => getComputedStyle(each).backgroundColor)).toBe(paper);
});
