import fc from 'fast-check';

export const TRIGGERS = ['t0', 't1', 't2'] as const;
export const FLAGS = ['f0', 'f1'] as const;

export interface LinkSpec {
  id: string;
  /** Undefined for a link of `anyState`. */
  owner: string | undefined;
  to: string;
  by: 'plain' | 'auto' | 'after' | 'done' | 'error' | (typeof TRIGGERS)[number];
  delay: number;
  flag: string | undefined;
  whileIn: string | undefined;
  /** Whether its action throws. */
  refuses: boolean;
}

export interface StateSpec {
  name: string;
  parent: string | undefined;
  parallel: boolean;
  initial: string | undefined;
  resumes: boolean;
  final: boolean;
  run: 'succeeds' | 'fails' | undefined;
  /** The hook that throws. */
  throwsIn: string | undefined;
}

/** A graph with nested regions, and what its tests read from it. */
export class Chart {
  constructor(
    readonly states: StateSpec[],
    readonly links: LinkSpec[],
  ) {}

  state = (name: string) => this.states.find((state) => state.name === name)!;
  children = (name: string) => this.states.filter(({ parent }) => parent === name).map((state) => state.name);
  /** A state and its parents, outermost first. */
  path = (name: string | undefined): string[] => (name ? [...this.path(this.state(name).parent), name] : []);
  isIn = (name: string, outer: string) => this.path(name).includes(outer);
  /** The innermost state that holds all of these. */
  holder = (names: string[]) => this.path(names[0]).findLast((outer) => names.every((name) => this.isIn(name, outer)));
  isMarkedFinal = (name: string) => this.path(name).some((each) => this.state(each).final);

  areSideBySide(a: string, b: string): boolean {
    const holder = this.holder([a, b]);
    return !!holder && holder !== a && holder !== b && this.state(holder).parallel;
  }

  [fc.toStringMethod]() {
    return JSON.stringify({ states: this.states, links: this.links });
  }
}

/** True about once in `times`. */
export const rarely = (times: number) => fc.nat(times - 1).map((n) => n === 0);
const sometimes = <T>(times: number, values: readonly T[]) =>
  fc.tuple(rarely(times), fc.constantFrom(...values)).map(([is, value]) => (is ? value : undefined));

interface Tree {
  children: Tree[];
  parallel: boolean;
}

function trees(depth: number): fc.Arbitrary<Tree> {
  const leaf = fc.constant({ children: [], parallel: false });
  if (!depth) return leaf;
  const children = fc.array(trees(depth - 1), { minLength: 1, maxLength: 3 });
  return fc.oneof(leaf, fc.record({ children, parallel: fc.boolean() }), fc.record({ children, parallel: rarely(4) }));
}

/** The first outermost state is always parallel. The states are listed in the order of entering. */
const forests = fc.tuple(fc.array(trees(2), { minLength: 2, maxLength: 3 }), trees(2)).map(([regions, other]) => {
  const states: { name: string; parent: string | undefined; tree: Tree }[] = [];
  const add = (tree: Tree, parent?: string) => {
    const name = `S${states.length}`;
    states.push({ name, parent, tree });
    for (const child of tree.children) add(child, name);
  };
  add({ children: regions, parallel: true });
  add(other);
  return states;
});

const traits = fc.record({
  rests: rarely(5),
  first: fc.nat(2),
  resumes: rarely(3),
  final: rarely(4),
  run: sometimes(5, ['succeeds', 'succeeds', 'fails'] as const),
  throwsIn: sometimes(15, ['onEnter', 'onLeave', 'onActivate', 'onDeactivate']),
});

