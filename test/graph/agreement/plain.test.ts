// The tools work out what a machine would do. Here real machines do it, for random graphs.
import fc from 'fast-check';
import { type StateMachine, trigger } from 'stateyard';
import { explore, validate } from 'stateyard/graph';
import { type AnySketch, machineOf, type Pen, type Sketch, wizardOf } from '../sketch.js';

const SETTINGS = { seed: 20_260_101, numRuns: 300 };
const NAMES = ['S0', 'S1', 'S2', 'S3', 'S4', 'S5'];
const TRIGGERS = [trigger('t0'), trigger('t1')];
const values = { a: [0, 1, 2], b: [0, 1], c: [0, 1] };
const COMBINATIONS = values.a.flatMap((a) => values.b.flatMap((b) => values.c.map((c) => ({ a, b, c }))));

const key = fc.constantFrom('a', 'b', 'c');
const link = fc.record({
  to: fc.constantFrom(...NAMES),
  on: fc.constantFrom(undefined, ...TRIGGERS),
  /** Passes if any of these switches has its value. */
  guard: fc.option(fc.array(fc.tuple(key, fc.nat(1)), { minLength: 1, maxLength: 2 }), { nil: undefined, freq: 3 }),
});
const state = fc.record({
  parent: fc.nat(9),
  startsIn: fc.boolean(),
  isFinal: fc.nat(5).map((n) => n === 0),
  ignores: fc.option(fc.constantFrom(...TRIGGERS), { nil: undefined, freq: 2 }),
  asks: fc.option(key, { nil: undefined }),
  links: fc.array(link, { maxLength: 3 }),
});
const plans = fc.record({
  states: fc.array(state, { minLength: NAMES.length, maxLength: NAMES.length }),
  anyLinks: fc.array(fc.tuple(link, fc.subarray(NAMES)), { maxLength: 2 }),
});
type Plan = typeof plans extends fc.Arbitrary<infer T> ? T : never;
type PlannedLink = Plan['states'][number]['links'][number];

/** `log` hears of each link that is taken. A switch `only` makes just that link's guard pass. */
function sketchOf({ states, anyLinks }: Plan, log: (link: PlannedLink) => void = () => {}) {
  const links: { planned: PlannedLink; from: string; to: string }[] = [];
  const declare = (pen: Pick<Pen, 'linkTo'>, from: string, planned: PlannedLink) => {
    const { to, on, guard } = planned;
    const passes =
      guard && ((s: any) => (s.only ? s.only === planned : guard.some(([key, value]) => s[key] === value)));
    const declared = pen.linkTo(to, passes).do(() => log(planned));
    if (on) declared.on(on);
    links.push({ planned, from, to });
  };
  const sketch: Sketch = {};
  states.forEach(({ parent, startsIn, isFinal, ignores, asks, links }, place) => {
    sketch[NAMES[place]!] = (pen) => {
      const child = states.findIndex((each, other) => each.parent === place && other > place);
      if (parent < place) pen.substateOf(NAMES[parent]!);
      if (startsIn && child >= 0) pen.startIn(NAMES[child]!);
      if (asks) pen.asks(asks);
      if (ignores) pen.ignoreTrigger(ignores);
      if (isFinal) pen.markFinal();
      else for (const each of links) declare(pen, NAMES[place]!, each);
    };
  });
  const any: AnySketch = (any) => {
    for (const [each, from] of anyLinks) declare(from.length ? any.from(...from) : any, 'anyState', each);
  };
  return { sketch, any, links };
}

/** Tries every command in one state. */
function movesFrom(machine: StateMachine<any>, name: string, taken: PlannedLink[]) {
  const commands = [
    ...NAMES.map((target) => () => machine.tryTransitionTo(target)),
    ...TRIGGERS.map((each) => () => machine.canFire(each) && machine.fire(each)),
  ];
  return commands.flatMap((command) => {
    machine.resetTo(name);
    taken.length = 0;
    command();
    return taken.map((link) => ({ link, to: machine.currentState.stateName }));
  });
}

function closure(seeds: string[], next: (name: string) => string[]): Set<string> {
  const found = new Set(seeds);
  for (const name of found) for (const each of next(name)) found.add(each);
  return found;
}

function landing(machine: StateMachine<any>, name: string): string {
  machine.resetTo(name);
  return machine.currentState.stateName;
}

