import type { BrowserContext, Page } from 'playwright-core';
import { eventually } from './chromium.js';

/** A tab that shows a wizard whose step is in the URL. */
export class Tab {
  constructor(readonly page: Page) {}

  static async open<T extends Tab>(this: new (page: Page) => T, profile: BrowserContext, url: string): Promise<T> {
    const page = await profile.newPage();
    await page.goto(url);
    return new this(page);
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  protected shownStep(): Promise<string> {
    return this.page.locator('h1').innerText();
  }

  /** Waits until the page and the URL both show this step. */
  async isAt(step: string): Promise<void> {
    await eventually(async () => {
      const inUrl = await this.page.evaluate(() => new URLSearchParams(location.search).get('step'));
      expect({ shown: await this.shownStep(), inUrl }).toEqual({ shown: step, inUrl: step });
    });
  }

  async shows(text: string | RegExp): Promise<void> {
    await this.page.getByText(text).first().waitFor();
  }

  async next(step: string): Promise<void> {
    await this.button('Next').click();
    await this.isAt(step);
  }

  /** The browser's Back (-1) or Forward (1). Resolves once the page has heard of it. */
  async go(delta: number): Promise<void> {
    await this.page.evaluate(
      (delta) =>
        new Promise<void>((resolve) => {
          addEventListener('popstate', () => resolve(), { once: true });
          history.go(delta);
        }),
      delta,
    );
  }
}
