import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { PGlite } from '@electric-sql/pglite';
import { serve } from '@hono/node-server';
import { jest } from '@jest/globals';
import type { BrowserContext } from 'playwright-core';
import { createApp } from '../../examples/forms/app.js';
import { gate } from '../support/promises.js';
import { eventually, useChromium } from './chromium.js';
import { Applicant, PDF } from './forms-applicant.js';
import { auditor } from './forms-audit.js';

let database: PGlite;
let server: Server;
let site: string;
/** How many posts have come in, and how often the funder was given an application. */
const counts = { posts: 0, submits: 0 };
let funderIsReady: Promise<void> | undefined;
/** The statements that begin with this fail. */
let failing: string | undefined;

const { newProfile, complaints } = useChromium();

beforeAll(async () => {
  database = new PGlite();
  const app = await createApp({
    async query(text, values) {
      if (failing && text.startsWith(failing)) throw new Error('The database is down.');
      if (text.startsWith('insert into grant_applications')) {
        counts.submits++;
        await funderIsReady;
      }
      return database.query(text, values);
    },
  });
  server = serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1', overrideGlobalObjects: false }) as Server;
  server.on('request', ({ method }) => (counts.posts += Number(method === 'POST')));
  await once(server, 'listening');
  site = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});

afterAll(async () => {
  server.close();
  server.closeAllConnections();
  await database.close();
});

beforeEach(async () => {
  await database.query('delete from grant_applications');
  counts.submits = 0;
  failing = undefined;
});

const received = async () =>
  (await database.query<any>('select application from grant_applications')).rows.map((row) =>
    JSON.parse(row.application),
  );

const withoutScripts = () => newProfile({ javaScriptEnabled: false });
const newTab = async (profile: BrowserContext) => new Applicant(await profile.newPage());

async function atReview(profile: BrowserContext, email = 'yard@example.org') {
  const user = await newTab(profile);
  await user.begin(site);
  await user.fillIn(email);
  return user;
}

