// Prints the sizes of bundles. It fails if one of stateyard's has outgrown its budget, or holds what it does not use.
import { bundle } from './bundle-size.js';

/** What only `Hub` and `ParallelState` may bring into a bundle. */
const OPTIONAL = /\/(wizard\/hubs|machine\/regions)\//;

/** A `target` is the size that a bundle should have. Until it does, its `budget` keeps it from growing. */
const bundles = [
  { imports: { stateyard: ['State', 'StateMachine', 'ManualStateProvider'] }, target: 20_000, budget: 22_400 },
  { imports: { stateyard: ['State', 'AsyncStateMachine', 'ManualStateProvider'] } },
  { imports: { stateyard: ['State', 'ParallelState', 'StateMachine', 'ManualStateProvider'] } },
  {
    imports: {
      stateyard: ['Step', 'Wizard', 'ManualStateProvider'],
      'stateyard/react': ['useWizard', 'useView'],
      'stateyard/browser': ['syncUrl'],
      'stateyard/store': ['persist', 'WebStorageStore'],
    },
    target: 42_000,
    budget: 52_400,
  },
  { imports: { xstate: ['createMachine', 'createActor'] } },
  { imports: { jssm: ['Machine'] } },
  { imports: { finity: ['default'] } },
  { imports: { robot3: ['createMachine', 'interpret', 'state', 'transition', 'guard', 'action'] } },
];

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

console.log('| Package | Imports | Bytes, minified and gzipped |\n| --- | --- | --: |');
for (const { imports, target, budget } of bundles) {
  const { bytes, files } = await bundle(imports);
  const names = Object.values(imports).flatMap((list) => list.map((name) => `\`${name}\``));
  console.log(`| ${Object.keys(imports)[0]} | ${names.join(', ')} | ${bytes.toLocaleString('en')} |`);
  if (!budget) continue;
  if (bytes > target) console.log(`| | That misses its target of ${target.toLocaleString('en')} bytes. | |`);
  if (bytes > budget) fail(`That is over its budget of ${budget} bytes. Make it smaller, or let bundlers drop more.`);
  for (const file of files) if (OPTIONAL.test(file)) fail(`It holds ${file}, which it does not use.`);
}
