import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type axe from 'axe-core';
import type { BrowserContext, Page } from 'playwright-core';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const PHONE = { width: 320, height: 800 };

/**
 * Returns a check that a page has no axe violation and does not scroll sideways on a phone. Axe is a script, so it
 * looks at a copy of the page in `profile`, which has JavaScript on.
 */
export async function auditor(profile: BrowserContext): Promise<(page: Page) => Promise<void>> {
  const copy = await profile.newPage();
  await copy.setViewportSize(PHONE);
  return async (page) => {
    const body = await page.content();
    const url = new URL('/copy', page.url()).href;
    await copy.route(url, (route) => route.fulfill({ body, contentType: 'text/html' }), { times: 1 });
    await copy.goto(url);
    await copy.evaluate(AXE);
    const found = await copy.evaluate(async () => {
      const { violations } = await (window as unknown as { axe: typeof axe }).axe.run({ resultTypes: ['violations'] });
      return {
        violations: violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
        width: document.documentElement.scrollWidth,
      };
    });
    expect({ at: page.url(), ...found }).toEqual({ at: page.url(), violations: [], width: PHONE.width });
  };
}
