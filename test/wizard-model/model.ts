import { Sheet } from './model-answers.js';
import { isOf, type Place, Progress, samePlace } from './model-progress.js';
import { type Frame, type Part, Projector, type Route, type Row, rowsUnder, workload } from './model-route.js';
import { FREE, linesOf, type Page, pagesBeside } from './plan.js';

export type Outcome = 'ok' | 'invalid' | 'blocked' | 'failed' | 'redirected';

const EXIT: Page = { name: 'Exit', fields: [], transforms: false, links: [] };

const partOf = (frame: Frame, route: Route) =>
  rowsUnder(route)
    .flatMap(({ parts }) => parts)
    .find((part) => isOf(frame, part));

/** A wizard as the manual describes it, with no regard for cost. */
export class Model extends Progress {
  origin: Place | undefined;
  #originHubs: Place[] = [];
  /** The step that was on screen when the navigation in hand began. */
  #start: Place | undefined;
  /** Told at the moment of each submit. */
  onSubmit = () => {};

  /** Carries out a navigation, with what holds before and after every one. */
  navigate(move: () => Outcome): Outcome {
    this.#start = this.here;
    const { length } = this.routes();
    const outcome = length < this.frames.length ? (this.leaveTo(length), 'redirected') : move();
    this.settleOrigin();
    return outcome;
  }

  /** An edit whose origin lay in an entry that is gone leads to that entry's hub. It ends where it leads. */
  settleOrigin() {
    const alive = this.sheet.all();
    if (this.origin && !alive.includes(this.origin.sheet))
      this.origin = this.#originHubs.findLast(({ sheet }) => alive.includes(sheet));
    if (!this.aside && this.status === 'active' && samePlace(this.origin, this.here)) this.origin = undefined;
  }

  next(): Outcome {
    if (this.status !== 'active') return 'blocked';
    if (this.sidePage) {
      if (!this.pass({ page: this.sidePage, sheet: this.sheet }, this.sidePage.fields, true)) return 'invalid';
      this.aside = this.aside < this.plan.sidePages.length ? this.aside + 1 : 0;
      return 'ok';
    }
    if (this.#returnToUndone()) return 'redirected';
    const { row } = this;
    if (!this.pass(row, row.asked, true)) return 'invalid';
    return this.#goOn(this.row.link.to);
  }

  skip(): Outcome {
    if (this.status !== 'active' || this.aside || !this.row.skipLink) return 'blocked';
    if (this.#returnToUndone()) return 'redirected';
    const { page, sheet, skipLink } = this.row;
    sheet.skips.add(page);
    sheet.passes.delete(page);
    return this.#goOn(skipLink!.to);
  }

  previous(): Outcome {
    if (this.aside) this.aside--;
    else if (this.status === 'exited') this.status = 'active';
    else if (this.frame.trail.length > 1) this.frame.trail.pop();
    else if (this.frames.length > 1) this.leaveTo(this.frames.length - 1);
    else return 'blocked';
    return 'ok';
  }

  help(): Outcome {
    this.aside = 1;
    return 'ok';
  }

  goTo(target: Place, prefilled = false): Outcome {
    if (!samePlace(target, this.here)) this.origin = undefined;
    return this.#travel(target, prefilled);
  }

  edit(target: Place): Outcome {
    if (this.hasReached(target) && !this.origin) {
      this.origin = this.status === 'exited' ? { ...this.here, page: EXIT } : this.here;
      this.#originHubs = this.frames.slice(0, -1).map(({ sheet, trail }) => ({ sheet, page: trail.at(-1)! }));
    }
    return this.#travel(target, false);
  }

  open(part: Part): Outcome {
    if (part.status === 'locked') return 'blocked';
    const firstUndone = Math.max(
      0,
      part.rows.findIndex(({ done }) => !done),
    );
    const trail = part.rows.slice(0, firstUndone + 1).map(({ page }) => page);
    this.descend({ line: part.line, sheet: part.sheet, trail, by: 'open' });
    return 'ok';
  }

  get canAdd() {
    const { page, sheet } = this.here;
    return this.status === 'active' && !this.aside && sheet.entries(page).length < (page.list?.max ?? 0);
  }

  add(): Outcome {
    if (!this.canAdd) return 'blocked';
    const { line } = this.here.page.list!;
    const sheet = new Sheet(pagesBeside(line));
    this.here.sheet.entries(this.here.page).push(sheet);
    sheet.added = line;
    this.descend({ line, sheet, trail: [line.pages[0]!], by: 'add' });
    return 'ok';
  }

  remove(part: Part): Outcome {
    const entries = this.here.sheet.entries(this.here.page);
    if (this.here.page.list) entries.splice(entries.indexOf(part.sheet), 1);
    else part.sheet.empty(part.line);
    return 'ok';
  }

  #returnToUndone() {
    const undone = this.firstUndone();
    if (undone >= 0) this.frame.trail.length = undone + 1;
    return undone >= 0;
  }

  /** Takes a link from the step on screen, and then goes on with the edit in hand. */
  #goOn(to: number | 'exit'): Outcome {
    const { line } = this.frame;
    const headsBack = this.#headsBack();
    if (to === 'exit') {
      this.status = 'exited';
      if (this.origin?.page === EXIT) this.origin = undefined;
      return 'ok';
    }
    const ends = to === line.pages.length;
    const outcome = ends && line.work ? this.#work() : 'ok';
    if (outcome !== 'ok' || this.status === 'complete') return outcome;
    this.#follow(to);
    return !this.origin || !headsBack ? 'ok' : this.#returnFromEdit(this.origin);
  }

