import type { Box } from './boxes.js';

/** Indenting stops here, since the text of a deep hierarchy would grow with the square of its depth. */
const DEEPEST_INDENT = 12;

/**
 * The lines of all `boxes`, indented, with a closing brace after the contents of each box that `opens`.
 * The first of a box's lines is its heading; if it opens, the others stand inside it. `linesAfter` stand beside it.
 */
export function nested(
  boxes: readonly Box[],
  opens: (box: Box) => boolean,
  linesOf: (box: Box) => string[],
  linesAfter: (box: Box) => string[],
): string[] {
  const lines: string[] = [];
  const open: Box[] = [];
  const write = (line: string): void => void lines.push('  '.repeat(Math.min(open.length, DEEPEST_INDENT)) + line);
  const closeUpTo = (depth: number): void => {
    while (open.length > depth) {
      const box = open.pop()!;
      ['}', ...linesAfter(box)].forEach(write);
    }
  };

  for (const box of boxes) {
    closeUpTo(box.depth);
    const [heading, ...others] = linesOf(box);
    write(opens(box) ? `${heading} {` : heading!);
    if (opens(box)) open.push(box);
    others.forEach(write);
    if (!opens(box)) linesAfter(box).forEach(write);
  }
  closeUpTo(0);
  return lines;
}
