const SKIP = '// ...';

const significantLines = (text: string) =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

/** Throws unless `source` holds the lines of `excerpt` in order, with gaps only where it says `// ...`. */
export function checkExcerpt(excerpt: string, source: string, sourceName: string): void {
  const runs: string[][] = [[]];
  for (const line of significantLines(excerpt)) {
    if (line === SKIP) runs.push([]);
    else runs.at(-1)!.push(line);
  }
  if (!runs.flat().length) throw new Error(`The excerpt of ${sourceName} is empty.`);

  let rest = significantLines(source);
  for (const run of runs.filter(({ length }) => length)) {
    const matched = rest.map((_, start) => run.findIndex((line, offset) => rest[start + offset] !== line));
    const start = matched.indexOf(-1);
    if (start < 0) throw new Error(`${sourceName} does not go on with: ${run[Math.max(0, ...matched)]}`);
    rest = rest.slice(start + run.length);
  }
}
