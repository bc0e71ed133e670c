import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export interface Block {
  language: string;
  /** The page's line that holds the block's first line of code, from 1. */
  line: number;
  code: string;
  /** It extends the page's previous program. */
  continues: boolean;
  /** The file that it is an excerpt of. */
  from: string | undefined;
}

export interface Page {
  /** From the repository's root. */
  path: string;
  blocks: Block[];
  /** The lines outside the blocks. */
  prose: string;
}

export function readPages(): Page[] {
  const inDocs = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' });
  return ['README.md', ...inDocs.sort().map((name) => `docs/${name.replaceAll('\\', '/')}`)]
    .filter((path) => path.endsWith('.md') && existsSync(join(root, path)))
    .map(readPage);
}

export function readPage(path: string): Page {
  return parsePage(path, readFileSync(join(root, path), 'utf8'));
}

export function parsePage(path: string, text: string): Page {
  const lines = text.split(/\r?\n/);
  const blocks: Block[] = [];
  const prose: string[] = [];
  let previous = '';
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    const [, fence, language = ''] = /^\s*(`{3,}|~{3,})\s*([^\s`]*)[^`]*$/.exec(line) ?? [];
    if (!fence) {
      prose.push(line);
      previous = line.trim() || previous;
      continue;
    }
    const end = lines.findIndex((each, at) => at > index && each.trim().startsWith(fence));
    if (end < 0) throw new Error(`${path}:${index + 1}: this code block is never closed.`);
    blocks.push({
      language,
      line: index + 2,
      code: lines.slice(index + 1, end).join('\n'),
      continues: previous === '<!-- continue -->',
      from: /^<!-- from: (\S+) -->$/.exec(previous)?.[1],
    });
    previous = '';
    index = end;
  }
  return { path, blocks, prose: prose.join('\n') };
}
