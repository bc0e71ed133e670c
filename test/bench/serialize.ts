// Shows that a snapshot's text takes linear time and memory, and that what is past the limits is refused quickly.
// Run: npx tsx --expose-gc --tsconfig test/tsconfig.json test/bench/serialize.ts
import { type Snapshot, SnapshotError } from 'stateyard';
import { deserialize, serialize } from 'stateyard/store';
import { snapshotWith } from '../store/support/orders.js';

const USUAL_LINES = 20;
const ROUNDS = 9;

const collect = globalThis.gc;
if (!collect) throw new Error('Run this with --expose-gc.');

/** An order whose lines use every costly part of the encoding: tags, maps, sets and shared objects. */
function order(lineCount: number): Snapshot {
  const lines = Array.from({ length: lineCount }, (_, place) => ({
    sku: `sku-${place}`,
    cents: BigInt(place),
    addedAt: new Date(place * 1000),
    marks: new Set(['gift']),
  }));
  return snapshotWith({ lines, bySku: new Map(lines.map((line) => [line.sku, line])) });
}

/** The median of several rounds, in milliseconds of processor time a call, so that other processes disturb it little. */
function time(work: () => unknown, calls: number): number {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const start = process.cpuUsage();
    for (let call = 0; call < calls; call++) work();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000 / calls;
  });
  return rounds.sort((a, b) => a - b)[ROUNDS >> 1]!;
}

/** The bytes of heap that one result holds. */
function memory(work: () => unknown, calls: number): number {
  collect!();
  const before = process.memoryUsage().heapUsed;
  const results = Array.from({ length: calls }, work);
  collect!();
  return (process.memoryUsage().heapUsed - before) / results.length;
}

/** The bytes by which one call grows the heap before a collection, its garbage included. */
function growth(work: () => unknown): number {
  collect!();
  const before = process.memoryUsage().heapUsed;
  work();
  return process.memoryUsage().heapUsed - before;
}

const rounded = (value: number) => Number(value.toPrecision(3));

console.table(
  [1, 10, 100, 1000].map((factor) => {
    const snapshot = order(USUAL_LINES * factor);
    const text = serialize(snapshot);
    const calls = Math.max(1000 / factor, 3);
    return {
      size: `${factor}×`,
      characters: text.length,
      'serialize ms': rounded(time(() => serialize(snapshot), calls)),
      'deserialize ms': rounded(time(() => deserialize(text), calls)),
      'result KB': rounded(memory(() => deserialize(text), calls) / 1000),
      'round trip heap KB': rounded(growth(() => deserialize(serialize(snapshot))) / 1000),
    };
  }),
);

function refusing(work: () => unknown): () => void {
  return () => {
    try {
      work();
    } catch (error) {
      if (error instanceof SnapshotError && error.code === 'SNAPSHOT_TOO_LARGE') return;
      throw error;
    }
    throw new Error('It was not refused.');
  };
}

const longText = 'x'.repeat(100_000_000);
const brackets = Buffer.alloc(9_000_000, '[').toString();
const deep = snapshotWith(Array.from({ length: 1_000_000 }).reduce((inner) => [inner], []));
const wide = snapshotWith(new Array(20_000_000).fill(0));
const refusals = {
  'deserialize 100,000,000 characters': () => deserialize(longText),
  'deserialize 9,000,000 open brackets': () => deserialize(brackets),
  'serialize a string of 100,000,000 characters': () => serialize(snapshotWith(longText)),
  'serialize 1,000,000 levels': () => serialize(deep),
  'serialize 20,000,000 elements': () => serialize(wide),
};
console.table(Object.entries(refusals).map(([refusal, work]) => ({ refusal, ms: rounded(time(refusing(work), 200)) })));
