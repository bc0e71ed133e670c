import { SnapshotError, trigger } from 'stateyard';
import { serveWizard } from 'stateyard/server';
import { MemoryStore } from 'stateyard/store';
import { define, shop } from '../wizard/build.js';
import { HOST, site, TO_REVIEW } from './site.js';

const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data; boundary=b';
const part = (name: string, value: string) =>
  `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`;
const posting = (body: any, type = FORM, headers = {}): RequestInit =>
  ({ method: 'POST', body, headers: { 'content-type': type, ...headers }, duplex: 'half' }) as RequestInit;

function breaksOff(text: string) {
  let isSent = false;
  return new ReadableStream({
    pull: (stream) =>
      isSent ? stream.error(new Error('reset')) : ((isSent = true), stream.enqueue(Buffer.from(text))),
  });
}

async function atReview(options = {}) {
  const user = site(shop(), options);
  return { ...user, review: await user.fill(...TO_REVIEW), before: await user.stored() };
}

describe('a bad request', () => {
  it.each<[string, number, () => RequestInit]>([
    ['PUT', 405, () => ({ ...posting('name=Eve'), method: 'PUT' })],
    ['DELETE', 405, () => ({ method: 'DELETE' })],
    ['JSON', 415, () => posting('{"name":"Eve"}', 'application/json')],
    ['plain text', 415, () => posting('name=Eve', 'text/plain')],
    ['no type', 415, () => ({ method: 'POST' })],
    ['a compressed body', 415, () => posting('name=Eve', FORM, { 'content-encoding': 'gzip' })],
    ['a broken escape', 400, () => posting('name=%E0%A')],
    ['bytes that are no UTF-8', 400, () => posting(new Uint8Array([110, 97, 109, 101, 61, 255]))],
    ['a body shorter than its length', 400, () => posting('name=E', FORM, { 'content-length': '8' })],
    ['a connection that breaks off', 400, () => posting(breaksOff('name=E'))],
    ['multipart with no boundary', 400, () => posting(`${part('name', 'Eve')}--b--`, 'multipart/form-data')],
    ['multipart that is cut off', 400, () => posting(part('name', 'Eve'), MULTIPART)],
    ['multipart that is cut off after a part', 400, () => posting(`${part('name', 'Eve')}--b\r\n`, MULTIPART)],
    ['multipart with no headers', 400, () => posting('--b\r\nnonsense\r\n--b--\r\n', MULTIPART)],
    ['100,000 fields', 413, () => posting(`name=Eve${'&a=1'.repeat(100_000)}`)],
    ['100,000 parts', 413, () => posting(`${part('name', 'Eve').repeat(100_000)}--b--`, MULTIPART)],
    ['11 MB', 413, () => posting(`name=${'e'.repeat(11_000_000)}`)],
    ['an unknown button', 400, () => posting('name=Eve&_sy.do=restart')],
    ['two buttons', 400, () => posting('name=Eve&_sy.do=skip&_sy.do=add')],
  ])('with %s gets a %i with no body, and changes nothing', async (_, status, init) => {
    const { send, stored, before } = await atReview();
    const { response } = await send('/apply/Name', init());
    expect([response.status, response.body, await stored()]).toEqual([status, null, before]);
    if (status === 405) expect(response.headers.get('allow')).toBe('GET, HEAD, POST');
  });

  it('is refused once it has passed maxBytes, or at once if it says that it will', async () => {
    const { send } = site(shop(), { maxBytes: 5000 });
    let pulled = 0;
    const endless = () =>
      new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array((pulled++, 1000))) }, { highWaterMark: 0 });
    expect((await send('/apply/Name', posting(endless(), FORM, { 'content-length': '5001' }))).status).toBe(413);
    expect(pulled).toBe(0);
    expect([(await send('/apply/Name', posting(endless()))).status, pulled]).toEqual([413, 6]);
    expect((await send('/apply/Name', posting(`name=${'e'.repeat(4995)}`))).status).toBe(303);
  });

  it('takes a multipart form with no inputs', async () => {
    const { send } = site(define({ A: (s, to) => s.linkTo(to.B), B() {} }));
    expect((await send('/apply/A', posting('--b--\r\n', MULTIPART))).location).toBe('/apply/B');
  });

  it('ignores __proto__ and its like as names', async () => {
    const { send, stored, before } = await atReview();
    const names = '__proto__=x&__proto__.admin=1&constructor.prototype.admin=1&name.__proto__=1&name[]=x';
    expect((await send('/apply/Name', posting(`name=Ada&${names}`))).status).toBe(303);
    expect([(await stored())!.snapshot.switches, ({} as any).admin]).toEqual([before!.snapshot.switches, undefined]);
    for (const name of ['__proto__', 'constructor']) expect((await send(`/apply/${name}`)).status).toBe(404);
  });

  it.each(['forged', '', 'x'.repeat(100_000)])('submits nothing with forged hidden inputs (%#)', async (value) => {
    const { review, stored, before } = await atReview();
    const forged = Object.fromEntries(Object.keys(review.page.hidden).map((name) => [name, value]));
    expect([(await review.post(forged)).status, (await stored())!.snapshot]).toEqual([409, before!.snapshot]);
  });

  it('gives a 404 for a very long address, and ignores one as an origin', async () => {
    const { get } = await atReview();
    const long = '~a-1'.repeat(50_000);
    expect((await get(`/apply/Name${long}`)).status).toBe(404);
    expect((await get(`/apply/Name?_sy.edit=${long}`)).page.action).toBe('/apply/Name');
  });

  it('puts nothing of the query into a header or a URL but as text', async () => {
    const { location } = await site(shop()).get('/apply?a=%0D%0ASet-Cookie:x&b="><script>\'&c=ü');
    expect(location).toBe('/apply/Name?a=%0D%0ASet-Cookie:x&b=%22%3E%3Cscript%3E%27&c=%C3%BC');
  });
});

