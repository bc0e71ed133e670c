import { jest } from '@jest/globals';
import { IssuesError } from 'stateyard';
import { MemoryStore, withMachine } from 'stateyard/store';
import { z } from 'zod';
import { gate, settled, throwing } from '../support/promises.js';
import { define, required, shop } from '../wizard/build.js';
import { site, TO_REVIEW } from './site.js';

function shopSite(submit: (context: any) => unknown = () => {}, options = {}) {
  const sent: any[] = [];
  const make = shop((context) => (sent.push({ ...context.switches }), submit(context)));
  return { sent, make, ...site(make, options) };
}

/** Name → Code → Review → (Send). `rules.refuses` makes the code invalid from then on. */
function checked(rules: { refuses?: boolean; throws?: unknown }, sent: unknown[] = []) {
  return define(
    {
      Name: (s, to) => (s.asks('name'), s.linkTo(to.Code)),
      Code: (s, to) => {
        s.asks('code');
        s.onValidate = () => {
          if (rules.throws) throw rules.throws;
          return rules.refuses ? [{ field: 'code', message: 'expired' }] : [];
        };
        s.linkTo(to.Review);
      },
      Review: (s, to) => (s.asks('note'), s.linkTo(to.Send)),
      Send: (s) => (s.onRun = ({ switches }: any) => void sent.push({ ...switches })),
    },
    { name: '', code: '', note: '' },
  );
}

describe('a POST', () => {
  it('stores a valid page, and leads to the next', async () => {
    const { fill, answers } = shopSite();
    expect(await (await fill()).post({ name: 'Ada' })).toMatchObject({ status: 303, location: '/apply/Method' });
    expect(await answers()).toMatchObject({ name: 'Ada' });
  });

  it('takes only the fields that its step asks for', async () => {
    const { fill, sent } = shopSite();
    await fill({ name: 'Ada', store: 'x', admin: 'true' }, { method: 'post' }, { address: 'A' }, { name: 'Eve' });
    expect(sent).toEqual([{ name: 'Ada', method: 'post', address: 'A', store: '' }]);
  });

  it('answers the page that it came from, and submits nothing', async () => {
    const { fill, sent, answers } = shopSite();
    const name = await fill();
    await fill(...TO_REVIEW);
    expect((await name.post({ name: 'Bo' })).location).toBe('/apply/Method');
    expect([sent, (await answers()).name]).toEqual([[], 'Bo']);
  });

  it('does nothing for a step out of reach, and redirects as a GET would', async () => {
    const { fill, post, stored } = shopSite();
    expect((await post('/apply/Review')).location).toBe('/apply/Name');
    expect(await stored()).toBeUndefined();
    await fill({ name: 'Ada' }, { method: 'post' });
    const before = await stored();
    for (const path of ['', '/Store', '/Review', '/Submit', '/Done'])
      expect((await post(`/apply${path}`, { store: 'x', address: 'x' })).location).toBe('/apply/Address');
    expect(await stored()).toEqual(before);
  });

  it('draws an invalid page again with what was typed, and keeps the stored answer and its progress', async () => {
    const { fill, get, stored } = shopSite();
    const review = await fill(...TO_REVIEW);
    const before = (await stored())!.snapshot;
    const refused = await (await review.link('Name', { edit: true })).post({ name: '' });
    expect(refused).toMatchObject({ status: 422, at: 'Name', messages: ['name is needed'] });
    expect([refused.view.inputs.name, refused.page.status, refused.page.form!.get('name')]).toEqual(['', 422, '']);
    expect((await stored())!.snapshot).toEqual(before);
    expect((await get('/apply/Name')).view.inputs.name).toBe('Ada');
    expect((await review.submit()).at).toBe('Done');
  });

  it('leaves no draft after an invalid first page', async () => {
    const { fill, stored } = shopSite();
    expect([(await (await fill()).post()).status, await stored()]).toEqual([422, undefined]);
  });

  it('gives a 422 with the reasons when no link leads on', async () => {
    const { fill, answers } = shopSite();
    const refused = await (await fill({ name: 'Ada' })).post({ method: 'pigeon' });
    expect(refused).toMatchObject({ status: 422, messages: ['choose post', 'or choose pickup'] });
    expect((await answers()).method).toBe('');
  });

  it('gives a 500 with what was typed when validation throws, and tells onError', async () => {
    const rules = { throws: new Error('down') };
    const { fill, answers, errors } = site(checked(rules));
    const failed = await (await fill({})).post({ code: '7' });
    expect(failed).toMatchObject({ status: 500, view: { error: rules.throws, inputs: { code: '7' } } });
    expect([errors, (await answers()).code]).toEqual([[rules.throws], '']);
  });

  it('gives its own page back, with what was typed, when a step on the way to it fails', async () => {
    const [rules, sent] = [{} as { throws?: unknown }, []];
    const { fill, get, stored } = site(checked(rules, sent));
    const review = await fill({ name: 'Ada' }, { code: '1' });
    await (await get('/apply/Name')).post({ name: 'Ada' });
    const before = (await stored())!.snapshot;
    rules.throws = new Error('down');
    const failed = await review.post({ note: 'long' });
    expect(failed).toMatchObject({
      status: 500,
      at: 'Review',
      view: { error: rules.throws, inputs: { note: 'long' } },
    });
    expect((await stored())!.snapshot).toEqual(before);
    rules.throws = undefined;
    await failed.submit({ note: 'long' });
    expect(sent).toEqual([{ name: 'Ada', code: '1', note: 'long' }]);
  });

  it('shows the input again, and transforms it once however often it is posted', async () => {
    const make = define(
      {
        A: (s, to) => (
          s.asks('pounds'),
          (s.schema = z.object({ pounds: z.number().transform((n) => n * 100) })),
          s.linkTo(to.B)
        ),
        B: () => {},
      },
      { pounds: 0 },
    );
    const { fill, get, answers } = site(make);
    await fill({ pounds: '2' });
    for (const typed of [2, 200, 3]) {
      await (await get('/apply/A')).post({ pounds: `${typed}` });
      expect([(await get('/apply/A')).view.inputs.pounds, (await answers()).pounds]).toEqual([typed, typed * 100]);
    }
  });

  it('follows an auto link that its answers set off', async () => {
    const make = define(
      { A: (s, to) => (s.asks('a'), s.linkTo(to.B), s.linkTo(to.C, (a: any) => a.a === 'go').auto()), B() {}, C() {} },
      { a: '' },
    );
    expect(await site(make).fill({ a: 'go' })).toMatchObject({ at: 'C', view: { status: 'active' } });
  });

  it('stores nothing if render throws', async () => {
    const { store, fill, answers } = shopSite();
    await fill({ name: 'Ada' });
    const broken = site(shop(), { store, render: throwing(new Error('template')) });
    await expect(broken.post('/apply/Name', { name: '' })).rejects.toThrow('template');
    expect((await answers()).name).toBe('Ada');
  });
});

