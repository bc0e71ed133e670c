import { eventually, useChromium } from '../browser/chromium.js';
import { Tab } from '../browser/tab.js';
import { useNextApp } from './next-app.js';
import { describeDraft } from './next-draft.js';

const { newProfile } = useChromium();
const app = useNextApp();

class NextTab extends Tab {
  /** The URL of a step, but for the step's name. */
  prefix = '';
  loads = 0;

  /** Waits until the wizard, the address bar and Next's router all show this step. */
  override async isAt(step: string) {
    await eventually(async () => {
      const router = await this.page.locator('output').innerText();
      const url = this.prefix + step;
      expect([await this.shownStep(), this.page.url(), router]).toEqual([step, app.url + url, url]);
    });
  }

  async press(button: string, step: string) {
    await this.button(button).click();
    await this.isAt(step);
  }

  async travel(delta: number, step: string) {
    await this.go(delta);
    await this.isAt(step);
  }

  async refresh(step: string) {
    const rendering = this.page.locator('footer');
    const before = await rendering.innerText();
    await this.button('Refresh').click();
    await eventually(async () => expect(await rendering.innerText()).not.toBe(before));
    await this.isAt(step);
  }
}

async function open(path: string, prefix: string) {
  const tab = await NextTab.open(await newProfile(), app.url + path);
  tab.prefix = prefix;
  tab.page.on('load', () => tab.loads++);
  await tab.isAt('name');
  return tab;
}

describe("syncUrl under Next's App Router", () => {
  describe.each([
    ['the query', '/apply?ref=mail', '/apply?ref=mail&step='],
    ['the path', '/shop', '/shop/'],
  ])('with the step in %s', (_, path, prefix) => {
    it('keeps the router in step through Next, Previous, Back and Forward, with no reload', async () => {
      const tab = await open(path, prefix);
      await tab.next('town');
      await tab.next('review');
      await tab.press('Previous', 'town');
      await tab.travel(-1, 'name');
      await tab.travel(2, 'review');
      expect(tab.loads).toBe(0);
    });

    it('keeps the step and the answers through a refresh', async () => {
      const tab = await open(path, prefix);
      await tab.page.getByLabel('Name').fill('Ada');
      await tab.next('town');
      await tab.refresh('town');
      await tab.next('review');
      await tab.press('Previous', 'town');
      expect([await tab.page.getByLabel('Name').inputValue(), tab.loads]).toEqual(['Ada', 0]);
    });

    it('lets the application leave right after a move, and the user come back', async () => {
      const tab = await open(path, prefix);
      await tab.button('Next and leave').click();
      await tab.page.waitForURL('**/orders');
      await tab.travel(-1, 'town');
      await tab.travel(-1, 'name');
      expect(tab.loads).toBe(0);
    });
  });

  it('goes back over several refreshed entries with no reload', async () => {
    const tab = await open('/apply', '/apply?step=');
    for (const step of ['town', 'review']) {
      await tab.next(step);
      await tab.refresh(step);
    }
    await tab.press('Previous', 'town');
    await tab.press('Previous', 'name');
    // Next shows the URL at once, and reloads only when its requests for the entry have come back.
    await tab.page.waitForTimeout(1000);
    await tab.refresh('name');
    expect(tab.loads).toBe(0);
  });

  it('follows a Link to a step, as far as the rules allow', async () => {
    const tab = await open('/apply', '/apply?step=');
    const entries = () => tab.page.evaluate(() => history.length);
    const before = await entries();
    await tab.page.getByRole('link', { name: 'Review' }).click();
    await eventually(async () => expect(await entries()).toBe(before + 1));
    await tab.isAt('name');
    await tab.next('town');
    await tab.page.getByRole('link', { name: 'Change name' }).click();
    await tab.isAt('name');
    await tab.travel(-1, 'town');
  });

  it('leaves an entry that it wrote during hydration one that Next can go back to', async () => {
    const tab = await NextTab.open(await newProfile(), `${app.url}/early`);
    tab.prefix = '/early?step=';
    tab.page.on('load', () => tab.loads++);
    await tab.next('town');
    await tab.travel(-1, 'name');
    await tab.travel(1, 'town');
    expect(tab.loads).toBe(0);
  });
});

describe('serveWizard in a route handler', () => {
  it('takes a user through the pages, and back', async () => {
    const page = await (await newProfile()).newPage();
    const send = async (field: string | undefined, value: string, heading: string) => {
      if (field) await page.getByLabel(field).fill(value);
      await page.getByRole('button').click();
      await page.getByRole('heading', { name: heading }).waitFor();
    };
    await page.goto(`${app.url}/forms?ref=mail`);
    expect(page.url()).toBe(`${app.url}/forms/name?ref=mail`);
    await send('name', 'Ada', 'town');
    await page.goBack();
    await send('name', '<Bo>', 'town');
    await send('town', 'Oslo', 'review');
    await send(undefined, '', 'Sent: <Bo>, Oslo');
  });

  it('goes by the Origin of a post that has no Sec-Fetch-Site', async () => {
    const body = new URLSearchParams({ name: 'Ada' });
    const from = (origin: string) =>
      fetch(`${app.url}/forms/name`, { method: 'POST', body, headers: { origin }, redirect: 'manual' });
    expect([(await from(app.url)).status, (await from('https://other.test')).status]).toEqual([303, 403]);
  });
});

describeDraft(app, newProfile);
