import { put } from '../support/paths.js';
import { type Field, type Line, type Page, pagesBeside } from './plan.js';

/** One answer: what was typed, what a schema made of it, and whether a submit complained of it. */
export interface Cell {
  input: string;
  value: string;
  refused?: boolean;
  /** A form has sent the output back while the field was on screen, so that is what its input holds. */
  echoed?: boolean;
}

/** The answers and progress of one entry of a list, or of the wizard outside all entries. */
export class Sheet {
  /** The id that the wizard was seen to give this entry. */
  id: string | undefined;
  /** For an entry, on the visit that `add` began: its line. */
  added: Line | undefined;
  /** For each step that was passed, the values that it was passed with. */
  readonly passes = new Map<Page, Map<Field, string>>();
  /** For each hub that was passed, its list at that time. */
  readonly passedLists = new Map<Page, string>();
  readonly skips = new Set<Page>();
  /** The steps that had been passed or skipped at a reload, which keeps their part begun. */
  readonly begun = new Set<Page>();
  /** For each line whose work has succeeded, the answers that it worked with. */
  readonly worked = new Map<Line, string[]>();
  readonly #cells = new Map<Field, Cell>();
  readonly #lists = new Map<Page, Sheet[]>();

  constructor(readonly pages: Page[]) {}

  cell(field: Field) {
    if (!this.#cells.has(field)) this.#cells.set(field, { input: '', value: '' });
    return this.#cells.get(field)!;
  }

  cells() {
    return this.#cells.values();
  }

  entries(hub: Page) {
    if (!this.#lists.has(hub)) this.#lists.set(hub, []);
    return this.#lists.get(hub)!;
  }

  /** Whether it is an entry that leaving would drop. Until it is touched, it changes no route and no progress. */
  get tentative() {
    return Boolean(this.added && this.isUntouched(this.added));
  }

  listText(hub: Page) {
    return JSON.stringify(this.#typedIn(hub, false));
  }

  #typedIn(hub: Page, tentativeToo: boolean) {
    return this.entries(hub)
      .filter((entry) => tentativeToo || !entry.tentative)
      .map((entry) => entry.typed(tentativeToo));
  }

  /** All that was typed on a page and in its parts, in a form that can be compared. */
  textOf(top: Page) {
    const textOf = (page: Page) => [this.listText(page), page.fields.map((field) => this.cell(field).value)];
    return `${top.name}=${JSON.stringify(pagesBeside({ pages: [top], work: false }).map(textOf))}`;
  }

  /** This sheet, and those of all entries under it. */
  all(): Sheet[] {
    return [this, ...[...this.#lists.values()].flat().flatMap((entry) => entry.all())];
  }

  isUntouched(line: Line) {
    return pagesBeside(line).every(
      (page) =>
        !this.passes.has(page) &&
        !this.skips.has(page) &&
        !this.begun.has(page) &&
        !this.entries(page).length &&
        page.fields.every((field) => !this.cell(field).value),
    );
  }

  empty(line: Line) {
    this.worked.delete(line);
    for (const page of pagesBeside(line)) {
      for (const kept of [this.passes, this.skips, this.begun, this.#lists]) kept.delete(page);
      for (const field of page.fields) this.#cells.delete(field);
      for (const task of page.tasks ?? []) this.worked.delete(task.line);
    }
  }

  /** Everything that was typed, whether it counts or not. */
  typed(tentativeToo = true): any {
    const answers = {};
    for (const page of this.pages) {
      for (const field of page.fields) put(answers, field.key, this.cell(field).value);
      if (page.list) put(answers, page.list.key, this.#typedIn(page, tentativeToo));
    }
    return answers;
  }
}
