import { get } from '../../support/paths.js';
import { asking, bare, hub, type Pen, type Sketch, to } from '../sketch.js';

type Guard = (answers: any) => boolean;

/** A random wizard with paths, revealed fields, side pages, skips, dead ends and nested hubs. */
export interface Form {
  sketch: Sketch;
  initial: Record<string, any>;
  /** For what some guard reads. */
  values: Record<string, number[]>;
  links: { from: string; to: string }[];
  /** The links that the wizard has taken. */
  taken: Set<Form['links'][number]>;
  sidePageOf: Map<string, string>;
  hubs: Map<string, { isList: boolean; min: number }>;
}

const MOST_STEPS = 7;

/** `roll(n)` gives a whole number below n. */
export function formOf(roll: (n: number) => number): Form {
  const form: Form = {
    sketch: {},
    initial: { nested: {} },
    values: {},
    links: [],
    taken: new Set(),
    sidePageOf: new Map(),
    hubs: new Map(),
  };
  const { sketch, initial, values } = form;
  const tests: (() => Guard)[] = [];
  let count = 0;

  /** A new field of the entry `as`, or of none, that the guards from here on may read, also where they cannot see it. */
  const fieldOf = (name: string, as?: string, initialValue: unknown = roll(2)): string => {
    const holder = as ?? (roll(2) ? 'nested' : undefined);
    (holder ? initial[holder] : initial)[name] = initialValue;
    const path = holder ? `${holder}.${name}` : name;
    if (Array.isArray(initialValue)) return path;
    tests.push(() => {
      const wanted = roll(2);
      values[path] = [0, 1];
      return (answers) => get(answers, path) === wanted;
    });
    return path;
  };
  const guard = (): Guard => (tests.length ? tests[Math.max(0, tests.length - 1 - roll(4))]!() : () => true);
  const link = (from: string, to: string, passes?: Guard, mark?: 'aside' | 'skippable') => {
    const planned = { from, to };
    form.links.push(planned);
    return (pen: Pen) => {
      const declared = pen.linkTo(to, passes).do(() => form.taken.add(planned));
      if (mark) declared[mark]();
    };
  };

  /** Steps that end in a link to `end`. Gives the first. */
  const line = (end: string, depth: number, as?: string): string => {
    const names = Array.from({ length: count < MOST_STEPS ? 1 + roll(2) : 1 }, () => `S${count++}`);
    names.forEach((name, place) => {
      sketch[name] = bare;
      const lines: ((pen: Pen) => unknown)[] = [];
      const isHub = depth < 2 && count < MOST_STEPS && roll(depth + 2) < 1 + Number(name === 'S0');
      if (!isHub || !roll(3)) lines.push(asking(fieldOf(name, as)));
      if (isHub) lines.push(...(roll(2) ? list(name, depth, as) : tasks(name, depth, as)));
      if (!roll(4)) {
        const [when, field] = [guard(), fieldOf(`${name}more`, as)];
        lines.push((pen) => pen.asks(field).when(when));
      }
      const next = names[place + 1] ?? end;
      // Its guard cannot read what the side page asks, since a skip is chosen on coming to the step.
      if (!roll(5)) lines.push(link(name, next, roll(2) ? guard() : undefined, 'skippable'));
      if (!roll(6)) {
        const side = `${name}Side`;
        lines.unshift(link(name, side, roll(2) ? guard() : undefined, 'aside'));
        form.sidePageOf.set(name, side);
        const field = fieldOf(side);
        const back = roll(2) ? link(side, name, roll(2) ? guard() : undefined) : bare;
        sketch[side] = (pen) => [pen.asks(field), back(pen)];
      }
      if (!roll(3)) lines.push(link(name, roll(3) ? end : 'Out', guard()));
      lines.push(link(name, next, roll(3) ? undefined : guard()));
      const draw = (pen: Pen) => lines.forEach((each) => each(pen));
      sketch[name] = isHub ? hub(draw) : draw;
    });
    return names[0]!;
  };

  const list = (name: string, depth: number, outer?: string) => {
    const [as, min] = [`${name}entry`, roll(2)];
    const path = fieldOf(`${name}list`, outer, []);
    initial[as] = {};
    form.hubs.set(name, { isList: true, min });
    const first = line(name, depth + 1, as);
    tests.push(() => (answers) => get(answers, path).length > 0);
    if (first in initial[as]) {
      tests.push(() => {
        values[`${as}.${first}`] = [0, 1];
        return (answers) => get(answers, path).some((entry: any) => entry[first] === 1);
      });
    }
    return [(pen: Pen) => pen.repeats(path, { as, first, min })];
  };

  const tasks = (name: string, depth: number, as?: string) => {
    form.hubs.set(name, { isList: false, min: 0 });
    const firsts: string[] = [];
    return Array.from({ length: 2 + roll(2) }, () => {
      const options = { when: roll(3) ? undefined : guard(), after: firsts.filter(() => !roll(2)), optional: !roll(4) };
      const first = line(name, depth + 1, as);
      firsts.push(first);
      return (pen: Pen) => pen.task(first, options);
    });
  };

  line('End', 0);
  Object.assign(sketch, { End: to(), Out: (pen: Pen) => pen.markFinal({ exit: true, reversible: true }) });
  return form;
}
