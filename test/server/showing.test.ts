import { ManualClock } from 'stateyard/testing';
import { define, shop } from '../wizard/build.js';
import { site, TO_REVIEW } from './site.js';

/** A → B → C → D, whose hooks and actions all write to `log`. */
function logged(log: string[], more: Record<string, (step: any, to: any) => unknown> = {}) {
  const names = ['A', 'B', 'C', 'D'];
  const bodies = names.map((name, place) => [
    name,
    (s: any, to: any) => {
      s.asks(name.toLowerCase());
      for (const hook of ['onEnter', 'onLeave', 'onActivate', 'onValidate'])
        s[hook] = () => void log.push(`${name} ${hook}`);
      more[name]?.(s, to);
      if (place < 3) s.linkTo(to[names[place + 1]!]).do(() => void log.push(`${name} action`));
    },
  ]);
  return define(Object.fromEntries(bodies), { a: '', b: '', c: '', d: '', loaded: 0 });
}

describe('a GET', () => {
  it.each(['/apply', '/apply/'])('leads from %s to the first step, and stores nothing', async (path) => {
    const { get, stored } = site(shop());
    expect(await get(path)).toMatchObject({ status: 303, location: '/apply/Name' });
    expect(await get('/apply/Name')).toMatchObject({ status: 200, at: 'Name' });
    expect(await stored()).toBeUndefined();
  });

  it('shows any step in reach, with its own position and way back, and stores nothing', async () => {
    const { get, fill, stored } = site(shop());
    await fill(...TO_REVIEW);
    const before = await stored();
    const { view, page } = await get('/apply/Method');
    expect([view.step!.stateName, view.position, page.backUrl]).toEqual(['Method', 2, '/apply/Name']);
    expect(view.steps.map(({ status }) => status)).toEqual(['done', 'current', 'done', 'upcoming', 'upcoming']);
    expect((await get('/apply/Name')).page.backUrl).toBeUndefined();
    expect(await stored()).toEqual(before);
  });

  it('shows a step ahead of the stored one, across done steps', async () => {
    const { get, fill } = site(shop());
    await fill(...TO_REVIEW);
    await (await get('/apply/Name')).post({ name: 'Bo' });
    expect(await get('/apply/Review')).toMatchObject({ at: 'Review', page: { backUrl: '/apply/Address' } });
    expect((await get('/apply')).location).toBe('/apply/Review');
  });

  it.each(['Review', 'Store', 'Submit', 'Done'])('leads from %s, out of reach, to the furthest step', async (name) => {
    const { get, fill } = site(shop());
    await fill({ name: 'Ada' }, { method: 'post' });
    expect(await get(`/apply/${name}`)).toMatchObject({ status: 303, location: '/apply/Address' });
  });

  it.each(['/apply/Nothing', '/apply/Name/more', '/applyName', '/other/Name', '/', '/apply//', '/apply/%E0%A4%A'])(
    'gives a 404 with no body for %s',
    async (path) => {
      const { response } = await site(shop()).get(path);
      expect([response.status, response.body]).toEqual([404, null]);
    },
  );

  it('runs no hook but the onActivate of the step that it shows', async () => {
    const log: string[] = [];
    const { get, fill } = site(logged(log));
    await fill({}, {}, {});
    await (await get('/apply/A')).post();
    for (const name of ['A', 'B', 'D']) {
      log.length = 0;
      await get(`/apply/${name}`);
      expect(log.filter((each) => each !== 'B onActivate' || name === 'B')).toEqual([`${name} onActivate`]);
    }
  });

  it('shows what onActivate loads, and stores none of it', async () => {
    let loads = 0;
    const loading = (s: any) => (s.onActivate = async ({ switches }: any) => (switches.loaded = await ++loads));
    const { get, fill, stored } = site(logged([], { A: loading, B: loading }));
    await fill({});
    const before = await stored();
    for (const name of ['A', 'B']) expect((await get(`/apply/${name}`)).view.answers.loaded).toBe(loads);
    expect(await stored()).toEqual(before);
  });

  it('gives a 500 for the page whose onActivate throws, and for no other', async () => {
    let isDown = false;
    const error = new Error('down');
    const { get, fill, errors } = site(
      logged([], { B: (s) => (s.onActivate = () => isDown && Promise.reject(error)) }),
    );
    await fill({});
    isDown = true;
    expect((await get('/apply/A')).status).toBe(200);
    expect(await get('/apply/B')).toMatchObject({ status: 500, at: 'B', view: { error: { cause: error } } });
    expect(errors).toHaveLength(1);
  });

  it('does not show a step that an auto link would leave at once', async () => {
    const log: string[] = [];
    const passesB = (s: any, to: any) => s.linkTo(to.C, (a: any) => a.a === 'quick').auto();
    const { get, fill } = site(logged(log, { B: passesB }));
    expect((await fill({ a: 'quick' })).at).toBe('C');
    log.length = 0;
    expect((await get('/apply/B')).location).toBe('/apply/C');
    expect(log.filter((each) => !each.endsWith('onActivate'))).toEqual([]);
  });

  it.each<[string, (link: any) => unknown]>([
    ['timer', (link) => link.after(200)],
    ['auto link', (link) => link.when((a: any) => a.loaded).auto()],
  ])('starts no work by the %s of a step that it only shows', async (_, declare) => {
    let [isLoaded, runs] = [false, 0];
    const make = define(
      {
        A(s, to) {
          s.onActivate = ({ switches }: any) => (switches.loaded = isLoaded);
          s.linkTo(to.B);
          declare(s.linkTo(to.Work));
        },
        B() {},
        Work: (s, to) => ((s.onRun = () => void runs++), s.linkTo(to.B)),
      },
      { loaded: false },
    );
    const render = () => new Promise<string>((resolve) => setTimeout(resolve, 250, ''));
    const { post, get, stored } = site(make, { render });
    await post('/apply/A');
    const before = await stored();
    [isLoaded, runs] = [true, 0];
    expect([(await get('/apply/A')).status, runs, await stored()]).toEqual([200, 0, before]);
  });

  it('has no way back past a oneWay link, also when it shows a step ahead', async () => {
    const { get, fill } = site(
      define({ A: (s, to) => s.linkTo(to.B).oneWay(), B: (s, to) => s.linkTo(to.C), C: () => {} }),
    );
    expect((await fill({})).page.backUrl).toBeUndefined();
    expect((await get('/apply/A')).location).toBe('/apply/B');
  });

  it('stores the move of a deadline that has passed', async () => {
    const clock = new ManualClock();
    const make = define(
      {
        A: (s, to) => s.linkTo(to.B),
        B: (s, to) => (s.linkTo(to.C), s.linkTo(to.Expired).after(1000)),
        C: () => {},
        Expired: (s) => s.markFinal({ exit: true }),
      },
      {},
      { clock },
    );
    const { get, fill, stored } = site(make);
    const b = await fill({});
    clock.advance(1000);
    expect((await get('/apply/A')).location).toBe('/apply/Expired');
    expect((await stored())!.snapshot.state).toBe('Expired');
    expect((await b.post()).location).toBe('/apply/Expired');
  });

  it('stores a start that ran work, so that the work runs once', async () => {
    let runs = 0;
    const { get } = site(
      define({
        Load: (s, to) => ((s.onRun = () => void runs++), s.linkTo(to.A)),
        A: (s, to) => s.linkTo(to.B),
        B() {},
      }),
    );
    expect((await (await get('/apply')).follow()).at).toBe('A');
    expect(runs).toBe(1);
  });

  it('shows work that failed before the first step, and a post tries it again', async () => {
    let isDown = true;
    const load = () => (isDown ? Promise.reject(new Error('down')) : undefined);
    const { get } = site(define({ Load: (s, to) => ((s.onRun = load), s.linkTo(to.A)), A: () => {} }));
    expect(await get('/apply')).toMatchObject({ status: 500, view: { error: { message: 'down' } } });
    const again = await get('/apply');
    expect([again.status, again.at, again.page.action]).toEqual([500, undefined, '/apply']);
    expect((await again.post()).status).toBe(500);
    isDown = false;
    expect((await (await get('/apply')).submit()).at).toBe('A');
  });

  it('leads every URL to the last page once the wizard is complete', async () => {
    const { get, fill } = site(shop());
    expect(await fill(...TO_REVIEW, {})).toMatchObject({ at: 'Done', view: { status: 'complete' } });
    for (const path of ['', '/Name', '/Review', '/Name?_sy.edit=Review'])
      expect((await get(`/apply${path}`)).location).toBe('/apply/Done');
  });
});