describe('a post from another origin', () => {
  const OTHER = 'https://other.test';

  it.each<[Record<string, string>, number]>([
    [{}, 303],
    [{ 'sec-fetch-site': 'same-origin', origin: 'null' }, 303],
    [{ 'sec-fetch-site': 'none' }, 303],
    [{ 'sec-fetch-site': 'same-site', origin: 'http://www.forms.test' }, 403],
    [{ 'sec-fetch-site': 'cross-site', origin: HOST }, 403],
    [{ origin: HOST }, 303],
    [{ origin: 'https://forms.test' }, 303],
    [{ origin: 'https://public.test', host: 'public.test:443' }, 303],
    [{ origin: 'http://forms.test:8080' }, 403],
    [{ origin: 'http://forms.test.evil.test' }, 403],
    [{ origin: 'null' }, 403],
    [{ origin: OTHER }, 303],
    [{ 'sec-fetch-site': 'cross-site', origin: OTHER }, 303],
  ])('with %j gets a %i', async (headers, status) => {
    const { post, stored } = site(shop(), { origins: [OTHER] });
    expect((await post('/apply/Name', { name: 'Ada' }, headers)).status).toBe(status);
    expect((await stored()) !== undefined).toBe(status === 303);
  });
});

describe('the handler rejects', () => {
  const request = () => new Request(`${HOST}/apply/Name`);

  it.each(['', undefined, 'x'.repeat(513)])('for a bad id (%#)', async (id) => {
    await expect(site(shop()).handle(request(), id as string)).rejects.toThrow('An id must be');
  });

  it("for a framework's own request", async () => {
    await expect(site(shop()).handle({ url: '/apply', headers: {} } as any, 'ada')).rejects.toThrow('web-standard');
  });

  it('for a body that a parser has taken', async () => {
    const taken = new Request(`${HOST}/apply/Name`, posting('name=Ada'));
    await taken.text();
    await expect(site(shop()).handle(taken, 'ada')).rejects.toThrow('no body parser');
  });

  it('for a draft that cannot be restored, and keeps it', async () => {
    const { store, stored, before } = await atReview();
    const { get, post } = site(define({ Name: () => {} }), { store });
    await expect(get('/apply')).rejects.toThrow(SnapshotError);
    await expect(post('/apply/Name')).rejects.toThrow(SnapshotError);
    expect(await stored()).toEqual(before);
  });

  it('for a store that fails, and acknowledges nothing', async () => {
    const store = Object.assign(new MemoryStore(), { save: () => Promise.reject(new Error('down')) });
    await expect(site(shop(), { store }).post('/apply/Name', { name: 'Ada' })).rejects.toThrow('down');
  });

  it('for a create that gives no new wizard', async () => {
    await expect(site(() => ({})).get('/apply')).rejects.toThrow('What create gives must be a new Wizard');
    const shared = shop()();
    const { get } = site(() => shared);
    await get('/apply');
    await expect(get('/apply')).rejects.toThrow('Make a new one at each call');
  });

  it('for a render that gives no page', async () => {
    await expect(site(shop(), { render: (() => {}) as any }).get('/apply/Name')).rejects.toThrow('What render gives');
  });
});

describe('serveWizard refuses', () => {
  it.each<[object, string]>([
    ...['', 'apply', '//evil.test', '/a?b', '/a/../b', '/\\evil.test', '/\t/evil.test'].map((path): any => [
      { path },
      'path must be',
    ]),
    [{ store: {} }, 'The store must be'],
    [{ render: undefined }, 'render must be a function'],
    [{ read: true }, 'read must be a function'],
    [{ maxBytes: '1mb' }, 'maxBytes must be'],
    [{ origins: ['https://a.test/'] }, 'no last slash'],
    [{ triggers: ['later'] }, 'must be a trigger'],
    [{ triggers: [trigger('a'), trigger('a')] }, 'Rename one'],
  ])('%j', (options, message) => {
    const good = { path: '/apply', store: new MemoryStore(), create: shop(), render: () => '' };
    expect(() => serveWizard({ ...good, ...options })).toThrow(message);
  });
});
