// Times stateyard/graph on large machines: npm run example -- test/bench/graph.ts
import { assertValid, describeGraph, explore, toD2, toDot, toMermaid } from 'stateyard/graph';
import { anyStateOf, deep, flat, questions, regions, tasks } from '../graph/shapes.js';
import { final, machineOf, wizardOf } from '../graph/sketch.js';

const RUNS = 3;

/** The medians of the time that passed and of the processor's time, which a busy computer distorts less. */
function time(work: () => unknown, runs = RUNS): string {
  const times = Array.from({ length: runs }, () => {
    const [began, used] = [performance.now(), process.cpuUsage()];
    work();
    const { user, system } = process.cpuUsage(used);
    return { passed: performance.now() - began, processor: (user + system) / 1000 };
  });
  const median = (key: 'passed' | 'processor') =>
    Math.round(times.map((each) => each[key]).sort((a, b) => a - b)[runs >> 1]!);
  return `${median('passed')} (${median('processor')})`;
}

const large: Record<string, object> = {};
for (const [shape, sketchOf] of Object.entries({ flat, deep })) {
  for (const count of [10_000, 20_000]) {
    const machine = machineOf(sketchOf(count), { ready: true }, anyStateOf(count));
    const options = { start: 'S0' };
    large[`${count} states, ${shape}`] = {
      describeGraph: time(() => describeGraph(machine)),
      validate: time(() => assertValid(machine, options)),
      toMermaid: time(() => toMermaid(machine, options)),
      toDot: time(() => toDot(machine, options)),
      toD2: time(() => toD2(machine, options)),
    };
  }
}
console.log(
  `Milliseconds (and the processor's), the median of ${RUNS} runs. Each state has two links, and anyState has two.`,
);
console.table(large);

const explored: Record<string, object> = {};
for (const kind of ['machine', 'wizard']) {
  for (const startOver of [false, true]) {
    const { sketch, values } = questions(40, { gap: 30, startOver });
    const machine = kind === 'wizard' ? wizardOf(sketch).machine : machineOf(sketch);
    const run = () => explore(machine, { start: 'S0', values });
    const milliseconds = time(run);
    const { stuck, routes } = run();
    const name = `40 questions, ${kind}${startOver ? ', with links back to the start' : ''}`;
    explored[name] = { milliseconds, stuck: stuck.length, routes: routes.length };
  }
}
for (const count of [40, 100]) {
  for (const [name, shape] of Object.entries({ tasks, regions })) {
    const { sketch, values } = shape(count, { gap: 30 });
    const machine = shape === tasks ? wizardOf(sketch).machine : machineOf(sketch);
    const run = () => explore(machine, { start: Object.keys(sketch)[0]!, values });
    const milliseconds = time(run);
    const { stuck, routes } = run();
    explored[`${count} questions, as ${name}`] = { milliseconds, stuck: stuck.length, routes: routes.length };
  }
}
console.table(explored);

const { values } = questions(40);
const counting = machineOf({
  Count: (pen) => pen.linkTo('Done', (s) => Object.keys(values).filter((key) => s[key]).length > 20),
  Done: final,
});
const untilRefused = time(() => {
  try {
    explore(counting, { start: 'Count', values });
  } catch (error) {
    if ((error as { code?: string }).code === 'BUDGET_EXCEEDED') return;
    throw error;
  }
  throw new Error('The budget was not used up.');
}, 1);
console.log(`One guard that reads all 40 answers uses up the default budget in ${untilRefused} ms.`);
console.log(`Peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB.`);
