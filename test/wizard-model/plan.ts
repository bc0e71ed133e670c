import fc from 'fast-check';

/** A guard, given as the path that it reads. It holds if the text there starts with "a", or the list has an entry. */
export type Condition = string;

/** `path` is what the step asks for. `key` is the same place within its entry, or within the answers. */
export interface Field {
  path: string;
  key: string;
  when?: Condition;
}

/** A link to a later step of its line. One past the last step is the line's end. */
export interface Branch {
  to: number | 'exit';
  when?: Condition;
  skippable?: boolean;
}

export interface Task {
  line: Line;
  when?: Condition;
  after: number[];
  optional: boolean;
}

export interface List extends Field {
  as: string;
  line: Line;
  min: number;
  max: number;
}

export interface Page {
  name: string;
  fields: Field[];
  transforms: boolean;
  links: Branch[];
  tasks?: Task[];
  list?: List;
}

/** A run of steps. With `work`, a transient state lies between its steps and its end. */
export interface Line {
  pages: Page[];
  work: boolean;
}

export interface Plan {
  line: Line;
  sidePages: Page[];
  recheck: boolean;
}

/** The answer that no step asks for. */
export const FREE = 'free';

/** The lines that a hub opens. */
export const linesOf = (page: Page) => page.tasks?.map(({ line }) => line) ?? (page.list ? [page.list.line] : []);

/** The pages whose answers lie side by side with this line's: its own and its tasks', but no entry's. */
export const pagesBeside = (line: Line): Page[] =>
  line.pages.flatMap((page) => [page, ...(page.tasks ?? []).flatMap((task) => pagesBeside(task.line))]);

const oneIn = (odds: number) => fc.nat(odds - 1).map((n) => n === odds - 1);
const seldom = <T>(odds: number, value: fc.Arbitrary<T>) =>
  fc.oneof({ weight: odds - 1, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: value });
const reads = fc.nat(7);

function sketches(depth: number, maxLength: number): fc.Arbitrary<any> {
  const page = fc.record({
    fields: fc.array(fc.record({ nesting: fc.nat(2), when: seldom(4, reads) }), { minLength: 1, maxLength: 3 }),
    transforms: fc.boolean(),
    branches: fc.array(fc.record({ when: reads, over: fc.nat(2), skippable: oneIn(6) }), { maxLength: 2 }),
    skippable: oneIn(3),
    exitWhen: seldom(10, reads),
  });
  const lineOf = (one: fc.Arbitrary<unknown>) =>
    fc.record({ pages: fc.array(one, { minLength: 1, maxLength }), work: oneIn(4) });
  if (!depth) return lineOf(page);

  const inner = sketches(depth - 1, 2);
  const task = fc.record({ line: inner, when: seldom(3, reads), after: seldom(2, fc.nat(1)), optional: oneIn(3) });
  const list = fc.record({ line: inner, nesting: fc.nat(1), min: fc.nat(1), room: fc.integer({ min: 1, max: 3 }) });
  const hub = fc.oneof(fc.record({ tasks: fc.array(task, { minLength: 1, maxLength: 3 }) }), fc.record({ list }));
  return lineOf(
    fc.oneof(
      page,
      fc.tuple(page, hub).map(([own, parts]) => ({ ...own, fields: [], ...parts })),
    ),
  );
}