describe('a Change link', () => {
  it('leads back to the page that it was on, through a 422 and new steps', async () => {
    const review = await shopSite().fill(...TO_REVIEW);
    const refused = await (await review.link('Method', { edit: true })).post({ method: '' });
    const store = await refused.submit({ method: 'pickup' });
    expect([store.at, store.page.backUrl]).toEqual(['Store', '/apply/Method?_sy.edit=Review']);
    expect((await store.post({ store: 'North' })).location).toBe('/apply/Review');
  });

  it('goes by the URL, so that tabs do not disturb each other', async () => {
    const { fill, get } = shopSite();
    const review = await fill(...TO_REVIEW);
    const [changing, plain] = [await review.link('Name', { edit: true }), await get('/apply/Name')];
    expect((await plain.post({ name: 'Bo' })).location).toBe('/apply/Method');
    expect((await changing.post({ name: 'Cy' })).location).toBe('/apply/Review');
    await (await review.link('Method', { edit: true })).post({ method: 'pickup' });
    expect((await get('/apply/Store')).page.action).toBe('/apply/Store');
  });

  it('keeps the first origin, and ends at a plain link to another step', async () => {
    const { page } = await (await shopSite().fill(...TO_REVIEW)).link('Method', { edit: true });
    expect([page.urlOf('Name', { edit: true }), page.urlOf('Name')]).toEqual([
      '/apply/Name?_sy.edit=Review',
      '/apply/Name',
    ]);
  });

  it('stores the change, and stops with the issues at a step on the way that no longer passes', async () => {
    const rules = { refuses: false };
    const { fill, answers } = site(checked(rules));
    const review = await fill({ name: 'Ada' }, { code: '1' });
    rules.refuses = true;
    const code = await (await review.link('Name', { edit: true })).submit({ name: 'Bo' });
    expect([code.at, code.messages, (await answers()).name]).toEqual(['Code', ['expired'], 'Bo']);
    rules.refuses = false;
    expect((await code.submit({ code: '2' })).at).toBe('Review');
  });

  it('stores the change, and shows the failure of a step on the way', async () => {
    const rules: { throws?: unknown } = {};
    const { fill, answers } = site(checked(rules));
    const review = await fill({ name: 'Ada' }, { code: '1' });
    rules.throws = new Error('down');
    const failed = await (await review.link('Name', { edit: true })).post({ name: 'Bo' });
    expect([failed.status, failed.at, failed.page.form, (await answers()).name]).toEqual([
      500,
      'Code',
      undefined,
      'Bo',
    ]);
  });

  it.each(['Done', 'Submit', 'Nothing', '//evil.test'])('submits nothing with the forged origin %s', async (edit) => {
    const { fill, post, sent } = shopSite();
    await fill(...TO_REVIEW);
    const { location } = await post(`/apply/Name?_sy.edit=${edit}`, { name: 'Bo' });
    expect([location, sent]).toEqual([expect.stringMatching(/^\/apply\/(Review|Method)/), []]);
  });
});

