// One page alone: npm test -- test/docs/docs -t injection.md
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkExcerpt } from './excerpts.js';
import { brokenLinks } from './links.js';
import { readPages, root } from './pages.js';
import { programsOf, RUN_LANGUAGES } from './programs.js';
import { Runner } from './runner.js';

/** Commands and output, and the diagrams that test/graph compares with their code. */
const OTHER_LANGUAGES = ['sh', 'text', 'mermaid'];

const pages = readPages().map((page) => ({ ...page, programs: programsOf(page) }));
const runner = new Runner(pages.flatMap((page) => page.programs));
afterAll(() => runner.cleanUp());

it('has a link to every page in the README', () => {
  const [readme, ...others] = pages;
  const unlinked = others.filter(({ path }) => !readme!.prose.includes(`](${path})`));
  expect(unlinked.map(({ path }) => path)).toEqual([]);
});

for (const page of pages) {
  describe(page.path, () => {
    it('links only to files and headings that exist', () => {
      expect(brokenLinks(page)).toEqual([]);
    });

    it('has no code in a language that nothing checks', () => {
      const known = [...RUN_LANGUAGES, ...OTHER_LANGUAGES];
      const unchecked = page.blocks.filter(({ from, language }) => !from && !known.includes(language));
      expect(unchecked.map(({ line, language }) => `line ${line}: ${language || 'no language'}`)).toEqual([]);
    });

    for (const { from, line, code } of page.blocks) {
      if (!from) continue;
      it(`quotes ${from} truly at line ${line}`, () => {
        checkExcerpt(code, readFileSync(join(root, from), 'utf8'), from);
      });
    }

    for (const program of page.programs) {
      it(`compiles and runs the program at line ${program.line}`, () => runner.run(program), 120_000);
    }
  });
}
