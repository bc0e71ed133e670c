import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { SnapshotError } from 'stateyard';
import { deserialize, serialize } from 'stateyard/store';
import { snapshotWith } from './support/orders.js';
import { failureOf } from '../support/promises.js';

const textOf = (value: unknown) => serialize(snapshotWith({ value }));
const roundTrip = (value: unknown) => deserialize(textOf(value)).switches.value;
/** A snapshot's text with this JSON in place of its one switch. */
const textAround = (json: string, shared?: string) =>
  textOf('HOLE')
    .replace('"HOLE"', () => json)
    .replace(/^{/, () => (shared ? `{"$shared":${shared},` : '{'));

function nested(levels: number, wrap: (inner: unknown) => unknown) {
  let value: unknown = new Date(0);
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}

function reverseKeys(json: any): any {
  if (Array.isArray(json)) return json.map(reverseKeys);
  if (typeof json !== 'object' || json === null) return json;
  const entries = Object.entries(json).reverse();
  return Object.fromEntries(entries.map(([key, value]) => [key, reverseKeys(value)]));
}

describe('a snapshot as text', () => {
  it.each([
    [undefined, '{"$undefined":true}'],
    [NaN, '{"$number":"NaN"}'],
    [-Infinity, '{"$number":"-Infinity"}'],
    [-0, '{"$number":"-0"}'],
    [-(2n ** 70n), '{"$bigint":"-1180591620717411303424"}'],
    [new Date(86_400_000), '{"$date":"1970-01-02T00:00:00.000Z"}'],
    [new Date(8.64e15), '{"$date":"+275760-09-13T00:00:00.000Z"}'],
    [new Map([[{ a: 1 }, 'b']]), '{"$map":[[{"a":1},"b"]]}'],
    [new Set([1, '1']), '{"$set":[1,"1"]}'],
    [{ $date: 'soon', $$: 1, toJSON: 2 }, '{"$$date":"soon","$$$":1,"toJSON":2}'],
    ['\0\ud83d"😀', '"\\u0000\\ud83d\\"😀"'],
  ])('writes %p as %s and reads it back', (value, json) => {
    expect(textOf(value)).toBe(textAround(json));
    expect(roundTrip(value)).toStrictEqual(value);
  });

  it('keeps an invalid date', () => {
    expect(roundTrip(new Date(NaN)).getTime()).toBeNaN();
  });

  it('keeps any mix of the values that it knows, and writes the same text again', () => {
    const anything = fc.anything({ withBigInt: true, withMap: true, withSet: true, withUnicodeString: true });
    fc.assert(
      fc.property(anything, (value) => {
        expect(roundTrip(value)).toEqual(value);
        expect(textOf(roundTrip(value))).toBe(textOf(value));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('keeps values from another realm', () => {
    const value = runInNewContext('({ a: [new Date(1)], b: new Map([[1, new Set([2])]]) })');
    expect(roundTrip(value)).toStrictEqual({ a: [new Date(1)], b: new Map([[1, new Set([2])]]) });
  });

  it('keeps shared objects and cycles, in whatever order the keys come', () => {
    const [address, when, owners] = [{ city: 'Oslo' }, new Date(1), new Map()];
    const value = { billing: address, shipping: address, from: when, to: when, owners };
    owners.set(address, new Set([value, owners]));
    const text = textOf(value);
    for (const variant of [text, JSON.stringify(reverseKeys(JSON.parse(text)))]) {
      const back = deserialize(variant).switches.value;
      expect(back.billing).toEqual(address);
      expect(back.shipping).toBe(back.billing);
      expect(back.to).toBe(back.from);
      expect([back, back.owners].map((each) => back.owners.get(back.billing).has(each))).toEqual([true, true]);
    }
  });

  it('writes a much shared object once', () => {
    expect(textOf(nested(100, (inner) => [inner, inner])).length).toBeLessThan(3000);
  });

  it('reads the same with a byte-order mark, CRLF, indentation and reordered keys', () => {
    const snapshot = snapshotWith({ a: new Date(1), b: { c: undefined, d: 'x\r\ny' } });
    const saved = JSON.stringify(reverseKeys(JSON.parse(serialize(snapshot))), null, '\t').replaceAll('\n', '\r\n');
    expect(deserialize(`\uFEFF${saved}\r\n`)).toStrictEqual(snapshot);
  });

  it('treats __proto__ and constructor as keys like any other', () => {
    const json = '{"__proto__":{"admin":true},"constructor":{"prototype":{"admin":true}}}';
    const { value } = deserialize(textAround(json)).switches;
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect([value.admin, ({} as any).admin]).toEqual([undefined, undefined]);
    expect(textOf(value)).toBe(textAround(json));
  });
});

describe('serialize', () => {
  class Money {
    cents = 1;
  }
  class Stack extends Array {}
  class Registry extends Map {}

  it.each([
    [{ items: [0, { onDone() {} }] }, 'switches.value.items[1].onDone: it is a function'],
    [{ 'unit price': new Money() }, 'switches.value["unit price"]: it is an instance of Money'],
    [new Map([['site', new URL('https://example.com')]]), 'switches.value.site: it is an instance of URL'],
    [new Set([1, Symbol('s')]), 'switches.value[1]: it is a symbol'],
    [new File([], 'a.png'), 'an instance of File'],
    [new Uint8Array(1), 'an instance of Uint8Array'],
    [/a/, 'an instance of RegExp'],
    [new Error('no'), 'an instance of Error'],
    [Promise.resolve(), 'an instance of Promise'],
    [new Stack(), 'an instance of Stack'],
    [new Registry(), 'an instance of Registry'],
    [{ [Symbol('id')]: 1 }, 'with the key Symbol(id)'],
    [Object.assign([1], { total: 1 }), 'with the key "total"'],
    [10n ** 1000n, 'more than 1000 digits'],
  ])('refuses what it cannot keep, and names the path (%#)', async (value, message) => {
    const error = await failureOf(() => textOf(value));
    expect(error).toBeInstanceOf(SnapshotError);
    expect(error).toMatchObject({ code: 'NOT_SERIALIZABLE', message: expect.stringContaining(message) });
  });
});

describe('deserialize', () => {
  it.each([
    ['', 'is empty'],
    ['<!doctype html>', 'is not JSON'],
    [textOf(1).slice(0, -20), 'is cut off'],
    [textOf(1) + textOf(1), 'is not JSON'],
    [Buffer.from(`\uFEFF${textOf(1)}`, 'utf16le').toString(), 'UTF-16'],
    ['[]', 'it holds an array'],
    ['null', 'it holds null'],
    ['{"name":"x"}', '"format" is undefined'],
    [textOf(1).replace('"paid"', '7'), '"state" is 7'],
    [textAround('{"$regexp":"a"}'), 'at switches.value: the tag "$regexp" is unknown'],
    [textAround('{"$date":"01/02/2024"}'), 'the date "01/02/2024" is not a real one, spelled as 2026'],
    [textAround('{"$date":"2024-02-30T00:00:00.000Z"}'), 'not a real one'],
    [textAround('{"$date":null,"a":1}'), 'among other keys'],
    [textAround('{"$bigint":"1.5"}'), 'cannot hold "1.5"'],
    [textAround('{"$map":[[1]]}'), 'cannot hold an array'],
    [textAround('{"$ref":0}'), '"$ref"'],
    [textAround('{"$ref":0}', '[{"$ref":0}]'), '"$ref"'],
    [textAround('{"$ref":"__proto__"}', '[]'), '"$ref"'],
    [textAround('1', '{}'), 'not a list'],
    [Buffer.from(textOf(1)), 'must be text'],
    [undefined, 'must be text'],
  ])('names the cause of bad input (%#)', async (text, message) => {
    const error = await failureOf(() => deserialize(text as string));
    expect(error).toBeInstanceOf(SnapshotError);
    expect(error).toMatchObject({ code: 'INVALID_SNAPSHOT', message: expect.stringContaining(message) });
  });

  it('refuses a text that is cut off anywhere', () => {
    const text = textOf({ a: [new Date(1), '}"]'] });
    for (let end = 1; end < text.length; end++) expect(() => deserialize(text.slice(0, end))).toThrow('is cut off');
  });

  it('calls a newer format newer, whatever tags it has', async () => {
    const text = textAround('{"$regexp":"a"}').replace('"format":1', '"format":3');
    expect((await failureOf(() => deserialize(text))).code).toBe('NEWER_FORMAT');
  });
});

describe('the limits', () => {
  const codeOf = async (work: () => unknown) => (await failureOf(work)).code;

  it.each([
    ['arrays', (inner: unknown) => [inner]],
    ['objects', (inner: unknown) => ({ inner })],
    ['maps', (inner: unknown) => new Map([[1, inner]])],
    ['sets', (inner: unknown) => new Set([inner])],
  ])('let %s nest to 200 levels, the snapshot and its switches included', async (_, wrap) => {
    const deepest = textOf(nested(198, wrap));
    expect(serialize(deserialize(deepest))).toBe(deepest);
    expect(await codeOf(() => textOf(nested(199, wrap)))).toBe('SNAPSHOT_TOO_LARGE');
    expect(await codeOf(() => deserialize(deepest.replace(/{"\$date":".*?"}/, '[]')))).toBe('SNAPSHOT_TOO_LARGE');
  });

  it('refuse nesting that would overflow the stack, by brackets or by references', async () => {
    const chain = JSON.stringify(Array.from({ length: 50_000 }, (_, place) => [{ $ref: place + 1 }]));
    expect(await codeOf(() => deserialize(textAround('{"$ref":0}', chain)))).toBe('SNAPSHOT_TOO_LARGE');
    expect(await codeOf(() => deserialize('['.repeat(1e6)))).toBe('SNAPSHOT_TOO_LARGE');
    expect(await codeOf(() => textOf(nested(50_000, (inner) => [inner])))).toBe('SNAPSHOT_TOO_LARGE');
  });

  it('do not count brackets inside strings', () => {
    const value = `\\"${'['.repeat(1000)}\\`;
    expect(roundTrip([value, value])).toEqual([value, value]);
  });

  it('allow 10,000,000 characters and no more', async () => {
    const room = 10_000_000 - textOf('').length;
    const longest = textOf('x'.repeat(room));
    expect(deserialize(longest).switches.value.length).toBe(room);
    expect(await codeOf(() => deserialize(`${longest} `))).toBe('SNAPSHOT_TOO_LARGE');
    expect(await codeOf(() => textOf('x'.repeat(room + 1)))).toBe('SNAPSHOT_TOO_LARGE');
    expect(await codeOf(() => textOf(new Array(2 ** 32 - 1)))).toBe('SNAPSHOT_TOO_LARGE');
  });
});
