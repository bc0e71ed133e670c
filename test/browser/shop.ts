import type { BrowserContext } from 'playwright-core';
import { eventually } from './chromium.js';
import { Tab } from './tab.js';

export const SHOP_URL = process.env.SHOP_URL!;
export const STEPS = ['cart', 'shipping', 'address', 'payment', 'review', 'done'];

/** A tab of the web demo. */
export class Shop extends Tab {
  get pay() {
    return this.button(/^Pay €/);
  }

  field(label: string) {
    return this.page.getByRole('textbox', { name: label });
  }

  protected override async shownStep(): Promise<string> {
    return (await this.page.locator('[aria-current=step] .name').innerText()).toLowerCase();
  }

  route(): Promise<string[]> {
    return this.page.locator('nav .name').allTextContents();
  }

  /** Goes on from the current step with good answers. */
  async walkTo(target: string, card = 'Accepted'): Promise<void> {
    for (let step = await this.shownStep(); step !== target; step = await this.shownStep()) {
      if (step === 'address') await this.button('The Signal Box').click();
      if (step === 'payment') await this.button(card).click();
      await (step === 'review' ? this.pay : this.button('Next')).click();
      await this.isAt(STEPS[STEPS.indexOf(step) + 1]!);
    }
  }

  stored(): Promise<string> {
    return this.page.evaluate(() =>
      JSON.stringify([{ ...localStorage }, { ...sessionStorage }, document.cookie, history.state, location.href]),
    );
  }
}

/** Watches the calls to one of the real server's endpoints, and can keep their answers back. */
export async function watch(profile: BrowserContext, endpoint: 'charge' | 'delivers-to') {
  const requests: any[] = [];
  const answers: any[] = [];
  let held = Promise.resolve();

  await profile.route(`**/api/${endpoint}`, async (route) => {
    const released = held;
    requests.push(route.request().postDataJSON());
    try {
      const response = await route.fetch();
      answers.push(await response.json());
      await released;
      await route.fulfill({ response });
    } catch {
      // The tab was closed or reloaded meanwhile.
    }
  });

  return {
    requests,
    answers,
    /** Resolves when the server has done the work of so many calls. */
    served: (count: number) => eventually(() => expect(answers).toHaveLength(count)),
    /** Holds the answers to the calls from now on. Returns the function that lets them through. */
    hold(): () => void {
      let release!: () => void;
      held = new Promise((resolve) => (release = resolve));
      return release;
    },
  };
}
