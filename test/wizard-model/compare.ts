import type { Wizard } from 'stateyard';
import { put } from '../support/paths.js';
import type { Cell, Sheet } from './model-answers.js';
import type { Part, Route, Row } from './model-route.js';
import type { Model } from './model.js';
import { FREE, type Line, linesOf, pagesBeside } from './plan.js';
import { blank } from './subject.js';

type Reading = 'value' | 'input';
const read = (cell: Cell, reading: Reading) => cell[cell.echoed ? 'value' : reading];

/** The answers that count on a route. With `filled`, the others have their initial values, as a submit sees them. */
export function answersOf(route: Route, reading: Reading, filled: boolean, into?: any) {
  into ??= filled ? blank(route.sheet.pages) : {};
  for (const { page, sheet, asked, skipped, parts } of route.rows) {
    if (!skipped) for (const field of asked) put(into, field.key, read(sheet.cell(field), reading));
    if (page.list)
      put(
        into,
        page.list.key,
        parts.map((part) => answersOf(part, reading, filled)),
      );
    else for (const part of parts) answersOf(part, reading, filled, into);
  }
  return into;
}

/** What the whole wizard counts, side pages and open entries included. */
export function countedBy(model: Model, reading: Reading, filled = false, routes = model.routes()) {
  const answers = { ...answersOf(routes[0]!, reading, filled), [FREE]: model.free };
  for (const page of model.plan.sidePages) {
    const [field] = page.fields;
    const cell = model.sheet.cell(field!);
    const done = model.sheet.passes.get(page)?.get(field!) === cell.value;
    if (done || page === model.sidePage) put(answers, field!.key, read(cell, reading));
  }
  if (filled) addBlankEntries(model.plan.line, answers);
  for (const [depth, route] of routes.entries()) {
    const list = model.frames[depth - 1]?.trail.at(-1)!.list;
    if (list) answers[list.as] = answersOf(route, reading, filled);
  }
  return answers;
}

function addBlankEntries(line: Line, answers: any) {
  for (const page of line.pages) {
    if (page.list) answers[page.list.as] = blank(pagesBeside(page.list.line));
    for (const inner of linesOf(page)) addBlankEntries(inner, answers);
  }
}

const isAbout = ({ field, path }: any, key: string) => (path?.join('.') ?? field).endsWith(key);

const listed = (steps: readonly any[]) => steps.filter(({ name }) => name !== 'Done' && name !== 'Exit');

/** Each of the model's rows and parts with the view's entry for it, once `compare` has found them alike. */
export function pairs(route: Route, steps: readonly any[]): { row: Row; shown: any }[] {
  return route.rows.flatMap((row, i) => [
    { row, shown: steps[i] },
    ...row.parts.flatMap((part, k) => pairs(part, steps[i].parts[k].steps)),
  ]);
}

/** Holds a wizard's view to the model. */
export class Comparison {
  /** Each address that a view has shown, and whose step it was. */
  readonly addresses = new Map<string, Sheet>();
  readonly #owners = new Map<string, Sheet>();

  constructor(readonly model: Model) {}

  check(wizard: Wizard<any>) {
    const { model } = this;
    const { view } = wizard;
    const ending = { active: undefined, exited: 'Exit', complete: 'Done' }[model.status];
    same(
      'place',
      [view.status, view.step?.stateName],
      [model.status, ending ?? (model.sidePage ?? model.here.page).name],
    );
    if (model.status === 'complete') return;

    const { switches } = wizard.snapshot();
    const typed = { ...model.sheet.typed(), [FREE]: model.free };
    same('typed', Object.fromEntries(Object.keys(typed).map((key) => [key, (switches as any)[key]])), typed);
    const routes = model.routes();
    if (routes.length < model.frames.length) return;

    const outline = routes[0]!;
    same('outline', this.#shown(view.outline), this.#expected(outline));
    same('answers', view.answers, countedBy(model, 'value', false, routes));
    same('inputs', view.inputs, countedBy(model, 'input', false, routes));
    same(
      'steps',
      listed(view.steps).map(({ name }) => name),
      routes.at(-1)!.rows.map(({ page }) => page.name),
    );
    if (!ending) same('position', view.position, model.frame.trail.length);

    const all = pairs(outline, view.outline);
    same('distinct addresses', new Set(all.map(({ shown }) => shown.address)).size, all.length);
    const ids = new Map<Route, string>();
    for (const { row, shown } of all) {
      for (const [i, part] of row.parts.entries()) {
        ids.set(part, shown.parts[i].id);
        if (row.page.list) this.#checkId(part, shown.parts[i].id);
      }
      const { page, sheet, asked } = row;
      this.addresses.set(shown.address, sheet);
      const rows = asked.map((field) => ({ field: field.path, value: sheet.cell(field).value }));
      if (shown.status === 'done') same(`rows of ${page.name}`, shown.answers, row.skipped ? [] : rows);
      const refused = row.skipped ? [] : asked.filter((field) => sheet.cell(field).refused).map(({ key }) => key);
      const blamed = asked
        .map(({ key }) => key)
        .filter((key) => shown.issues.some((issue: any) => isAbout(issue, key)));
      if (!row.parts.length)
        same(`issues of ${page.name}`, [blamed, shown.issues.length > 0], [refused, refused.length > 0]);
    }
    if (!ending && !model.aside) {
      const open = model.frames
        .slice(1)
        .map(({ line, sheet }) => [...ids].find(([p]) => p.line === line && p.sheet === sheet)![1]);
      same(
        'within',
        view.within.map(({ id }) => id),
        open,
      );
    }
  }

  #checkId({ sheet }: Part, id: string) {
    same('the id of an entry', id, (sheet.id ??= id));
    same(`whether ${id} was another entry's`, (this.#owners.get(id) ?? sheet) !== sheet, false);
    this.#owners.set(id, sheet);
  }

  #shown(steps: readonly any[]): unknown {
    return listed(steps).map(({ name, status, skipped, parts }) => [
      `${name} ${status}${skipped ? ' skipped' : ''}`,
      ...parts.map((part: any) => [part.status, this.#shown(part.steps)]),
    ]);
  }

  #expected({ rows }: Route): unknown {
    const { frames, status } = this.model;
    return rows.map(({ page, sheet, done, skipped, parts }) => {
      const open = frames.filter((frame) => status !== 'exited' || frame !== frames.at(-1));
      const current = open.some((frame) => frame.sheet === sheet && frame.trail.at(-1) === page);
      return [
        `${page.name} ${current ? 'current' : done ? 'done' : 'upcoming'}${skipped ? ' skipped' : ''}`,
        ...parts.map((part) => [part.status, this.#expected(part)]),
      ];
    });
  }
}

const sorted = (_: string, value: any) =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** Throws unless both are the same JSON. It is many times quicker than `expect`, and says what was compared. */
export function same(what: string, actual: unknown, expected: unknown) {
  if (JSON.stringify(actual) === JSON.stringify(expected)) return;
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value, sorted));
  if (got !== wanted) throw new Error(`Wrong ${what}.\n  wizard: ${got}\n  model:  ${wanted}`);
}
