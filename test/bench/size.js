// Prints the sizes of bundles, and fails if one of stateyard's has outgrown its budget.
import { bundleSize } from './bundle-size.js';

const bundles = [
  { from: 'stateyard', exports: ['State', 'StateMachine', 'ManualStateProvider'], budget: 18_900 },
  { from: 'stateyard', exports: ['State', 'AsyncStateMachine', 'ManualStateProvider'], budget: 20_400 },
  { from: 'stateyard', exports: ['Step', 'Wizard', 'ManualStateProvider'], budget: 29_200 },
  { from: 'xstate', exports: ['createMachine', 'createActor'] },
  { from: 'jssm', exports: ['Machine'] },
  { from: 'finity', exports: ['default'] },
  { from: 'robot3', exports: ['createMachine', 'interpret', 'state', 'transition', 'guard', 'action'] },
];

console.log('| Package | Imports | Bytes, minified and gzipped |\n| --- | --- | --: |');
for (const { from, exports, budget = Infinity } of bundles) {
  const bytes = await bundleSize(from, exports);
  console.log(`| ${from} | ${exports.map((name) => `\`${name}\``).join(', ')} | ${bytes.toLocaleString('en')} |`);
  if (bytes <= budget) continue;
  console.error(`That is over its budget of ${budget} bytes. Make it smaller, or let bundlers drop what was added.`);
  process.exitCode = 1;
}