describe('a submit', () => {
  it('is rechecked, and leads to a step that no longer validates, with its issues', async () => {
    const [rules, sent] = [{ refuses: false }, []];
    const { fill, get, answers } = site(checked(rules, sent));
    const review = await fill({ name: 'Ada' }, { code: '1' });
    rules.refuses = true;
    expect(await review.submit({ note: 'soon' })).toMatchObject({ at: 'Code', messages: ['expired'] });
    expect([(await get('/apply/Code')).messages, (await answers()).note, sent]).toEqual([['expired'], 'soon', []]);
  });

  it('asks a step that a deploy has added', async () => {
    const { store, fill } = site(define({ A: (s, to) => s.linkTo(to.Review), Review() {} }));
    const review = await fill({});
    const next = site(define({ A: (s, to) => s.linkTo(to.B), B: (s, to) => s.linkTo(to.Review), Review() {} }), {
      store,
    });
    expect((await next.post('/apply/Review', review.page.hidden)).location).toBe('/apply/B');
  });

  it('is a 409 with the fresh page and what was typed, if the answers have changed since it was drawn', async () => {
    const sent: unknown[] = [];
    const { fill, get, answers } = site(checked({}, sent));
    const review = await fill({ name: 'Ada' }, { code: '1' });
    await (await get('/apply/Name')).post({ name: 'Bo' });
    const stale = await review.post({ note: 'soon' });
    expect(stale).toMatchObject({ status: 409, at: 'Review', view: { inputs: { name: 'Bo', note: 'soon' } } });
    expect([stale.view.issues, (await answers()).note, sent]).toEqual([
      [expect.objectContaining({ code: 'stale' })],
      '',
      [],
    ]);
    await stale.submit({ note: 'soon' });
    expect(sent).toEqual([{ name: 'Bo', code: '1', note: 'soon' }]);
  });

  it('is not stale after a page was posted again unchanged', async () => {
    const { fill, get } = shopSite();
    const review = await fill(...TO_REVIEW);
    await (await get('/apply/Name')).post({ name: 'Ada' });
    expect((await review.submit()).at).toBe('Done');
  });

  it("is stale after the application's own change", async () => {
    const { fill, store, make } = shopSite();
    const review = await fill(...TO_REVIEW);
    await withMachine(store, 'ada', make, (wizard: any) => wizard.setAnswers({ store: 'North' }));
    expect((await review.post()).status).toBe(409);
  });

  it('is not stale for what onActivate writes anew each time', async () => {
    let loads = 0;
    const onActivate = ({ switches }: any) => (switches.quote = ++loads);
    const make = define(
      { A: (s, to) => s.linkTo(to.Review), Review: (s) => (s.onActivate = onActivate) },
      { quote: 0 },
    );
    expect((await site(make).fill({}, {})).view.status).toBe('complete');
  });

  it('compares nothing if there is no draft', async () => {
    const { post, get } = site(define({ Only: (s) => s.asks('a') }, { a: '' }));
    expect((await post('/apply/Only', { a: '1' })).location).toBe('/apply/Only');
    expect((await get('/apply/Only')).view).toMatchObject({ status: 'complete', answers: { a: '1' } });
  });

  it('gives two drafts with the same answers different hidden inputs, so that these tell nothing', async () => {
    const [one, two] = [await shopSite().fill(...TO_REVIEW), await shopSite().fill(...TO_REVIEW)];
    expect(Object.values(one.page.hidden).filter((value) => Object.values(two.page.hidden).includes(value))).toEqual(
      [],
    );
  });

  it('runs once for a double click, and both clicks get the same redirect', async () => {
    const work = gate();
    const { fill, sent } = shopSite(() => work.promise);
    const review = await fill(...TO_REVIEW);
    const clicks = [review.post(), review.post(), review.post()];
    while (!sent.length) await settled();
    work.open();
    expect((await Promise.all(clicks)).map(({ location }) => location)).toEqual(Array(3).fill('/apply/Done'));
    expect(sent).toHaveLength(1);
  });

  it('runs once for a double click whose work fails, and again only from the page that told of it', async () => {
    const work = gate();
    const { fill, sent } = shopSite(() => (sent.length === 1 ? work.promise : undefined));
    const review = await fill(...TO_REVIEW);
    const clicks = [review.post(), review.post()];
    while (!sent.length) await settled();
    await new Promise((resolve) => setTimeout(resolve, 20));
    work.fail(new Error('timeout'));
    expect([(await Promise.all(clicks)).map(({ status }) => status), sent.length]).toEqual([[500, 500], 1]);
    const late = await review.post();
    expect([late.status, late.at, late.view.error, sent.length]).toMatchObject([
      500,
      'Review',
      { code: 'INTERRUPTED' },
      1,
    ]);
    expect([(await late.submit()).at, sent.length]).toEqual(['Done', 2]);
  });

  it('runs once for a double click whose work is refused, and both clicks are told why', async () => {
    const issues = [
      { message: 'declined', code: 'card' },
      { field: 'name', message: 'taken' },
    ];
    const { fill, sent } = shopSite(throwing(new IssuesError(issues)));
    const review = await fill(...TO_REVIEW);
    for (const reply of [...(await Promise.all([review.post(), review.post()])), await review.post()])
      expect([reply.status, reply.at, reply.view.issues]).toEqual([422, 'Review', issues]);
    expect(sent).toHaveLength(1);
  });

  it('keeps no issue about an omitted field for a second click', async () => {
    const send = jest.fn(throwing(new IssuesError([{ field: 'card', message: '4111 was declined' }])));
    const make = define(
      { Pay: (s, to) => (s.asks('card'), s.linkTo(to.Send)), Send: (s) => (s.onRun = send) },
      { card: '' },
    );
    const { fill, stored } = site(make, { omit: ['card'] });
    const pay = await fill();
    expect([(await pay.post({ card: '4111' })).status, (await pay.post({ card: '4111' })).status]).toEqual([422, 500]);
    expect(JSON.stringify(await stored())).not.toContain('declined');
    expect(send).toHaveBeenCalledTimes(1);
  });

  it('is not repeated when the page after it has failed', async () => {
    const charge = jest.fn();
    const make = define({
      Pay: (s, to) => s.linkTo(to.Charge),
      Charge: (s, to) => ((s.onRun = charge), s.linkTo(to.Extras)),
      Extras: (s) => (s.onEnter = throwing(new Error('down'))),
    });
    const pay = await site(make).fill();
    for (let i = 0; i < 2; i++) expect(await pay.post()).toMatchObject({ status: 500, at: 'Extras' });
    expect(charge).toHaveBeenCalledTimes(1);
  });

  it('runs once for a double click on a store whose own withMachine knows no leases', async () => {
    const store = Object.assign(new MemoryStore(), {
      async withMachine(id: string, create: any, command: any): Promise<unknown> {
        const [machine, row] = [create(), await store.load(id)];
        if (row) await machine.restore(row.snapshot);
        const result = await command(machine, { restored: !!row });
        if (row) await store.save(id, machine.snapshot(), row.revision);
        return result;
      },
    });
    const work = gate();
    const { fill, sent } = shopSite(() => work.promise, { store });
    const review = await fill(...TO_REVIEW);
    const first = review.post();
    while (!sent.length) await settled();
    const clicks = Promise.all([first, review.post()]);
    await new Promise((resolve) => setTimeout(resolve, 20));
    work.open();
    expect([(await clicks).map(({ location }) => location), sent.length]).toEqual([Array(2).fill('/apply/Done'), 1]);
  });

  it('does nothing once the wizard is complete', async () => {
    const { fill, post, stored, sent } = shopSite();
    const review = await fill(...TO_REVIEW);
    await review.post();
    const before = await stored();
    for (const name of ['Name', 'Review', 'Done'])
      expect((await post(`/apply/${name}`, { name: 'Eve' })).location).toBe('/apply/Done');
    expect([await stored(), sent.length]).toEqual([before, 1]);
  });

  it("is a 422 for an IssuesError, whose issue stays on its field's page", async () => {
    const { fill, get, errors } = shopSite(throwing(new IssuesError([{ field: 'name', message: 'taken' }])));
    const refused = await (await fill(...TO_REVIEW)).post();
    expect([refused.status, refused.at, refused.messages, errors]).toEqual([422, 'Review', ['taken'], []]);
    expect((await get('/apply/Name')).messages).toEqual(['taken']);
  });

  it('keeps what came before work that failed, and is not stale for that', async () => {
    const fails = [new IssuesError([{ message: 'declined' }]), new Error('down')];
    const make = define(
      {
        A: (s, to) => s.linkTo(to.Pay),
        Pay: (s, to) => (s.asks('card'), s.linkTo(to.Send)),
        Send: (s) => (s.onRun = () => (fails.length ? Promise.reject(fails.shift()) : undefined)),
      },
      { card: '' },
    );
    const { fill, answers } = site(make);
    const pay = await fill({});
    const refused = await pay.post({ card: '1' });
    expect([refused.status, (await answers()).card]).toEqual([422, '1']);
    const failed = await refused.post({ card: '1' });
    expect(failed.status).toBe(500);
    expect((await failed.submit({ card: '2' })).view.status).toBe('complete');
  });

  it('gives an omitted field to the work, and stores no trace of it', async () => {
    const sent: unknown[] = [];
    const { fill, stored } = site(checked({}, sent), { omit: ['note'] });
    await fill({ name: 'Ada' }, { code: '1' }, { note: 'secret' });
    expect(sent).toEqual([{ name: 'Ada', code: '1', note: 'secret' }]);
    expect(JSON.stringify(await stored())).not.toContain('secret');
  });
});

