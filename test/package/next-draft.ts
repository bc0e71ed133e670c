import type { BrowserContext } from 'playwright-core';
import { eventually } from '../browser/chromium.js';
import { Tab } from '../browser/tab.js';
import { gate } from '../support/promises.js';

/** The tests of the form hooks, on the Next app that the calling file serves. A hydration error would fail each. */
export function describeDraft(app: { url: string }, newProfile: () => Promise<BrowserContext>): void {
  class Claim extends Tab {
    field = (label: string) => this.page.getByLabel(label);
    answers = async () => JSON.parse(await this.page.locator('output').innerText());
    hasFocus = (name: string) =>
      eventually(async () => expect(await this.page.locator(':focus').ariaSnapshot()).toContain(name));
  }

  async function open() {
    const claim = await Claim.open(await newProfile(), `${app.url}/draft`);
    await claim.isAt('details');
    return claim;
  }

  describe("the form hooks under Next's App Router", () => {
    it("put the first step in the server's HTML", async () => {
      const html = await (await fetch(`${app.url}/draft`)).text();
      expect(html).toMatch(/<h1>details<\/h1><input [^>]*name="person.name"/);
    });

    it('keep all that is entered before the scripts arrive, through an early Enter too', async () => {
      const page = await (await newProfile()).newPage();
      const scripts = gate();
      await page.route('**/*.js*', (route) => scripts.promise.then(() => route.continue()));
      await page.goto(`${app.url}/draft`, { waitUntil: 'commit' });
      const claim = new Claim(page);
      await claim.field('Story').fill('I fell');
      await claim.field('Cost').fill('12.');
      await claim.field('Day').fill('2030-12-31');
      await claim.field('Urgent').check();
      await claim.field('Receipt').setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('a') });
      await claim.field('Name').pressSequentially('Ad\n');
      expect(page.url()).toBe(`${app.url}/draft`);

      scripts.open();
      await claim.isAt('details');
      await page.keyboard.type('a');
      expect(await claim.field('Cost').inputValue()).toBe('12.');
      await claim.next('review');
      const answers = { person: { name: 'Ada' }, story: 'I fell', cost: 12, day: '2030-12-31', urgent: true };
      expect(await claim.answers()).toEqual({ ...answers, receipt: 'a.txt' });
      await claim.button('Back').click();
      await claim.isAt('details');
      expect(await claim.field('Receipt').inputValue()).toMatch(/a\.txt$/);
    });

    it('resume at a later step', async () => {
      const claim = await open();
      await claim.field('Name').fill('Ada');
      await claim.next('review');
      await claim.hasFocus('heading "review"');
      await claim.page.reload();
      await claim.isAt('review');
      expect((await claim.answers()).person).toEqual({ name: 'Ada' });
    });

    it('let a slow click on Next land, though leaving the input shows an issue', async () => {
      const claim = await open();
      await claim.field('Name').focus();
      await claim.button('Next').click({ delay: 200 });
      await claim.shows('Enter your name.');
      await claim.hasFocus('textbox "Name"');
    });

    it('do not take a half-typed date for a blank one, nor wipe it', async () => {
      const claim = await open();
      await claim.field('Name').fill('Ada');
      await claim.field('Day').fill('2030-12-31');
      await claim.field('Day').press('Backspace');
      await claim.button('Next').click();
      await claim.hasFocus('Day');
      await claim.isAt('details');
      await claim.page.keyboard.type('10');
      await claim.next('review');
      expect((await claim.answers()).day).toBe('2030-10-31');
    });
  });
}