it('validate finds the states that a machine cannot reach, or cannot end from', () => {
  const property = fc.property(plans, (plan) => {
    const taken: PlannedLink[] = [];
    const { sketch, any, links } = sketchOf(plan, (link) => taken.push(link));
    const machine = machineOf(sketch, {}, any);
    const problems = validate(machine, { start: 'S0', ends: ['S5'] });
    const having = (...codes: string[]) =>
      problems.filter(({ code }) => codes.includes(code)).map(({ state }) => state);

    const next = new Map(NAMES.map((name) => [name, [] as string[]]));
    for (const { planned } of links) {
      machine.switches.only = planned;
      for (const name of NAMES) next.get(name)!.push(...movesFrom(machine, name, taken).map(({ to }) => to));
    }
    const from = (name: string) => [...closure([name], (each) => next.get(each)!)];
    const hierarchyOf = (name: string) => (machine.resetTo(name), machine.hierarchy.map((each) => each.stateName));
    const isEnd = (name: string) => hierarchyOf(name).some((each) => each === 'S5' || plan.states[+each[1]!]!.isFinal);
    const reached = from(landing(machine, 'S0')).sort();

    expect(having('unreachable')).toEqual(NAMES.filter((name) => !reached.flatMap(hierarchyOf).includes(name)));
    expect(having('dead-end', 'no-way-to-end')).toEqual(reached.filter((name) => !from(name).some(isEnd)));
  });
  fc.assert(property, { ...SETTINGS, numRuns: 150 });
});

it('explore finds the links that a machine takes for some combination, and routes that it can follow', () => {
  const property = fc.property(plans, (plan) => {
    const taken: PlannedLink[] = [];
    const { sketch, any, links } = sketchOf(plan, (link) => taken.push(link));
    const machine = machineOf(sketch, {}, any);
    const { neverActive, routes } = explore(machine, { start: 'S0', values });

    const active = new Set<PlannedLink>();
    for (const combination of COMBINATIONS) {
      Object.assign(machine.switches, combination);
      closure([landing(machine, 'S0')], (name) =>
        movesFrom(machine, name, taken).map(({ link, to }) => (active.add(link), to)),
      );
    }
    expect(neverActive).toEqual(
      links.filter(({ planned }) => !active.has(planned)).map(({ from, to }) => ({ from, to })),
    );

    taken.length = 0;
    for (const route of routes) {
      Object.assign(machine.switches, { a: -1, b: -1, c: -1 }, route.switches);
      const path = [landing(machine, 'S0')];
      for (const { to, triggers } of route.links) {
        if (triggers[0]) machine.fire(machine.triggerFor(triggers[0]));
        else machine.transitionTo(to);
        path.push(machine.currentState.stateName);
      }
      expect(path).toEqual(route.path);
    }
    expect(new Set(taken)).toEqual(active);
  });
  fc.assert(property, SETTINGS);
});

it('explore finds the steps on which a wizard is blocked, and the answers and the way', async () => {
  const property = fc.asyncProperty(plans, async ({ states }) => {
    // Plain links only, and none to the same step, which explore does not count as a way on.
    const flat = states.map((each, place) => ({
      ...each,
      parent: 9,
      links: each.links.filter(({ to }) => to !== NAMES[place]).map((link) => ({ ...link, on: undefined })),
    }));
    const { sketch } = sketchOf({ states: flat, anyLinks: [] });
    const initial = { a: 0, b: 1, c: 2 };
    const wizard = wizardOf(sketch, initial);
    const { stuck } = explore(wizard.machine, { start: 'S0', values });

    const pathToBlock = async (answers: object) => {
      await wizard.restart();
      wizard.setAnswers(answers);
      const path: string[] = [];
      while (wizard.view.status === 'active' && !path.includes(wizard.view.step!.stateName)) {
        path.push(wizard.view.step!.stateName);
        if (!(await wizard.next()).ok) return path;
      }
      return undefined;
    };
    const blocked = new Set<string | undefined>([undefined]);
    for (const combination of COMBINATIONS) blocked.add((await pathToBlock(combination))?.at(-1));
    expect(new Set([undefined, ...stuck.map(({ state }) => state)])).toEqual(blocked);
    for (const { switches, path } of stuck) expect(await pathToBlock(switches)).toEqual(path);
  });
  await fc.assert(property, SETTINGS);
}, 60_000);