describe('two posts for one id', () => {
  it('take turns, so that each is validated once and neither is lost', async () => {
    const log: string[] = [];
    const slow = (field: string, next?: string) => (s: any, to: any) => {
      s.asks(field);
      s.onValidate = async (context: any) => (
        log.push(context.switches[field]),
        await settled(),
        required(field)(context)
      );
      if (next) s.linkTo(to[next]);
    };
    const { fill, get, answers } = site(
      define({ A: slow('a', 'B'), B: slow('b', 'C'), C: slow('c') }, { a: '', b: '', c: '' }),
    );
    await fill({ a: 'a' }, { b: 'b' });
    const [a, b] = [await get('/apply/A'), await get('/apply/B')];
    log.length = 0;
    await Promise.all([a.post({ a: 'A' }), b.post({ b: 'B' })]);
    expect([await answers(), log.sort()]).toEqual([{ a: 'A', b: 'B', c: '' }, ['A', 'B']]);
  });

  it('write nothing for a repeat, but take the same drawing with other answers', async () => {
    const { fill, stored, answers } = shopSite();
    const name = await fill();
    await name.post({ name: 'Ada' });
    const before = await stored();
    expect([(await name.post({ name: 'Ada' })).location, await stored()]).toEqual(['/apply/Method', before]);
    await name.post({ name: 'Bo' });
    await name.post({ name: 'Ada' });
    expect((await answers()).name).toBe('Ada');
  });
});