/** Gives a sketch its names, and turns its numbers into paths that its guards may read. */
function draw(sketch: any, sidePages: number, recheck: boolean): Plan {
  let count = 0;
  const place = (prefix: string, nesting: number, name: string) => {
    const key = ['', 'o.', 'o.p.'][nesting] + name;
    return { path: prefix + key, key };
  };

  // Mostly a guard reads a recent answer. Now and then it reads one that it must not see yet.
  const afterwards: (() => void)[] = [];
  function guard<T extends { when?: Condition }>(target: T, nth: number | undefined, known: string[]) {
    if (nth === undefined) return target;
    target.when = nth === 6 ? FREE : (known.at(-1 - (nth % (known.length || 1))) ?? FREE);
    const next = known.length;
    if (nth === 7) afterwards.push(() => (target.when = known[next + 1] ?? known[next] ?? FREE));
    return target;
  }

  function drawLine({ pages, work }: any, prefix: string, known: string[]): Line {
    return { work, pages: pages.map((page: any, at: number) => drawPage(page, at, pages.length, prefix, known)) };
  }

  function drawPage(sketch: any, at: number, end: number, prefix: string, known: string[]): Page {
    const n = count++;
    const page: Page = { name: `S${n}`, fields: [], transforms: sketch.transforms, links: [] };
    for (const [i, { nesting, when }] of sketch.fields.entries()) {
      page.fields.push(guard<Field>(place(prefix, nesting, `f${n}${'xyz'[i]}`), when, known));
      known.push(page.fields[i]!.path);
    }
    page.tasks = sketch.tasks?.map(({ line, when, after, optional }: any, i: number) => {
      const task = guard({ after: i && after !== undefined ? [after % i] : [], optional } as Task, when, known);
      return Object.assign(task, { line: drawLine(line, prefix, known) });
    });
    if (sketch.list) {
      const { line, nesting, min, room } = sketch.list;
      const list = place(prefix, nesting, `list${n}`);
      known.push(list.path);
      page.list = { ...list, as: `e${n}`, min, max: min + room, line: drawLine(line, `e${n}.`, [...known]) };
    }
    const hub = Boolean(page.tasks ?? page.list);
    if (sketch.exitWhen !== undefined) page.links.push(guard<Branch>({ to: 'exit' }, sketch.exitWhen, known));
    for (const { when, over, skippable } of sketch.branches) {
      page.links.push(guard<Branch>({ to: Math.min(at + 1 + over, end), skippable: skippable && !hub }, when, known));
    }
    page.links.push({ to: at + 1, skippable: sketch.skippable && !hub });
    return page;
  }

  const line = drawLine(sketch, '', []);
  afterwards.forEach((finish) => finish());
  line.pages.push({ name: 'Review', fields: [], transforms: false, links: [{ to: line.pages.length + 1 }] });
  const side = (i: number) => ({ name: `Side${i}`, fields: [place('', i, `note${i}`)], transforms: !i, links: [] });
  return { line: { ...line, work: true }, sidePages: [0, 1].slice(0, sidePages).map(side), recheck };
}

/** Random wizards whose hubs nest to this depth, with at most so many steps before the review. */
export const plans = (depth: number, length: number) =>
  fc.tuple(sketches(depth, length), fc.nat(2), fc.boolean()).map((parts) => draw(...parts));

/** A plan as text, for the report of a failure. */
export function describePlan({ line, sidePages, recheck }: Plan) {
  const when = (of: { when?: Condition }) => (of.when ? ` if ${of.when}` : '');
  const linesFor = ({ pages, work }: Line): string[] =>
    pages.flatMap(({ name, fields, transforms, links, tasks, list }) => {
      const target = (to: Branch['to']) => (to === 'exit' ? 'Exit' : (pages[to]?.name ?? (work ? 'work' : 'hub')));
      const part = (head: string, line: Line) => [`  ${head}`, ...linesFor(line).map((text) => `    ${text}`)];
      return [
        `${name}${transforms ? '!' : ''} asks [${fields.map((field) => field.path + when(field)).join(', ')}] → ` +
          links.map((link) => target(link.to) + when(link) + (link.skippable ? ' (skippable)' : '')).join(' | '),
        ...(tasks ?? []).flatMap((t) => part(`task${when(t)} after [${t.after}] optional: ${t.optional}`, t.line)),
        ...(list ? part(`repeats ${list.path} as ${list.as}, ${list.min} to ${list.max}`, list.line) : []),
      ];
    });
  return [...linesFor(line), `side pages: ${sidePages.length}, recheck: ${recheck}`].join('\n');
}
