// Here a real machine is taken through every combination of its regions' states, for random charts.
import fc from 'fast-check';
import { type StateMachine, trigger, type Trigger } from 'stateyard';
import { explore, validate } from 'stateyard/graph';
import { bare, final, inside, machineOf, parallel, type Pen, type Sketch } from '../sketch.js';

const SETTINGS = { seed: 20_261_221, numRuns: 150, endOnFailure: true };
const values = { a: [0, 1], b: [0, 1] };
const COMBINATIONS = values.a.flatMap((a) => values.b.map((b) => ({ a, b })));

/** Nested regions. Each link has a trigger of its own, and some have guards. */
function chartOf(roll: (n: number) => number) {
  const sketch: Sketch = { Start: bare };
  const links: { from: string; to: string; on: Trigger | undefined }[] = [];
  const taken = new Set<(typeof links)[number]>();
  let count = 0;
  const link = (from: string, to: string, isOnDone = false) => {
    const planned = { from, to, on: isOnDone ? undefined : trigger(`t${links.length}`) };
    const [key, value] = [roll(2) ? 'a' : 'b', isOnDone ? 2 : roll(5)];
    links.push(planned);
    return (pen: Pen) => {
      const declared = pen
        .linkTo(to, value < 2 ? (s) => s.free || s[key] === value : undefined)
        .do(() => taken.add(planned));
      return planned.on ? declared.on(planned.on) : declared.onDone();
    };
  };
  const fork = (name: string, depth: number, onDone?: string): Sketch[string] => {
    const regions = [`R${count++}`, `R${count++}`];
    for (const region of regions)
      sketch[region] = inside(name, !depth && !roll(5) ? fork(region, 1) : line(region, depth));
    return parallel(regions, onDone ? link(name, onDone, true) : bare);
  };
  const line = (region: string, depth: number): Sketch[string] => {
    const names = Array.from({ length: 2 + roll(2) }, () => `S${count++}`);
    names.forEach((name, place) => {
      const next = names[place + 1];
      if (!next) return (sketch[name] = inside(region, roll(6) ? final : bare));
      if (!depth && !roll(6)) return (sketch[name] = inside(region, fork(name, 1, next)));
      const own = [
        link(name, roll(8) ? next : names[0]!),
        roll(5) ? bare : link(name, roll(2) ? 'Start' : names.at(-1)!),
      ];
      return (sketch[name] = inside(region, (pen) => own.forEach((each) => each(pen))));
    });
    return (pen) => pen.startIn(names[0]!);
  };
  sketch.Open = fork('Open', 0, 'Done');
  const names = Object.keys(sketch).filter((name) => /^S\d/.test(name));
  sketch.Start = link('Start', roll(3) ? 'Open' : names[roll(names.length)]!);
  return { sketch: { ...sketch, Done: final }, links, taken };
}
type Chart = ReturnType<typeof chartOf>;
const charts = fc.infiniteStream(fc.noBias(fc.nat(119))).map((rolls) => chartOf((n) => rolls.next().value % n));

/** Fires every trigger in every position that the machine can reach. */
function exhaust(machine: StateMachine<any>, { links }: Chart): void {
  const where = () => machine.currentStates.map(({ stateName }) => stateName).join();
  machine.resetTo('Start');
  const positions = new Map([[where(), machine.snapshot()]]);
  for (const snapshot of positions.values()) {
    machine.restore(snapshot);
    for (const on of links.flatMap(({ on }) => (on && machine.canFire(on) ? on : []))) {
      machine.restore(snapshot);
      machine.fire(on);
      if (!positions.has(where())) positions.set(where(), machine.snapshot());
    }
  }
}

it('explore finds the links that a machine with regions takes, and routes that it can follow to its end', () => {
  let finished = 0;
  const property = fc.property(charts, (chart) => {
    const machine = machineOf(chart.sketch);
    const { neverActive, routes } = explore(machine, { start: 'Start', values });
    const byName = (links: { from: string; to: string }[]) => links.map(({ from, to }) => `${from} > ${to}`).sort();
    for (const combination of COMBINATIONS) {
      Object.assign(machine.switches, combination);
      exhaust(machine, chart);
    }
    expect(byName(neverActive)).toEqual(byName(chart.links.filter((link) => !chart.taken.has(link))));

    for (const { switches, links, path } of routes) {
      Object.assign(machine.switches, { a: -1, b: -1 }, switches);
      machine.resetTo('Start');
      for (const name of links.flatMap(({ triggers }) => triggers)) machine.fire(machine.triggerFor(name), undefined);
      expect(machine.isIn('Done')).toBe(path.at(-1) === 'Done');
      finished += Number(machine.isIn('Done'));
    }
  });
  fc.assert(property, SETTINGS);
  expect(finished).toBeGreaterThan(30);
}, 120_000);

it('validate finds a region that never ends just when an onDone is never taken, and calls no state unreachable that it enters', () => {
  const property = fc.property(charts, (chart) => {
    const machine = machineOf(chart.sketch, { free: true });
    const problems = validate(machine, { start: 'Start' });
    exhaust(machine, chart);
    const entered = [...chart.taken].flatMap(({ from, to }) => [from, to]);
    expect(problems.filter(({ code, state }) => code === 'unreachable' && entered.includes(state))).toEqual([]);
    const isReported = (name: string) => problems.some(({ code, state }) => code === 'unreachable' && state === name);
    const waitsInVain = chart.links.some((link) => !link.on && !chart.taken.has(link) && !isReported(link.from));
    expect(problems.some(({ code }) => code === 'region-never-ends')).toBe(waitsInVain);
  });
  fc.assert(property, SETTINGS);
}, 120_000);
