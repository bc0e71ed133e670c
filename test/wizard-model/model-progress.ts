import { Sheet } from './model-answers.js';
import { type Frame, type Part, Projector, type Route, type Row } from './model-route.js';
import { type Field, FREE, type Page, pagesBeside, type Plan } from './plan.js';
import { transform, type World } from './values.js';

/** A step, and which entry's. */
export interface Place {
  page: Page;
  sheet: Sheet;
}

export const samePlace = (a: Place | undefined, b: Place) => a?.page === b.page && a.sheet === b.sheet;

/** Whether a frame is that of this route. */
export const isOf = (frame: Frame | undefined, { line, sheet }: Route) => frame?.line === line && frame.sheet === sheet;

/** What the model's user has typed and passed, and where they are. */
export class Progress {
  readonly sheet: Sheet;
  readonly frames: Frame[];
  free = '';
  /** How many side pages deep the user is. */
  aside = 0;
  status: 'active' | 'exited' | 'complete' = 'active';

  constructor(
    readonly plan: Plan,
    readonly world: World,
  ) {
    this.sheet = new Sheet([...pagesBeside(plan.line), ...plan.sidePages]);
    this.frames = [{ line: plan.line, sheet: this.sheet, trail: [plan.line.pages[0]!] }];
  }

  get frame() {
    return this.frames.at(-1)!;
  }

  /** The step on screen, or the one that was left for a side page or a dead end. */
  get here(): Place {
    return { page: this.frame.trail.at(-1)!, sheet: this.frame.sheet };
  }

  get sidePage() {
    return this.plan.sidePages[this.aside - 1];
  }

  outline(frames = this.frames) {
    const onScreen = this.status === 'exited' ? undefined : this.here;
    return new Projector(frames, onScreen, this.status === 'exited' ? this.here : undefined).route(
      this.plan.line,
      this.sheet,
      { [FREE]: this.free },
    );
  }

  /** The route of each frame, as far down as its part still exists and is not locked. */
  routes() {
    const routes: Route[] = [this.outline()];
    for (const [i, { line, sheet }] of this.frames.slice(1).entries()) {
      const { parts } = routes[i]!.rows[this.frames[i]!.trail.length - 1]!;
      const part = parts.find((part) => part.line === line && part.sheet === sheet);
      if (!part || part.status === 'locked') break;
      routes.push(part);
    }
    return routes;
  }

  /** Whether the open part has vanished or locked. */
  get stranded() {
    return this.routes().length < this.frames.length;
  }

  get route() {
    return this.routes().at(-1)!;
  }

  get row() {
    return this.route.rows[this.frame.trail.length - 1]!;
  }

  /** What the page on screen asks for. */
  get asked() {
    if (this.sidePage) return this.sidePage.fields;
    return this.status !== 'active' ? [] : this.stranded ? this.here.page.fields : this.row.asked;
  }

  type(sheet: Sheet, field: Field, text: string) {
    const cell = sheet.cell(field);
    const onScreen = this.asked.includes(field);
    if (!onScreen && (text === cell.input || text === cell.value)) return;
    if (text !== cell.value) {
      cell.refused = false;
      if (onScreen && !this.aside) sheet.skips.delete(this.here.page);
    }
    cell.input = cell.value = text;
    cell.echoed = false;
  }

  protected validates({ sheet }: Place, asked: Field[]) {
    // What is judged is what was typed, so the inputs show that again.
    for (const field of asked) sheet.cell(field).echoed = false;
    return asked.every((field) => this.world.accepts(sheet.cell(field).input));
  }

  protected pass(place: Place & { ready?: boolean }, asked: Field[], onScreen: boolean) {
    const { page, sheet } = place;
    sheet.skips.delete(page);
    if (place.ready === false || !this.validates(place, asked)) return (sheet.passes.delete(page), false);
    for (const cell of asked.map((field) => sheet.cell(field))) {
      cell.value = page.transforms ? transform(cell.input) : cell.input;
      if (onScreen) cell.refused = false;
    }
    sheet.passedLists.set(page, sheet.listText(page));
    sheet.passes.set(page, new Map(asked.map((field) => [field, sheet.cell(field).value])));
    return true;
  }

  protected firstUndone() {
    return this.route.rows.slice(0, this.frame.trail.length - 1).findIndex(({ done }) => !done);
  }

  /** Opens a part of the hub in hand, which is then skipped no longer. */
  protected descend(frame: Frame) {
    this.here.sheet.skips.delete(this.here.page);
    this.frames.push(frame);
  }

  protected leaveTo(depth: number) {
    this.aside = 0;
    this.status = 'active';
    while (this.frames.length > depth) {
      const { sheet, by } = this.frames.pop()!;
      const entries = this.here.sheet.entries(this.here.page);
      if (by !== 'add') continue;
      if (entries.includes(sheet) && sheet.tentative) entries.splice(entries.indexOf(sheet), 1);
      sheet.added = undefined;
    }
  }

  /** The rows from the wizard's own route down to a place, each but the last with the part that holds it. */
  protected wayTo(target: Place, route = this.outline()): { row: Row; part?: Part }[] | undefined {
    for (const row of route.rows) {
      if (samePlace(row, target)) return [{ row }];
      for (const part of row.parts) {
        const rest = this.wayTo(target, part);
        if (rest) return [{ row, part }, ...rest];
      }
    }
    return undefined;
  }

  /** Whether the user has come to a place, or else to the hub of the closed part that holds it. */
  protected hasReached(target: Place) {
    return this.frames.some(({ trail }) => trail.includes(this.gate(target)!));
  }

  protected gate(target: Place) {
    return this.wayTo(target)?.find(({ part }, depth) => !part || !isOf(this.frames[depth + 1], part))?.row.page;
  }

  /** Marks done what validates in the parts of a hub, up to the first step of each that does not. */
  protected prefill(hub: Place) {
    const parts = () => this.wayTo(hub)?.at(-1)!.row.parts ?? [];
    for (let i = 0; i < parts().length; i++) {
      const { status, settled } = parts()[i]!;
      const row = (at: number) => parts()[i]!.rows[at];
      for (let at = 0; status !== 'locked' && !settled && row(at); at++) {
        if (row(at)!.done) continue;
        this.prefill(row(at)!);
        if (!this.pass(row(at)!, row(at)!.asked, false)) break;
      }
    }
  }
}
