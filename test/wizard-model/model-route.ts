import type { Sheet } from './model-answers.js';
import type { Branch, Condition, Field, Line, Page } from './plan.js';

/** The answers that a guard sees, by path. */
export type Sight = Record<string, string>;

/** Where the user is in one line: the steps that led here, and last the present one. */
export interface Frame {
  line: Line;
  sheet: Sheet;
  trail: Page[];
  /** How the part was entered. */
  by?: 'open' | 'add' | 'address';
}

export interface Row {
  page: Page;
  sheet: Sheet;
  /** What it asks for, which counts unless it is skipped. */
  asked: Field[];
  skipped: boolean;
  done: boolean;
  parts: Part[];
  /** Whether a hub's parts let the user pass it. */
  ready: boolean;
  /** The links that `next()` and `skip()` would take. */
  link: Branch;
  skipLink: Branch | undefined;
}

export interface Route {
  line: Line;
  sheet: Sheet;
  rows: Row[];
  reachesEnd: boolean;
  sight: Sight;
}

export interface Part extends Route {
  status: 'locked' | 'not-started' | 'in-progress' | 'done';
  settled: boolean;
  optional: boolean;
}

const holds = (when: Condition | undefined, sight: Sight) => !when || Boolean(sight[when]?.startsWith('a'));

/** Every row of a route, each followed by those of its parts. */
export const rowsUnder = ({ rows }: Route): Row[] => rows.flatMap((row) => [row, ...row.parts.flatMap(rowsUnder)]);

/** What a line's work is given: its answers, its route, and which fields count. */
export const workload = ({ sheet, rows }: Route): string[] => [
  ...rows.map(({ page }) => sheet.textOf(page)),
  rows.map(({ page, skipped }) => `${page.name} ${skipped}`).join(),
  ...rows.flatMap(({ page, asked, skipped, parts }) => [
    ...(skipped ? [] : asked).map(({ path }) => path),
    ...parts.filter((part) => !page.list && !sheet.isUntouched(part.line)).flatMap(workload),
  ]),
];

/** Whether a line's work has succeeded with all that it would be given now. */
const hasWorked = (route: Route) => workload(route).every((fact) => route.sheet.worked.get(route.line)?.includes(fact));

/** Works out routes from nothing but the answers, the passes and the open frames. */
export class Projector {
  constructor(
    readonly frames: Frame[],
    readonly onScreen: { page: Page; sheet: Sheet } | undefined,
    readonly leftForExit?: { page: Page; sheet: Sheet },
  ) {}

  route(line: Line, sheet: Sheet, sight: Sight): Route {
    const trail = this.frames.find((frame) => frame.line === line && frame.sheet === sheet)?.trail ?? [];
    const rows: Row[] = [];
    let page = line.pages[0];
    let to: Branch['to'] | undefined;
    while (page) {
      const [row, after] = this.#row(page, sheet, sight);
      rows.push(row);
      sight = after;
      to = (row.skipped ? (row.skipLink ?? row.link) : row.link).to;
      if (this.leftForExit?.page === page && this.leftForExit.sheet === sheet) to = 'exit';
      page = trail[rows.length] ?? (to === 'exit' ? undefined : line.pages[to]);
    }
    return { line, sheet, rows, reachesEnd: to !== 'exit', sight };
  }

  #row(page: Page, sheet: Sheet, before: Sight): [Row, Sight] {
    const sight = { ...before };
    const see = (field: Field) => (sight[field.path] = sheet.cell(field).value);
    page.fields.filter(({ when }) => !when).forEach(see);
    for (const field of page.fields) if (holds(field.when, sight)) see(field);
    const asked = page.fields.filter(({ path }) => path in sight);

    const parts = page.list ? this.#entries(page, sheet, sight) : this.#tasks(page, sheet, sight);
    const { min = 0, max = Infinity } = page.list ?? {};
    const firm = parts.filter((part) => !page.list || !part.sheet.tentative);
    const ready = firm.every(({ settled }) => settled) && firm.length >= min && firm.length <= max;

    const link = page.links.find(({ when }) => holds(when, sight))!;
    const skipLink = page.links.find(({ when, skippable }) => skippable && holds(when, before));
    const shown = this.onScreen?.page === page && this.onScreen.sheet === sheet;
    const skipped = sheet.skips.has(page) && !shown;
    const pass = sheet.passes.get(page);
    const passed =
      Boolean(pass) &&
      ready &&
      sheet.passedLists.get(page) === sheet.listText(page) &&
      asked.every((field) => pass!.get(field) === sheet.cell(field).value);
    const done = skipped ? Boolean(skipLink) : passed;
    return [{ page, sheet, asked, skipped, done, parts, ready, link, skipLink }, skipped ? before : sight];
  }

  #entries(hub: Page, sheet: Sheet, sight: Sight) {
    const parts = sheet.entries(hub).map((entry) => this.#part(hub.list!.line, entry, sight, false));
    sight[hub.list!.path] = parts.some((part) => !part.sheet.tentative) ? 'a' : '';
    return parts;
  }

  #tasks({ tasks = [] }: Page, sheet: Sheet, sight: Sight) {
    const parts: (Part | undefined)[] = [];
    for (const { line, when, after, optional } of tasks) {
      const part = holds(when, sight) ? this.#part(line, sheet, sight, optional) : undefined;
      if (part && after.some((i) => parts[i]?.settled === false)) part.status = 'locked';
      Object.assign(sight, part?.sight);
      parts.push(part);
    }
    return parts.filter((part) => part !== undefined);
  }

  #part(line: Line, sheet: Sheet, sight: Sight, optional: boolean): Part {
    const route = this.route(line, sheet, sight);
    const worked = !line.work || hasWorked(route);
    const done = route.reachesEnd && worked && route.rows.every((row) => row.done);
    const status = done ? 'done' : sheet.isUntouched(line) ? 'not-started' : 'in-progress';
    return { ...route, status, optional, settled: done || (optional && status === 'not-started') };
  }
}