const linksAmong = (names: string[]) =>
  fc.array(
    fc.record({
      owner: fc.option(fc.constantFrom(...names), { nil: undefined, freq: 25 }),
      /** Most links stay near their owner, or the regions would seldom move. */
      near: fc.nat(3),
      to: fc.nat(100),
      by: fc.constantFrom<LinkSpec['by']>(
        'plain',
        'plain',
        'plain',
        'auto',
        'after',
        'done',
        'error',
        ...TRIGGERS,
        ...TRIGGERS,
      ),
      delay: fc.integer({ min: 1, max: 6 }),
      flag: sometimes(4, FLAGS),
      whileIn: sometimes(10, names),
      refuses: rarely(20),
    }),
    { minLength: names.length, maxLength: names.length * 3 },
  );

export const charts = forests.chain((forest) => {
  const names = forest.map(({ name }) => name);
  return fc.tuple(fc.tuple(...names.map(() => traits)), linksAmong(names)).map(([allTraits, drafts]) => {
    const states = forest.map(({ name, parent, tree }, index): StateSpec => {
      const { rests, first, resumes, final, run, throwsIn } = allTraits[index]!;
      const children = forest.filter((each) => each.parent === name);
      const initial = tree.parallel || rests ? undefined : children[first % children.length]?.name;
      const isLeaf = !children.length;
      const { parallel } = tree;
      return {
        name,
        parent,
        parallel,
        initial,
        resumes,
        final: final && isLeaf,
        run: isLeaf ? run : undefined,
        throwsIn,
      };
    });
    const chart = new Chart(states, []);
    for (const { owner, near, to, by, flag, whileIn, refuses, delay } of drafts) {
      const source = owner && chart.state(owner);
      if (source && source.final) continue;
      const allowed = names.filter((name) => !owner || !chart.areSideBySide(owner, name));
      const nearby = allowed.filter((name) => near && source && source.parent && chart.isIn(name, source.parent));
      const targets = nearby.length ? nearby : allowed;
      const kind = source && source.parallel && ['auto', 'error'].includes(by) ? 'done' : by;
      if (kind === 'done' && !(source && source.parallel)) continue;
      const isOfRun = kind === 'plain' && !!source && !!source.run;
      chart.links.push({
        id: `L${chart.links.length}`,
        owner,
        to: targets[to % targets.length]!,
        by: kind,
        delay,
        flag: isOfRun ? undefined : flag,
        whileIn: isOfRun ? undefined : whileIn,
        refuses: refuses && !isOfRun && (kind === 'plain' || kind.startsWith('t')),
      });
    }
    return chart;
  });
});

export type Command =
  | { do: 'start' | 'resetTo' | 'transitionTo' | 'fire' | 'flip'; what: string }
  | { do: 'back' | 'forward' | 'tick' | 'reload' }
  | { do: 'wait'; milliseconds: number };

function commandsFor({ states, links }: Chart) {
  const names = fc.constantFrom(...states.map(({ name }) => name));
  const targets = fc.constantFrom('S0', ...links.filter(({ by }) => by === 'plain').map(({ to }) => to));
  const of = (command: string, what: fc.Arbitrary<string>) => fc.record({ do: fc.constant(command), what });
  const one = fc.oneof(
    { weight: 10, arbitrary: of('fire', fc.constantFrom(...TRIGGERS)) },
    { weight: 6, arbitrary: of('transitionTo', targets) },
    { weight: 2, arbitrary: of('flip', fc.constantFrom(...FLAGS)) },
    { weight: 1, arbitrary: of('resetTo', names) },
    {
      weight: 7,
      arbitrary: fc.record({ do: fc.constantFrom('back', 'back', 'back', 'forward', 'forward', 'tick', 'reload') }),
    },
    { weight: 2, arbitrary: fc.record({ do: fc.constant('wait'), milliseconds: fc.nat(6) }) },
  );
  return fc
    .tuple(of('start', fc.oneof(fc.constant('S0'), names)), fc.array(one, { maxLength: 30, size: 'max' }))
    .map(([start, rest]) => [start, ...rest] as Command[]);
}

export const scenarios = charts.chain((chart) =>
  fc.record({ chart: fc.constant(chart), commands: commandsFor(chart) }),
);
