import { IssuesError } from 'stateyard';
import { z } from 'zod';
import { throwing } from '../support/promises.js';
import { define } from '../wizard/build.js';
import { site } from './site.js';

const asking = (answers: object, options = {}, asks = (s: any) => s.asks(...Object.keys(answers))) =>
  site(define({ A: (s, to) => (asks(s), s.linkTo(to.B)), B: () => {} }, answers), options);

function multipart(fields: Record<string, string | File>) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.append(name, value);
  return { method: 'POST', body };
}

/** What a browser posts when no file was chosen. Node's own `FormData` would leave the empty `filename` out. */
const UNTOUCHED = {
  method: 'POST',
  headers: { 'content-type': 'multipart/form-data; boundary=b' },
  body: [
    '--b\r\nContent-Disposition: form-data; name="doc"; filename=""\r\nContent-Type: application/octet-stream\r\n\r\n',
    '--b\r\nContent-Disposition: form-data; name="note"\r\n\r\ntwo',
    '--b--',
  ].join('\r\n'),
};

describe('an input', () => {
  it.each<[unknown, string[], unknown]>([
    ['old', [' a\r\nb '], ' a\nb '],
    ['old', ['true'], 'true'],
    ['old', ['7'], '7'],
    ['old', [], ''],
    ['old', ['<b>"&=+%\0😀'], '<b>"&=+%\0😀'],
    [1, [' -2.50 '], -2.5],
    [1, ['.5'], 0.5],
    [1, ['-0'], 0],
    [1, [' '], undefined],
    [1, [], undefined],
    [NaN, ['7'], 7],
    [NaN, [''], undefined],
    ...['twelve', '0x10', '1e3', 'Infinity', '1,5', '9007199254740993'].map((text): any => [1, [text], text]),
    [false, ['on'], true],
    [false, ['true'], true],
    [true, ['false'], false],
    [false, ['false', 'true'], true],
    [true, [], false],
    [undefined, ['true'], true],
    [null, ['false'], false],
    [undefined, ['7'], '7'],
    [null, [], undefined],
    [['old'], ['a', 'b\r\nc'], ['a', 'b\nc']],
    [['old'], [], []],
  ])('whose answer begins as %j, given %j, is %j', async (initial, posted, value) => {
    const { fill, answers } = asking({ a: initial });
    await fill({ a: posted });
    expect((await answers()).a).toEqual(value);
  });

  it('is named by its path, and an object is read by its leaves', async () => {
    const initial = { home: { town: '', at: { floor: 0 }, lift: true }, job: { name: '', pay: 5 } };
    const { fill, answers } = asking(initial, {}, (s) => s.asks('home', 'job.name'));
    await fill({
      home: 'x',
      'home.town': 'Oslo',
      'home.at.floor': '2',
      'home.more': 'x',
      'job.name': 'cook',
      'job.pay': '9',
    });
    expect(await answers()).toEqual({
      home: { town: 'Oslo', at: { floor: 2 }, lift: false },
      job: { name: 'cook', pay: 5 },
    });
  });

  it("of a list's row is named by its path too", async () => {
    const { fill, answers } = asking({ free: [], typed: [{ count: 0 }] });
    const odd = { 'free.0.__proto__.x': '1', 'free.0.at.999999999': '1', 'typed.0.admin': '1' };
    await fill({ 'free.900000.name': 'b', 'free.0.name': 'a', 'typed.0.count': '1', 'typed.1.count': '2', ...odd });
    expect(await answers()).toEqual({
      free: [{ name: 'a', at: ['1'] }, { name: 'b' }],
      typed: [{ count: 1 }, { count: 2 }],
    });
  });

  it('in a row is read like any other: an absent checkbox, several values, and rows of its own', async () => {
    const { fill, answers } = asking({ free: [], typed: [{ paid: true, tags: [], toys: [{ count: 0 }] }] });
    await fill({
      'typed.0.tags': ['x', 'y'],
      'typed.0.toys.0.count': '2',
      'free.0.tags': ['x', 'y'],
      'free.0.toys.0.name': 'kite',
    });
    expect(await answers()).toEqual({
      free: [{ tags: ['x', 'y'], toys: [{ name: 'kite' }] }],
      typed: [{ paid: false, tags: ['x', 'y'], toys: [{ count: 2 }] }],
    });
  });

  it("that a schema's output reveals is taken too, and validated", async () => {
    const yes = z.string().transform((text) => text === 'yes');
    const { fill, get, answers } = asking({ calls: '', late: '', hour: '' }, {}, (s) => {
      s.asks('calls');
      s.asks('late').when((a: any) => a.calls === true);
      s.asks('hour').when((a: any) => a.late === true);
      s.schema = z.object({ calls: yes, late: yes.optional(), hour: z.string().max(2, 'too long').optional() });
    });
    await fill({ calls: 'yes', late: 'yes', hour: '21' });
    expect(await answers()).toEqual({ calls: true, late: true, hour: '21' });
    const refused = await (await get('/apply/A')).post({ calls: 'yes', late: 'yes', hour: 'noon' });
    expect([refused.messages, refused.view.inputs.hour]).toEqual([['too long'], 'noon']);
    await refused.post({ calls: 'yes', late: 'yes', hour: '22' });
    expect((await answers()).hour).toBe('22');
  });

  it('that is revealed is taken by the posted answers, and otherwise keeps what it had', async () => {
    const shown: unknown[] = [];
    const read = (values: any) => (shown.push(Object.keys(values)), values);
    const { fill, get, answers } = asking({ by: '', phone: '', hour: '' }, { read }, (s) => {
      s.asks('by');
      s.asks('phone').when((a: any) => a.by === 'phone');
      s.asks('hour').when((a: any) => a.phone !== '');
    });
    await fill({ by: 'phone', phone: '1', hour: '9' });
    await (await get('/apply/A')).post({ by: 'post', phone: '2', hour: '10' });
    expect(await answers()).toEqual({ by: 'post', phone: '1', hour: '9' });
    expect(shown).toEqual([['by', 'phone', 'hour'], ['by']]);
  });
});

