import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parsePage, readPages, root } from '../docs/pages.js';

/** What is wrong with each Mermaid block of a page. */
async function check(path: string, text: string): Promise<string[]> {
  const lines = text.split(/\r?\n/);
  const faults: string[] = [];
  for (const { language, line, code } of parsePage(path, text).blocks) {
    if (language !== 'mermaid') continue;
    // Prettier puts an empty line between a comment and a fence.
    const before = lines.slice(0, line - 2).filter((each) => each.trim());
    const source = /^<!-- diagram: (\S+) -->$/.exec(before.at(-1)?.trim() ?? '')?.[1];
    if (!source) {
      faults.push(`${path}:${line}: put <!-- diagram: examples/<name>/diagram.ts --> before the block.`);
      continue;
    }
    const { default: expected } = (await import(join(root, source))) as { default: string };
    if (code !== expected)
      faults.push(`${path}:${line}: the diagram no longer matches ${source}, which gives:\n${expected}`);
  }
  return faults;
}

it.each(readPages().map(({ path }) => path))('the diagrams of %s match their code', async (path) => {
  expect(await check(path, readFileSync(join(root, path), 'utf8'))).toEqual([]);
});

describe('the comparison', () => {
  const source = 'examples/checkout/diagram.ts';
  const page = (comment: string, diagram: string) => `# Page\n\n${comment}\n\n\`\`\`mermaid\n${diagram}\n\`\`\`\n`;

  it('passes a true diagram, and fails one that has lost a link', async () => {
    const { default: diagram } = (await import(join(root, source))) as { default: string };
    const comment = `<!-- diagram: ${source} -->`;
    expect(await check('a.md', page(comment, diagram))).toEqual([]);
    expect(await check('a.md', page(comment, diagram.replace(/\n.*-->.*/, '')))).toEqual([
      expect.stringContaining('a.md:6: the diagram no longer matches'),
    ]);
  });

  it('fails a diagram that does not name its code', async () => {
    expect(await check('a.md', page('Look:', 'stateDiagram-v2'))).toEqual([
      expect.stringContaining('before the block'),
    ]);
  });
});