  /** In a part entered by `open` or `add`, an edit that began elsewhere waits until the user is back at the hub. */
  #headsBack() {
    const { by = 'address' } = this.frame;
    return (
      by === 'address' ||
      Boolean(this.origin && this.wayTo(this.origin)?.some(({ part }) => part && isOf(this.frame, part)))
    );
  }

  #follow(to: number) {
    const page = this.frame.line.pages[to];
    if (page) this.frame.trail.push(page);
    else this.leaveTo(this.frames.length - 1);
    if (samePlace(this.origin, this.here)) this.origin = undefined;
  }

  #work(): Outcome {
    const stop = this.plan.recheck && this.#recheck();
    if (stop) return stop;
    const { line, sheet } = this.frame;
    for (const row of rowsUnder(this.route)) for (const field of row.page.fields) row.sheet.cell(field).refused = false;
    if (this.frames.length > 1) {
      sheet.worked.delete(line);
      if (this.world.down) return 'failed';
      const left = new Projector(this.frames, undefined).route(this.plan.line, this.sheet, { [FREE]: this.free });
      sheet.worked.set(line, workload(partOf(this.frame, left)!));
      return 'ok';
    }
    for (const each of this.sheet.all()) for (const cell of each.cells()) cell.refused = false;
    this.onSubmit();
    if (this.world.complaint) return 'failed';
    this.status = 'complete';
    return 'ok';
  }

  #recheck(): Outcome | undefined {
    const { frame, here } = this;
    const went = frame.trail;
    const anew = partOf(frame, this.outline(this.frames.slice(0, -1))) ?? this.outline([]);
    const depth = this.frames.length;

    const search = (route: Route): Outcome | undefined => {
      for (const row of route.rows) {
        this.frame.trail.push(row.page);
        if (!row.done && !samePlace(row, here)) return 'redirected';
        for (const part of row.parts) {
          if (part.sheet.isUntouched(part.line)) continue;
          this.frames.push({ line: part.line, sheet: part.sheet, trail: [], by: 'address' });
          const stop = search(part);
          if (stop) return stop;
          this.frames.pop();
        }
        if (samePlace(row, here)) return undefined;
        if (row.skipped || this.validates(row, row.asked)) continue;
        row.sheet.passes.delete(row.page);
        for (const cell of row.asked.map((field) => row.sheet.cell(field)))
          cell.refused ||= !this.world.accepts(cell.input);
        return 'invalid';
      }
      return this.frames.length > depth || route.reachesEnd ? undefined : 'redirected';
    };
    frame.trail = [];
    const stop = search(anew);
    if (!stop && frame.trail.at(-1) !== here.page) frame.trail = went;
    return stop;
  }

  /** Crosses the step in hand as a jump or an edit does. It gives the reason if it cannot. */
  #cross(prefilled: boolean, editing = false): Outcome {
    const { row, frame } = this;
    const skips = row.sheet.skips.has(row.page) && !samePlace(this.#start, row);
    const link = skips ? row.skipLink : row.link;
    if (
      !link ||
      !(skips || row.done || prefilled || (editing && row.page.list && row.ready && row.sheet.passes.has(row.page)))
    )
      return 'redirected';
    const stops = (to: number | 'exit') => to === 'exit' || (to === frame.line.pages.length && frame.line.work);
    if (stops(link.to) && !prefilled) return 'redirected';
    if (!skips && !this.pass(this.row, row.asked, false)) return 'invalid';
    if (stops(link.to)) return 'redirected';
    this.#follow(link.to as number);
    return 'ok';
  }

  /** A snapshot keeps which steps are done, but not the values with which others once were. */
  reload() {
    for (const sheet of this.sheet.all()) {
      for (const [line, facts] of sheet.worked) {
        const isStale = (page: Page) =>
          facts.some((fact) => fact.startsWith(`${page.name}=`) && fact !== sheet.textOf(page));
        if (line.pages.some(isStale)) sheet.worked.delete(line);
      }
      for (const page of [...sheet.passes.keys(), ...sheet.skips]) sheet.begun.add(page);
      for (const cell of sheet.cells()) cell.echoed = false;
      for (const [page, pass] of sheet.passes) {
        for (const [field, value] of pass) {
          if (sheet.cell(field).value === value) continue;
          if (field.when) pass.delete(field);
          else sheet.passes.delete(page);
        }
        if (sheet.passedLists.get(page) !== sheet.listText(page)) sheet.passedLists.delete(page);
      }
    }
  }

  #travel(target: Place, prefilled: boolean): Outcome {
    if (prefilled) this.prefill(this.here);
    const way = this.wayTo(target)!;
    if (way.some(({ part }) => part?.status === 'locked')) return 'blocked';
    for (const [depth, { row, part }] of way.entries()) {
      const [{ trail }, inner] = [this.frames[depth]!, this.frames[depth + 1]];
      if (part && isOf(inner, part)) continue;
      this.leaveTo(depth + 1);
      if (trail.includes(row.page)) trail.length = trail.indexOf(row.page) + 1;
      else if (this.#returnToUndone() && !prefilled) return 'redirected';
      for (;;) {
        if (prefilled) this.prefill(this.here);
        if (samePlace(this.here, row)) break;
        const outcome = this.#cross(prefilled);
        if (outcome !== 'ok') return outcome;
      }
      if (!part) break;
      if (!this.row.parts.some(({ sheet, line }) => sheet === part.sheet && line === part.line)) return 'redirected';
      this.#enter(part, way[depth + 1]!.row);
    }
    return 'ok';
  }

  /** Goes from a hub straight to a step of a part, or to one before it that is not done. */
  #enter({ line, sheet }: Part, wanted: Row) {
    const { rows } = this.row.parts.find((part) => part.sheet === sheet && part.line === line)!;
    const stop = rows.findIndex((row) => !row.done || samePlace(row, wanted));
    this.descend({ line, sheet, trail: rows.slice(0, stop + 1).map(({ page }) => page), by: 'address' });
  }

  #returnFromEdit(origin: Place): Outcome {
    // If the origin has vanished, the edit ends at the hub that led to it.
    const isInOpenLine = (hub: Place) =>
      this.frames.some(({ line, sheet }) => sheet === hub.sheet && line.pages.includes(hub.page));
    const lostAt = this.wayTo(origin) ? undefined : this.#originHubs.findLast(isInOpenLine);
    if (lostAt) origin = this.origin = lostAt;
    if (samePlace(origin, this.here)) return 'ok';
    while (!samePlace(this.here, origin)) {
      const way = this.wayTo(origin) ?? [];
      const at = way.findIndex(({ row }) => samePlace(row, this.here));
      const part = way[at]?.part;
      if (part?.status === 'locked') return ((this.origin = undefined), 'ok');
      if (part) {
        this.#enter(part, way[at + 1]!.row);
        if (!samePlace(this.here, way[at + 1]!.row)) break;
        continue;
      }
      if (
        (this.hasReached(origin) && !this.frames.some(({ trail }) => trail.at(-1) === this.gate(origin))) ||
        this.firstUndone() >= 0
      )
        break;
      if (!this.#headsBack()) break;
      const outcome = this.#cross(false, true);
      if (outcome === 'invalid') return outcome;
      if (outcome !== 'ok') break;
    }
    const order = this.plan.line.pages;
    const holder = order.findLastIndex(
      (page) => holdsPage(page, origin.page) || (origin.page === EXIT && page.links[0]!.to === 'exit'),
    );
    if (holder < order.indexOf(this.frames[0]!.trail.at(-1)!)) this.origin = undefined;
    return 'ok';
  }
}

const holdsPage = (page: Page, inner: Page): boolean =>
  page === inner || linesOf(page).some(({ pages }) => pages.some((each) => holdsPage(each, inner)));
