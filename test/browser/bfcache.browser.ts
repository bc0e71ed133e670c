import { jest } from '@jest/globals';
import { chromium, type Page } from 'playwright-core';
import { eventually, useChromium } from './chromium.js';
import { useSite } from './site.js';

// Playwright switches the cache off.
const launch = chromium.launch.bind(chromium);
jest
  .spyOn(chromium, 'launch')
  .mockImplementation((options) => launch({ ...options, ignoreDefaultArgs: ['--disable-back-forward-cache'] }));
const { newProfile } = useChromium();

const origin = useSite('test/browser/bfcache');

let page: Page;
beforeEach(async () => void (page = await (await newProfile()).newPage()));

// Playwright's locators lose track of a page that comes out of the cache, so the page is read by scripts.
const read = () =>
  page.evaluate(() => ({
    ...Object.fromEntries(
      [...document.querySelectorAll<any>('[id]')].map((each) => [each.id, each.value ?? each.textContent]),
    ),
    url: location.pathname + location.search,
  }));
const shows = (expected: Record<string, string>) =>
  eventually(async () => expect(await read()).toMatchObject(expected));

async function open(path: string, step = 'person') {
  await page.goto(origin() + path);
  await shows({ step });
}

async function type(field: string, text: string) {
  await page.evaluate((id) => document.getElementById(id)!.focus(), field);
  await page.keyboard.type(text);
}

const go = (delta: number) => page.evaluate((delta) => void setTimeout(() => history.go(delta)), delta);

describe('a page that comes back from the back/forward cache', () => {
  it('shows what the same tab has typed since, keeps its secret and its file, and goes on saving', async () => {
    await open('/first');
    await type('name', 'Ada');
    await type('pin', '1234');
    await page.setInputFiles('#photos', { name: 'ada.png', mimeType: 'image/png', buffer: Buffer.from('png') });
    await open('/second');
    await type('city', 'Oslo');

    await go(-1);
    await shows({ url: '/first', cached: 'true', name: 'Ada', pin: '1234', chosen: 'ada.png', city: 'Oslo' });
    await type('name', ' L');
    await shows({ name: 'Ada L', errors: '' });

    await go(1);
    await shows({ url: '/second', cached: 'true', name: 'Ada L', pin: '', city: 'Oslo', errors: '' });
    await open('/third');
    await shows({ cached: 'false', name: 'Ada L', city: 'Oslo' });
  });

  it('is at the step that the draft has reached, and so is its URL', async () => {
    await open('/synced-first');
    await open('/synced-second');
    await type('name', 'Ada');
    await page.click('#next');
    await shows({ step: 'place', url: '/synced-second?step=place' });

    await go(-2);
    await shows({ cached: 'true', name: 'Ada', step: 'place', url: '/synced-first?step=place' });
    await type('city', 'Oslo');
    await shows({ errors: '' });
    await open('/third', 'place');
    await shows({ name: 'Ada', city: 'Oslo' });
  });
});