describe('responses and URLs', () => {
  it('are no-store, and their headers can be changed', async () => {
    const { get } = site(shop());
    for (const path of ['/apply', '/apply/Name', '/apply/Nothing']) {
      const { headers } = (await get(path)).response;
      headers.append('set-cookie', 'id=1');
      expect([headers.get('cache-control'), headers.get('set-cookie')]).toEqual(['no-store', 'id=1']);
    }
    expect((await get('/apply/Name')).response.headers.get('content-type')).toBe('text/html; charset=utf-8');
  });

  it("keeps render's own response, even one whose headers are fixed", async () => {
    const json = await site(shop(), { render: ({ status }) => Response.json({ a: 1 }, { status }) }).get('/apply/Name');
    expect([await json.response.json(), json.response.headers.get('cache-control')]).toEqual([{ a: 1 }, 'no-store']);
    const away = await site(shop(), { render: () => Response.redirect('http://forms.test/out') }).get('/apply/Name');
    away.response.headers.set('x-a', '1');
    expect([away.status, away.location]).toEqual([302, 'http://forms.test/out']);
  });

  it.each([() => 'text', () => new Response('text')])('answers HEAD with no body', async (render) => {
    const { response } = await site(shop(), { render }).send('/apply/Name', { method: 'HEAD' });
    expect([response.status, response.body]).toEqual([200, null]);
  });

  it("keeps the application's query parameters as they were written", async () => {
    const query = '?lang=cy&q=a+b%20%22%3C&flag';
    const name = await (await site(shop()).get(`/apply${query}&_sy.other=1`)).follow();
    const method = await name.submit({ name: 'Ada' });
    expect([method.page.action, method.page.backUrl, method.page.urlOf('Name', { edit: true })]).toEqual([
      `/apply/Method${query}`,
      `/apply/Name${query}`,
      `/apply/Name${query}&_sy.edit=Method`,
    ]);
  });

  it.each([
    ['/', '/Name'],
    ['/a/b/', '/a/b/Name'],
    ['/søk nad', '/s%C3%B8k%20nad/Name'],
  ])('serves under the path %s', async (path, location) => {
    const reply = await site(shop(), { path }).get(path);
    expect([reply.location, (await reply.follow()).at]).toEqual([location, 'Name']);
  });

  it("encodes a step's name", async () => {
    const name = '/evil.test/ü?#"';
    const reply = await site(define({ [name]: () => {} }), { path: '/' }).get('/');
    expect([reply.location, (await reply.follow()).at]).toEqual(['/%2Fevil.test%2F%C3%BC%3F%23%22', name]);
  });
});