describe('work that was interrupted', () => {
  /** A site whose store holds what a process left when it died during the submit. */
  async function afterCrash() {
    const work = gate();
    const dying = shopSite(() => work.promise, { leaseMilliseconds: 60 });
    const review = await dying.fill(...TO_REVIEW);
    const posting = review.post();
    while (!dying.sent.length) await settled();
    const store = new MemoryStore();
    await store.save('ada', (await dying.stored())!.snapshot, undefined);
    work.open();
    await posting;
    return { ...shopSite(undefined, { store }), hidden: review.page.hidden };
  }

  it('is a 500 for the first request that finds it, even a GET, and a 404 does not use that up', async () => {
    const { get, errors } = await afterCrash();
    expect((await get('/apply/favicon.ico')).status).toBe(404);
    expect(await get('/apply/Name')).toMatchObject({
      status: 500,
      at: 'Review',
      view: { error: { code: 'INTERRUPTED' } },
    });
    expect([(await get('/apply/Review')).status, errors.length]).toEqual([200, 1]);
  });

  it('is not repeated by a reload of the post, after a GET has found it', async () => {
    const { get, post, hidden, sent } = await afterCrash();
    await get('/apply');
    expect([(await post('/apply/Review', hidden)).status, sent]).toEqual([500, []]);
  });

  it('is not repeated by the posts that waited for it, but by one from the page that told of it', async () => {
    const { post, hidden, sent } = await afterCrash();
    const replies = await Promise.all([1, 2, 3].map(() => post('/apply/Review', hidden)));
    expect([replies.map(({ status }) => status), sent]).toEqual([[500, 500, 500], []]);
    expect([(await replies[0]!.submit()).at, sent.length]).toEqual(['Done', 1]);
  });
});
