import { checkExcerpt } from './excerpts.js';
import { brokenLinks } from './links.js';
import { parsePage } from './pages.js';
import { programsOf } from './programs.js';
import { Runner } from './runner.js';

const block = (code: string) => `\`\`\`ts\n${code}\n\`\`\`\n`;

describe("a page's programs", () => {
  const sound = `${block('const a = [1]; // => [1]')}<!-- continue -->\n\n${block(
    "a.length; // => 1\nawait Promise.reject(new Error('oh no')); // throws: no",
  )}`;
  const wrong: [string, string, RegExp][] = [
    ['a type error', "\nconst a: number = 'one';", /md:3: Type 'string'/],
    ['a wrong value', '1 + 1; // => 3', /md:2: .*toEqual/s],
    ['a statement that does not throw', "JSON.parse('1'); // throws: JSON", /md:2/],
    ['another error', "JSON.parse('{'); // throws: banana", /banana/],
    ['a claim that is never reached', 'export function f() {\n  f.name; // => 1\n}', /md:3: this claim was never/],
    ['an uncaught error', "throw new Error('loose');", /loose/],
  ];
  const programs = [sound, ...wrong.map(([, code]) => block(code))].flatMap((text, index) =>
    programsOf(parsePage(`${index}.md`, text)),
  );
  const runner = new Runner(programs);
  afterAll(() => runner.cleanUp());

  it('pass when their claims hold', () => expect(runner.run(programs[0]!)).resolves.toBeUndefined(), 120_000);

  wrong.forEach(([what, , message], index) => {
    it(`fail on ${what}`, () => expect(runner.run(programs[index + 1]!)).rejects.toThrow(message), 120_000);
  });
});

it('takes an excerpt with marked gaps, and no other', () => {
  const source = 'a\n  b\nc\nd';
  expect(() => checkExcerpt('a\nb\n// ...\nd', source, 'f')).not.toThrow();
  expect(() => checkExcerpt('a\nb\nd', source, 'f')).toThrow('f does not go on with: d');
  expect(() => checkExcerpt('c\n// ...\na', source, 'f')).toThrow('f does not go on with: a');
});

it('finds the links to missing files and headings', () => {
  const text =
    '## Use `it`, now\n[a](#use-it-now) [b](#gone) [c](../LICENSE) [d](gone.md) `[e](code)` [f](https://a.b)';
  expect(brokenLinks(parsePage('docs/page.md', text))).toEqual(['#gone', 'gone.md']);
});
