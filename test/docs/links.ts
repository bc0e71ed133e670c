import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { type Page, readPage, root } from './pages.js';

const LINK = /\]\(<?([^)\s>]+)|^\[[^\]^]+\]:\s*(\S+)|\b(?:href|src|srcset)="([^"]+)"/gm;

/** The page's relative links that lead to no file or heading. */
export function brokenLinks(page: Page): string[] {
  const links = [...page.prose.replace(/(`+).*?\1/g, '').matchAll(LINK)].map(([, a, b, c]) => (a ?? b ?? c)!);
  return links.filter((link) => !/^[a-z][a-z+]*:/i.test(link) && !resolves(page, link));
}

function resolves(page: Page, link: string): boolean {
  const [file, anchor] = decodeURIComponent(link).split('#');
  if (!file) return anchorsOf(page).includes(anchor!);
  const path = posix.join(posix.dirname(page.path), file);
  if (path.startsWith('..') || !existsSync(join(root, path))) return false;
  return anchor === undefined || !path.endsWith('.md') || anchorsOf(readPage(path)).includes(anchor);
}

/** The anchors that GitHub gives the headings. */
function anchorsOf({ prose }: Page): string[] {
  const slugs = [...prose.matchAll(/^#{1,6} +(.*)$/gm)].map(([, heading]) =>
    heading!
      .replace(/\[(.*?)\]\(.*?\)/g, '$1')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((each) => each === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}