describe('the forms example, with JavaScript off', () => {
  // Chromium logs each page that comes with a 4xx or a 500. The tests assert those statuses.
  afterEach(() => {
    complaints.push(...complaints.splice(0).filter((text) => !/status of (4\d\d|500)/.test(text)));
  });

  it('takes a whole application with mistakes, and no page has an axe violation or scrolls sideways', async () => {
    const user = new Applicant(await (await withoutScripts()).newPage(), await auditor(await newProfile()));
    const { page } = user;

    expect(await user.open(`${site}/apply/nowhere`, 'Page not found')).toBe(404);
    await user.follow('Go to your application', 'Before you start');
    expect(await user.answer({}, 'Before you start')).toBe(422);
    await user.answer({ No: true }, 'You cannot apply for this grant');
    await user.follow('go back and change it', 'Before you start');
    await user.answer({ Yes: true }, 'Your application');
    await user.press('Check your answers', 'Your application');
    expect(await user.problems()).toHaveLength(4);
    expect(await page.getByRole('link', { name: 'How much you need' }).count()).toBe(0);

    await user.follow('Finish “Your organisation”.', 'Your organisation');
    const name = '<b>Yard</b> & "Sons"';
    await user.answer({ 'Name of the organisation': name, day: '31', month: '2', year: '2019' }, 'Your organisation');
    await page.getByRole('link', { name: 'Enter a real day, month and year.' }).click();
    expect(await page.locator('input:focus').inputValue()).toBe('31');
    await user.answer({ month: '3' }, 'Your legal form');
    expect(await user.input('Charity number').isVisible()).toBe(false);
    await user.answer({ 'A registered charity': true }, 'Your legal form');
    expect(await user.problems()).toEqual(['Enter a charity number of 6 or 7 digits.']);
    await user.answer({ 'Charity number': '1234567' }, 'How to reach you');
    await user.answer({ 'Email address': 'Yard@example.org' }, 'Your application');

    await user.follow('Trustees', 'Trustees');
    await user.press('Continue', 'Trustees');
    expect(await user.problems()).toEqual(['Add at least two trustees.']);
    await user.press('Add a trustee', 'About the trustee');
    await user.answer({ 'Full name': 'First Trustee', Yes: true }, 'The trustee’s pay');
    await user.answer({ 'What do you pay them for?': 'Bookkeeping' }, 'Roles in other organisations');
    await user.press('Add a role', 'About the role');
    await user.answer(
      { 'Other organisation': 'Seeds', 'Their role there': 'Director' },
      'Roles in other organisations',
    );
    await user.press('Continue', 'Trustees');
    await user.addTrustee('A mistake');
    await user.addTrustee('Second Trustee');
    await user.follow('Remove A mistake', 'Remove “A mistake”?');
    await user.follow('No, keep it', 'Trustees');
    await user.follow('Remove A mistake', 'Remove “A mistake”?');
    await user.press('Yes, remove', 'Trustees');
    expect(page.url()).not.toContain('remove');
    await user.press('Continue', 'Your application');

    await user.describeProject('12000');
    await user.follow('Your accounts', 'Your accounts');
    await user.input('Latest annual accounts').setInputFiles({ ...PDF, buffer: Buffer.from('No PDF') });
    await user.answer({}, 'Your accounts');
    expect(await user.problems()).toEqual(['Choose a PDF file.']);
    await user.input('Latest annual accounts').setInputFiles(PDF);
    await user.answer({}, 'Your application');
    await user.press('Check your answers', 'Check your answers');
    expect(await user.reviewed('Name of the organisation')).toEqual([name]);
    expect(await user.reviewed('When was it founded?')).toEqual(['31 March 2019']);

    await user.follow('Change Latest annual accounts', 'Your accounts');
    await user.answer({}, 'Check your answers');
    await user.follow('Add A referee', 'A referee');
    await user.answer(
      { 'Referee’s name': 'Referee', 'Referee’s email address': 'r@example.org' },
      'Check your answers',
    );
    await user.follow('Change Their role there (Seeds)', 'About the role');
    await user.answer({ 'Their role there': 'Chair' }, 'Check your answers');
    await user.press('Submit', 'Check your answers');
    await user.submit('Application sent');
    expect(await user.texts('.receipt strong')).toEqual([expect.stringMatching(/^G-\d+$/)]);

    const { rows } = await database.query<any>('select id, content from grant_uploads');
    expect(rows.map(({ content }) => Buffer.from(content).toString())).toEqual([PDF.buffer.toString()]);
    expect(await received()).toEqual([
      {
        isNonProfit: true,
        organisation: { name, founded: '2019-03-31', kind: 'charity', charityNumber: '1234567' },
        email: 'yard@example.org',
        trustees: [
          {
            name: 'First Trustee',
            isPaid: true,
            paidFor: 'Bookkeeping',
            interests: [{ organisation: 'Seeds', role: 'Chair' }],
          },
          { name: 'Second Trustee', isPaid: false, paidFor: '', interests: [] },
        ],
        project: {
          title: 'Platform orchard',
          summary: 'Plant twelve trees.\nWater them.',
          helps: ['children', 'older-people'],
        },
        amount: 12_000,
        accounts: { id: rows[0].id, name: 'accounts.pdf', bytes: PDF.buffer.length },
        referee: { name: 'Referee', email: 'r@example.org' },
        declared: true,
      },
    ]);
    await user.press('Start another application', 'Before you start');
  }, 300_000);

  it('answers the old page when the user goes Back and posts again, and submits nothing', async () => {
    const user = await atReview(await withoutScripts());
    await user.page.goBack();
    await user.page.goBack();
    await user.isAt('How much you need');
    await user.answer({ 'Amount in pounds': '700' }, 'Your application');
    expect(counts.submits).toBe(0);

    await user.press('Check your answers', 'Check your answers');
    await user.submit('Application sent');
    await user.page.goBack();
    await user.isAt('Application sent');
    expect(await received()).toMatchObject([{ amount: 700 }]);
  });

  it('keeps no trustee who was added by mistake, and none twice after Back', async () => {
    const user = await newTab(await withoutScripts());
    await user.begin(site);
    await user.follow('Trustees', 'Trustees');
    await user.press('Add a trustee', 'About the trustee');
    await user.page.goBack();
    await user.isAt('Trustees');
    expect(await user.texts('.parts li')).toEqual([]);

    await user.addTrustee('Frist', 'Add a trustee');
    await user.page.goBack();
    await user.page.goBack();
    await user.answer({ 'Full name': 'First' }, 'Roles in other organisations');
    await user.press('Continue', 'Trustees');
    expect(await user.texts('.parts li > :first-child')).toEqual(['First']);
  });

  it('keeps the good answer when a Change is invalid and then given up', async () => {
    const user = await atReview(await withoutScripts());
    const review = user.page.url();
    await user.follow('Change Amount in pounds', 'How much you need');
    expect(await user.answer({ 'Amount in pounds': 'lots' }, 'How much you need')).toBe(422);
    expect(await user.input('Amount in pounds').inputValue()).toBe('lots');
    await user.open(review, 'Check your answers');
    expect(await user.reviewed('Amount in pounds')).toEqual(['£900']);
  });

  it('lets two tabs work on two trustees, and refuses to submit a review that another tab has outdated', async () => {
    const profile = await withoutScripts();
    const one = await atReview(profile);
    const two = await newTab(profile);
    await two.open(one.page.url(), 'Check your answers');
    await one.follow('Change Full name (First Trustee)', 'About the trustee');
    await two.follow('Change Full name (Second Trustee)', 'About the trustee');
    await one.answer({ 'Full name': 'From one' }, 'Check your answers');
    await two.answer({ 'Full name': 'From two' }, 'Check your answers');

    expect(await one.submit('Check your answers')).toBe(409);
    expect(await one.problems()).toHaveLength(1);
    expect(await one.reviewed('Full name')).toEqual(['From one', 'From two']);
    expect(counts.submits).toBe(0);
    await one.submit('Application sent');
    await two.submit('Application sent');
    expect(counts.submits).toBe(1);
  });

  it('explains a stale review, a failure and too large a file, on pages with no axe violation', async () => {
    const logged = jest.spyOn(console, 'error').mockImplementation(() => {});
    const profile = await withoutScripts();
    const audit = await auditor(await newProfile());
    const user = new Applicant((await atReview(profile)).page, audit);
    const other = await newTab(profile);
    await other.open(user.page.url(), 'Check your answers');
    await other.follow('Change Amount in pounds', 'How much you need');
    await other.answer({ 'Amount in pounds': '12000' }, 'Your application');
    await other.follow('Your accounts', 'Your accounts');

    const uploader = new Applicant(other.page, audit);
    await other.input('Latest annual accounts').setInputFiles({ ...PDF, buffer: Buffer.alloc(11 * 1024 * 1024) });
    expect(await uploader.answer({}, 'That was too large to send')).toBe(413);
    await other.page.goBack();
    await other.input('Latest annual accounts').setInputFiles(PDF);
    await other.answer({}, 'Your application');
    await other.press('Check your answers', 'Check your answers');

    expect(await user.submit('Check your answers')).toBe(409);
    expect(await user.problems()).toEqual([expect.stringContaining('Your answers have changed')]);
    failing = 'insert into grant_applications';
    expect(await user.submit('Check your answers')).toBe(500);
    expect(await user.problems()).toEqual([expect.stringContaining('Something went wrong')]);
    failing = 'select';
    expect(await user.submit('Something went wrong on our side')).toBe(500);
    expect(logged.mock.calls.map(String)).toEqual(Array(2).fill(expect.stringContaining('The database is down.')));
    logged.mockRestore();

    failing = undefined;
    await other.open(other.page.url(), 'Check your answers');
    await other.submit('Application sent');
    expect(await received()).toMatchObject([{ amount: 12_000 }]);
  }, 300_000);

  it('submits once for a double click on Submit, and shows the receipt', async () => {
    const user = await atReview(await withoutScripts());
    const { page } = user;
    await user.input('These answers are true, as far as I know').check();
    const button = page.getByRole('button', { name: 'Submit' });
    await button.scrollIntoViewIfNeeded();
    const { x, y } = (await button.boundingBox())!;

    // The funder is held up, so that the second click surely comes while the first is in hand.
    const funder = gate();
    funderIsReady = funder.promise;
    counts.posts = 0;
    try {
      await page.mouse.click(x + 5, y + 5);
      await eventually(() => expect(counts).toEqual({ posts: 1, submits: 1 }));
      await page.mouse.click(x + 5, y + 5);
      await eventually(() => expect(counts.posts).toBe(2));
    } finally {
      funder.open();
    }
    await page.waitForURL(/receipt/);
    await user.isAt('Application sent');
    expect(counts.submits).toBe(1);
  });

  it('opens a deep link if the user may be there, and leads to the right page if not', async () => {
    const user = await atReview(await withoutScripts());
    await user.follow('Change Full name (Second Trustee)', 'About the trustee');
    const { origin, pathname } = new URL(user.page.url());
    const link = origin + pathname;

    const later = await newTab(user.page.context());
    await later.open(link, 'About the trustee');
    expect(await later.input('Full name').inputValue()).toBe('Second Trustee');
    await later.follow('Back', 'Trustees');
    await later.follow('Remove Second Trustee', 'Remove “Second Trustee”?');
    await later.press('Yes, remove', 'Trustees');
    await later.open(link, 'Your application');
    await later.open(`${site}/apply/check-answers`, 'Your application');

    const stranger = await newTab(await withoutScripts());
    await stranger.open(link, 'Before you start');
    await stranger.begin(site);
    await stranger.open(`${site}/apply/amount`, 'Your application');
  });

  it('links the funder’s issue to its input on an earlier page, and then returns to the review', async () => {
    await (await atReview(await withoutScripts())).submit('Application sent');
    const { page } = await atReview(await withoutScripts());
    const user = new Applicant(page, await auditor(await newProfile()));
    const issue = 'We already have an application from this email address.';
    expect(await user.submit('Check your answers')).toBe(422);
    await user.follow(issue, 'How to reach you');
    expect(await user.problems()).toEqual([issue]);
    await user.answer({ 'Email address': 'other@example.org' }, 'Check your answers');
    await user.submit('Application sent');
    expect(await received()).toHaveLength(2);
  });
});