describe('read', () => {
  it('makes one answer of several inputs, and adds none that the step does not ask for', async () => {
    const read = (values: any, form: FormData) => ({
      ...values,
      born: `${form.get('y')}-${form.get('m')}`,
      other: 'x',
    });
    const { fill, answers } = asking({ born: '', other: '' }, { read }, (s) => s.asks('born'));
    await fill({ y: '1990', m: '02' });
    expect(await answers()).toEqual({ born: '1990-02', other: '' });
  });

  it('may reveal a field by what it amends', async () => {
    const read = (values: any) => ({ ...values, by: values.by.toLowerCase() });
    const { fill, answers } = asking({ by: '', phone: '' }, { read }, (s) => {
      s.asks('by');
      s.asks('phone').when((a: any) => a.by === 'phone');
    });
    await fill({ by: 'PHONE', phone: '1' });
    expect(await answers()).toEqual({ by: 'phone', phone: '1' });
  });

  it('alone gets a file, and the stored reference stays when none is chosen', async () => {
    const read = async (values: any, form: FormData) => {
      const file = form.get('doc');
      return file instanceof File && file.size ? { ...values, doc: `ref:${await file.text()}` } : values;
    };
    const { send, answers } = asking({ doc: '', note: '' }, { read });
    await send('/apply/A', multipart({ doc: new File(['cv'], 'cv.txt'), note: 'one' }));
    await send('/apply/A', UNTOUCHED);
    expect(await answers()).toEqual({ doc: 'ref:cv', note: 'two' });
    await send('/apply/A', multipart({ doc: new File([], 'empty'), note: new File(['x'], 'x') }));
    expect(await answers()).toEqual({ doc: 'ref:cv', note: 'two' });
  });

  it('leaves a reference as it is when no file is chosen, be it an object or in a row', async () => {
    let isChosen = true;
    const doc = { id: 'x' };
    const read = (values: any) => (isChosen ? { doc, rows: [{ doc, note: '' }] } : values);
    const { send, answers } = asking({ doc: { id: '' }, rows: [] }, { read });
    const empty = new File([], 'empty');
    await send('/apply/A', multipart({}));
    isChosen = false;
    await send('/apply/A', multipart({ doc: empty, 'rows.0.doc': empty, 'rows.0.note': 'two' }));
    expect(await answers()).toEqual({ doc, rows: [{ doc, note: 'two' }] });
  });

  it('may give an asked path inside its object', async () => {
    const read = (values: any) => ({ ...values, person: { born: '1990', role: 'admin' } });
    const initial = { person: { name: '', born: '', role: '' } };
    const { fill, answers } = asking(initial, { read }, (s) => s.asks('person.name', 'person.born'));
    await fill({ 'person.name': 'Ada' });
    expect(await answers()).toEqual({ person: { name: 'Ada', born: '1990', role: '' } });
  });

  it('is given a second file from the same drawing, but not the same one twice', async () => {
    const files: string[] = [];
    const read = async (_: any, form: FormData) => ({ doc: `${files.push(await (form.get('doc') as File).text())}` });
    const { send, fill } = asking({ doc: '' }, { read });
    const { hidden } = (await fill()).page;
    for (const text of ['a', 'a', 'b']) await send('/apply/A', multipart({ ...hidden, doc: new File([text], 'f') }));
    expect(files).toEqual(['a', 'b']);
  });

  it('gives a 422 with what was typed by throwing an IssuesError', async () => {
    const read = throwing(new IssuesError([{ field: 'born', message: 'no such day' }]));
    const { fill, stored } = asking({ born: '', name: '' }, { read });
    const refused = await (await fill()).post({ name: 'Ada', day: '32' });
    expect(refused).toMatchObject({ status: 422, messages: ['no such day'], view: { inputs: { name: 'Ada' } } });
    expect([refused.page.form!.get('day'), await stored()]).toEqual(['32', undefined]);
  });

  it.each([
    ['throws', throwing(new Error('disk full')), 'disk full'],
    ['returns a file', () => ({ doc: [new File([], 'f')] }), 'Store the file, and return a reference'],
    ['returns nothing', () => undefined, 'What read gives must be the values'],
  ])('gives a 500 with what was typed if it %s', async (_, read, message) => {
    const { fill, stored, errors } = asking({ doc: '', name: '' }, { read });
    const failed = await (await fill()).post({ name: 'Ada' });
    expect([failed.status, failed.view.inputs.name, await stored()]).toEqual([500, 'Ada', undefined]);
    expect(errors).toEqual([expect.objectContaining({ message: expect.stringContaining(message) })]);
  });
});
