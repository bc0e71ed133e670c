import type { Page } from 'playwright-core';

export const PDF = { name: 'accounts.pdf', mimeType: 'application/pdf', buffer: Buffer.from('%PDF-1.7\n') };

/** Uses the forms example in one tab, by what is on the page. `onPage` is called after each page has loaded. */
export class Applicant {
  constructor(
    readonly page: Page,
    private readonly onPage?: (page: Page) => Promise<void>,
  ) {}

  async open(url: string, heading: string) {
    const response = await this.page.goto(url);
    await this.isAt(heading);
    return response!.status();
  }

  /** Resolves to the status of the page that comes. */
  press(name: string, heading: string) {
    return this.navigate(() => this.page.getByRole('button', { name, exact: true }).click(), heading);
  }

  follow(name: string, heading: string) {
    return this.navigate(() => this.page.getByRole('link', { name, exact: true }).click(), heading);
  }

  /** Types the texts, ticks what is `true`, and presses the page's button. */
  async answer(answers: Record<string, string | true>, heading: string, button = 'Save and continue') {
    for (const [label, value] of Object.entries(answers)) {
      await (value === true ? this.input(label).check() : this.input(label).fill(value));
    }
    return this.press(button, heading);
  }

  input(label: string) {
    return this.page.getByLabel(label, { exact: true });
  }

  async texts(selector: string) {
    return (await this.page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
  }

  problems() {
    return this.texts('.error-summary li');
  }

  /** The values of the review's rows that have this label. */
  reviewed(label: string) {
    return this.texts(`dt:text-is("${label}") + dd`);
  }

  async isAt(heading: string) {
    expect({ heading: await this.texts('h1'), url: this.page.url() }).toMatchObject({ heading: [heading] });
    await this.onPage?.(this.page);
  }

  async begin(site: string) {
    await this.open(site, 'Before you start');
    await this.answer({ Yes: true }, 'Your application');
  }

  /** From the task list, does every task that is needed, and goes to the review. */
  async fillIn(email: string) {
    await this.follow('Your organisation', 'Your organisation');
    await this.answer({ 'Name of the organisation': 'Yard', day: '1', month: '4', year: '2019' }, 'Your legal form');
    await this.answer({ 'A community group': true }, 'How to reach you');
    await this.answer({ 'Email address': email }, 'Your application');
    await this.follow('Trustees', 'Trustees');
    await this.addTrustee('First Trustee', 'Add a trustee');
    await this.addTrustee('Second Trustee');
    await this.press('Continue', 'Your application');
    await this.describeProject('900');
    await this.press('Check your answers', 'Check your answers');
  }

  async addTrustee(name: string, button = 'Add another trustee') {
    await this.press(button, 'About the trustee');
    await this.answer({ 'Full name': name, No: true }, 'Roles in other organisations');
    await this.press('Continue', 'Trustees');
  }

  async describeProject(amount: string) {
    await this.follow('Your project', 'Your project');
    await this.answer(
      { 'Name of the project': 'Platform orchard', 'What will you do?': 'Plant twelve trees.\nWater them.' },
      'Who it is for',
    );
    await this.answer({ Children: true, 'Older people': true }, 'Your application');
    await this.follow('How much you need', 'How much you need');
    await this.answer({ 'Amount in pounds': amount }, 'Your application');
  }

  submit(heading: string) {
    return this.answer({ 'These answers are true, as far as I know': true }, heading, 'Submit');
  }

  private async navigate(act: () => Promise<void>, heading: string) {
    const [response] = await Promise.all([this.page.waitForNavigation(), act()]);
    await this.isAt(heading);
    return response?.status();
  }
}
