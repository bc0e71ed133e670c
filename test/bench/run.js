// Prints the tables of docs/performance.md: node run.js [work ...]. ROUNDS sets how many processes measure each figure.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { median } from './median.js';
import { compared, further } from './work.js';

const LIBRARIES = (process.env.LIBRARIES ?? 'stateyard,xstate,jssm,finity,robot3,by-hand').split(',');
const ROUNDS = Number(process.env.ROUNDS ?? 9);
const chosen = process.argv.slice(2);

function measure(module, name) {
  const output = execFileSync(process.execPath, ['--expose-gc', 'measure.js', module, name], {
    cwd: import.meta.dirname,
    env: { ...process.env, NODE_ENV: 'production' },
    encoding: 'utf8',
  });
  return output ? Number(output) : undefined;
}

function format(figure, unit) {
  if (figure === undefined) return 'n/a';
  if (unit) return `${Math.round(figure).toLocaleString('en')} ${unit}`;
  const [value, timeUnit] = figure < 1e3 ? [figure, 'ns'] : figure < 1e6 ? [figure / 1e3, 'µs'] : [figure / 1e6, 'ms'];
  return `${Number(value.toPrecision(3))} ${timeUnit}`;
}

/** The libraries take turns within each round, so that a slow minute of the computer hits them all. */
function printTable(works, headings, modules) {
  console.log(`\n| Work | ${headings.join(' | ')} |\n| --- |${' --: |'.repeat(headings.length)}`);
  for (const [name, { title, unit }] of Object.entries(works)) {
    if (chosen.length && !chosen.includes(name)) continue;
    const rounds = Array.from({ length: ROUNDS }, () => modules.map((module) => measure(module, name)));
    const figures = modules.map((_, column) => median(rounds.map((round) => round[column])));
    console.log(`| ${title} | ${figures.map((figure) => format(figure, unit)).join(' | ')} |`);
  }
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}; medians of ${ROUNDS} processes.`);
printTable(
  compared,
  LIBRARIES,
  LIBRARIES.map((library) => `./libraries/${library}.js`),
);
printTable(further, ['stateyard'], ['./further.js']);
