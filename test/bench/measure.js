// Prints one figure: node --expose-gc measure.js <module> <work>. Each figure gets a process of its own.
import { median } from './median.js';
import { calls, compared, further } from './work.js';

const [module, name] = process.argv.slice(2);
const work = compared[name] ?? further[name];
const make = (await import(module))[work.operation ?? name];

const BATCH_MS = 20;
const WARM_UP_MS = 300;
const SAMPLES = 15;

/** Results are kept for a while, so that the optimiser cannot leave out making them. */
const results = new Array(16);
let performed = 0;

function repeat(operation, count) {
  for (let i = 0; i < count; i++) results[i & 15] = operation();
  performed += count;
}

async function repeatAwaited(operation, count) {
  for (let i = 0; i < count; i++) results[i & 15] = await operation();
  performed += count;
}

async function millisecondsOf(operation, count) {
  const start = performance.now();
  await (work.awaits ? repeatAwaited : repeat)(operation, count);
  return performance.now() - start;
}

async function nanosecondsEach(operation) {
  let count = 1;
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) {
    if ((await millisecondsOf(operation, count)) < BATCH_MS / 2) count *= 2;
  }
  const samples = [];
  while (samples.length < SAMPLES) samples.push(((await millisecondsOf(operation, count)) * 1e6) / count);
  return median(samples);
}

function heapUsed() {
  for (let i = 0; i < 3; i++) globalThis.gc();
  return process.memoryUsage().heapUsed;
}

function bytesEach(operation) {
  const kept = new Array(10_000).fill(undefined);
  repeat(operation, 2000);
  const before = heapUsed();
  for (let i = 0; i < kept.length; i++) kept[i] = operation();
  performed += kept.length;
  return (heapUsed() - before) / kept.length;
}

function growth(operation) {
  repeat(operation, 1_000_000);
  heapUsed();
  const before = heapUsed();
  repeat(operation, 1_000_000);
  return heapUsed() - before;
}

/** A figure counts only if the library did the work. */
function check() {
  for (const [hook, each] of Object.entries(work.calls ?? {})) {
    if (calls[hook] !== each * performed) throw new Error(`${hook} ran ${calls[hook]} times, not ${each * performed}.`);
  }
  if (work.gives && !work.gives(results[0])) throw new Error('The result is wrong.');
}

if (make) {
  const operation = await make();
  await new Promise((resolve) => setTimeout(resolve));
  Object.assign(calls, { guard: 0, leave: 0, enter: 0, see: 0 });
  const figure = await ({ memory: bytesEach, growth }[name] ?? nanosecondsEach)(operation);
  check();
  console.log(figure);
}
