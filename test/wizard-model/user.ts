import fc from 'fast-check';
import type { Navigation, Wizard } from 'stateyard';
import { deserialize, serialize } from 'stateyard/store';
import { get, put } from '../support/paths.js';
import { Comparison, countedBy, pairs, same } from './compare.js';
import { Sheet } from './model-answers.js';
import { samePlace } from './model-progress.js';
import { type Route, rowsUnder } from './model-route.js';
import { Model, type Outcome } from './model.js';
import { describePlan, type Field, FREE, pagesBeside, type Plan } from './plan.js';
import { blank, Help, wizardsOf } from './subject.js';
import { World } from './values.js';

type Deed = Exclude<keyof User, 'play' | 'plan' | 'tally'>;

/** Something that a user does. `n` chooses among what there is to choose from at that moment. */
export interface Action {
  deed: Deed;
  n: number;
}

/** Random visits, in which each deed is as likely as its weight. */
export function visits(weights: Partial<Record<Deed, number>>, maxLength: number) {
  const deeds = Object.entries(weights).flatMap(([deed, weight]) => Array<Deed>(weight).fill(deed as Deed));
  return fc.array(fc.record({ deed: fc.constantFrom(...deeds), n: fc.nat(999) }), { maxLength, size: 'max' });
}

const TEXTS = ['b1', 'a1', 'b2', 'a2', 'b3', ''];
const pick = <T>(from: readonly T[], n: number) => from[n % from.length];
const textFor = (n: number) => pick(TEXTS, Math.floor(n / 7))!;

/** Does the same to a wizard and to the model, and compares them after each deed. */
export class User {
  readonly #world = new World();
  readonly #model: Model;
  readonly #comparison: Comparison;
  readonly #make: () => Wizard<any>;
  readonly #log: string[] = [];
  readonly #expected: unknown[] = [];
  #wizard: Wizard<any>;
  #complaint = 0;

  /** `tally` counts what happened, so that a test can tell that it tried enough. */
  constructor(
    readonly plan: Plan,
    readonly tally: Record<string, number>,
  ) {
    this.#model = new Model(plan, this.#world);
    this.#comparison = new Comparison(this.#model);
    this.#make = wizardsOf(plan, this.#world);
    this.#wizard = this.#make();
    this.#model.onSubmit = () => this.#expectSubmit();
  }

  async play(actions: Action[]) {
    try {
      await this.#wizard.start();
      this.#check();
      for (const { deed, n } of actions) if (this.#model.status !== 'complete') await this[deed](n);
    } catch (cause) {
      const story = [(cause as Error).message, describePlan(this.plan), this.#log.join('\n')];
      throw new Error(story.join('\n\n'), { cause });
    }
  }

  /** Does what the page asks for, as a user who wants to finish. */
  async proceed(n: number) {
    const model = this.#model;
    if (model.status === 'exited') {
      await this.previous();
      return model.asked.forEach((field) => this.#type(field, 'b1'));
    }
    for (let i = 0; i < model.asked.length; i++) {
      for (const field of model.asked) {
        if (!this.#world.accepts(this.#sheetOf(field)!.cell(field).input))
          this.#type(field, pick(['b1', 'a1', 'b3'], n + i)!);
      }
    }
    if (model.stranded || model.aside || model.row.ready) return this.next(n);
    const unsettled = model.row.parts.findIndex(({ settled }) => !settled);
    if (unsettled >= 0) return this.open(unsettled);
    return model.canAdd ? this.add() : this.remove(n);
  }

  next(n: number) {
    this.#complaint = n;
    return this.#move(
      'next()',
      () => this.#model.next(),
      (wizard) => wizard.next(),
    );
  }

  skip() {
    return this.#move(
      'skip()',
      () => this.#model.skip(),
      (wizard) => wizard.skip(),
      this.#wizard.view.canSkip,
    );
  }

  previous() {
    const { canPrevious } = this.#wizard.view;
    return this.#move(
      'previous()',
      () => this.#model.previous(),
      (wizard) => wizard.previous(),
      canPrevious,
    );
  }

  async help() {
    const model = this.#model;
    if (!this.plan.sidePages.length || model.aside || model.status !== 'active') return;
    await this.#move(
      'fire(Help)',
      () => model.help(),
      (wizard) => wizard.fire(Help),
    );
  }

  goTo(n: number) {
    return this.#jump('goTo', n);
  }

  edit(n: number) {
    return this.#jump('edit', n);
  }

  /** Opens a stored record: fills in the wizard's own blanks, and jumps to a later step. */
  async prefill(n: number) {
    const model = this.#model;
    if (model.frames.length > 1 || model.aside || model.status !== 'active') return;
    for (const field of pagesBeside(this.plan.line).flatMap(({ fields }) => fields)) {
      if (!model.sheet.cell(field).value && n++ % 9) this.#type(field, pick(['a1', 'b1'], n)!);
    }
    const row = pick(model.outline().rows.slice(model.frame.trail.length), n);
    const name = row?.page.name;
    if (name)
      await this.#move(
        `goTo('${name}', { prefilled: true })`,
        () => model.goTo(row, true),
        (w) => w.goTo(name, { prefilled: true }),
      );
  }

  async open(n: number) {
    const chosen = this.#choosePart(n);
    if (!chosen) return;
    const { part, shown } = chosen;
    const outcome = await this.#move(
      `open('${shown.id}')`,
      () => this.#model.open(part),
      (w) => w.open(shown.id),
    );
    if (outcome === 'ok') same('Part.address', shown.address, this.#wizard.view.current?.address);
  }

  add() {
    return this.#move(
      'add()',
      () => this.#model.add(),
      (wizard) => wizard.add(),
      this.#wizard.view.canAdd,
    );
  }

  async remove(n: number) {
    const chosen = this.#choosePart(n);
    if (!chosen) return;
    const { part, shown } = chosen;
    await this.#move(
      `remove('${shown.id}')`,
      () => this.#model.remove(part),
      (wizard) => wizard.remove(shown.id),
    );
  }

  /** Follows an old link to an entry that is gone. */
  async followDeadLink(n: number) {
    const alive = this.#model.sheet.all();
    const [address] =
      pick(
        [...this.#comparison.addresses].filter(([, sheet]) => !alive.includes(sheet)),
        n,
      ) ?? [];
    if (address)
      await this.#move(
        `goTo('${address}')`,
        () => 'redirected',
        (wizard) => wizard.goTo(address),
      );
  }

  typeHere(n: number) {
    const field = pick(this.#model.asked, n);
    if (field) this.#type(field, textFor(n));
  }

  typeAnywhere(n: number) {
    const sheets = new Set(this.#model.frames.map(({ sheet }) => sheet));
    const field = pick(
      [...sheets].flatMap(({ pages }) => pages.flatMap(({ fields }) => fields)),
      n,
    );
    if (field) this.#type(field, textFor(n));
  }

  typeFree(n: number) {
    this.#model.free = pick(['a', 'b'], n)!;
    this.#log.push(`setAnswer('${FREE}', '${this.#model.free}')`);
    this.#wizard.setAnswer(FREE, this.#model.free);
    this.#check();
  }

  /** Sends all values back, as a form library does at each keystroke. */
  echo(n: number) {
    const model = this.#model;
    if (model.stranded) return;
    const which = pick(['inputs', 'answers'] as const, n)!;
    this.#log.push(`setAnswers(copy of view.${which})`);
    const values = JSON.parse(JSON.stringify(this.#wizard.view[which]));
    for (const field of model.asked) {
      const cell = this.#sheetOf(field)!.cell(field);
      if (which === 'answers' || cell.echoed) cell.echoed = true;
      else if (cell.input !== cell.value) model.type(this.#sheetOf(field)!, field, cell.input);
    }
    this.#wizard.setAnswers(values);
    this.#check();
  }

  /** Gives a list anew: turned round, without one of its entries, or with one more. */
  replaceList(n: number) {
    const model = this.#model;
    if (model.stranded) return;
    const hubs = pairs(model.outline(), this.#wizard.view.outline).filter(
      ({ row }) => row.page.list && model.frames.some(({ sheet }) => sheet === row.sheet),
    );
    const { page, sheet } = pick(hubs, n)?.row ?? {};
    if (!page || !sheet) return;
    const { path, key, line } = page.list!;
    const entries = sheet.entries(page);
    const source = pick([get(this.#wizard.view.answers, path), get(sheet.typed(), key)], n >> 1);
    const texts = entries.map((_, i) => JSON.stringify(source[i]));
    // Which of two equal entries is kept is not laid down.
    const shown = get(this.#wizard.view.answers, path).map((entry: unknown) => JSON.stringify(entry));
    if (new Set(shown).size < entries.length) return;
    const given = entries.map((entry, i) => ({ entry, value: JSON.parse(texts[i]!) }));

    const change = pick(['reverse', 'drop', 'insert'], n >> 2);
    const [field] = line.pages[0]!.fields;
    if (change === 'reverse') given.reverse();
    else if (change === 'drop') given.splice(n % (given.length || 1), 1);
    else if (field && !field.when) {
      const entry = new Sheet(pagesBeside(line));
      const text = `a${this.#log.length}new`;
      Object.assign(entry.cell(field), { input: text, value: text });
      given.unshift({ entry, value: put(blank(entry.pages), field.key, text) });
    }
    const before = JSON.stringify(get(sheet.typed(), key));
    entries.splice(0, Infinity, ...given.map(({ entry }) => entry));
    const isChanged = JSON.stringify(get(sheet.typed(), key)) !== before;
    if (isChanged && !model.aside && model.status === 'active' && samePlace({ page, sheet }, model.here))
      sheet.skips.delete(page);
    model.settleOrigin();
    const list = given.map(({ value }) => value);
    this.#log.push(`setAnswer('${path}', ${JSON.stringify(list)})`);
    this.#wizard.setAnswer(path, list);
    this.#count('replaced lists');
    this.#check();
  }

  ban(n: number) {
    this.#world.banned = pick(['', 'a1', 'b1', ''], n)!;
    this.#log.push(`// The schemas now refuse '${this.#world.banned}'.`);
  }

  toggleService() {
    this.#world.down = !this.#world.down;
    this.#log.push(`// Work inside parts now ${this.#world.down ? 'fails' : 'succeeds'}.`);
  }

  async reload() {
    this.#log.push('// Reload.');
    const snapshot = this.#wizard.snapshot();
    this.#checkFormat(snapshot.format);
    this.#model.reload();
    this.#wizard = this.#make();
    await this.#wizard.restore(deserialize(serialize(snapshot)));
    this.#check();
  }

  #checkFormat(format: number) {
    const model = this.#model;
    if (pagesBeside(this.plan.line).some(({ tasks, list }) => tasks || list)) return;
    const { sheet } = model;
    const { rows } = model.outline();
    const typedIn = (field: Field) => Boolean(field.when && sheet.cell(field).value);
    const hidden = rows.some(({ page, asked }) =>
      page.fields.some((field) => typedIn(field) && !asked.includes(field)),
    );
    const needed = hidden || model.aside > 0 || rows.some(({ skipped }) => skipped);
    // Off the route, the same things may ask for the newer format, but need not.
    const offRoute = sheet.pages.filter((page) => !rows.some((row) => row.page === page));
    const allowed =
      sheet.skips.size > 0 ||
      offRoute.some((page) => page.fields.some(typedIn)) ||
      this.plan.sidePages.some((page) => sheet.passes.has(page) || sheet.cell(page.fields[0]!).value);
    if (needed || !allowed) same('format', format, needed ? 2 : 1);
    this.#count(`format ${format}`);
  }

  #choosePart(n: number) {
    const model = this.#model;
    if (model.status !== 'active' || model.aside || model.stranded) return undefined;
    const { parts } = model.row;
    const part = pick(parts, n);
    return part && { part, shown: this.#wizard.view.current!.parts[parts.indexOf(part)]! };
  }

  async #jump(how: 'goTo' | 'edit', n: number) {
    const model = this.#model;
    if (model.stranded) return;
    const { row, shown } = pick(pairs(model.outline(), this.#wizard.view.outline), n)!;
    const { address } = shown;
    // A new entry that holds only another new one is dropped with it, but until then it holds its hub back.
    const isNested =
      model.frames.filter(({ by }) => by === 'add').length > 1 && model.frames.some(({ sheet }) => sheet.tentative);
    // So does a part's skipped step while it is on screen, although leaving the part makes it skipped again.
    const isOnSkipped = model.frames.length > 1 && model.here.sheet.skips.has(model.here.page);
    const canGoTo = (isNested || isOnSkipped) && !shown.canGoTo ? undefined : shown.canGoTo;
    await this.#move(
      `${how}('${address}')`,
      () => model[how](row),
      (wizard) => wizard[how](address),
      canGoTo,
    );
    if (model.origin) this.#count('edits');
  }

  #sheetOf(field: Field) {
    return this.#model.frames
      .map(({ sheet }) => sheet)
      .find(({ pages }) => pages.some((p) => p.fields.includes(field)));
  }

  #type(field: Field, text: string) {
    if (this.#model.stranded) return;
    this.#log.push(`setAnswer('${field.path}', '${text}')`);
    this.#model.type(this.#sheetOf(field)!, field, text);
    this.#wizard.setAnswer(field.path, text);
    this.#check();
  }

  /** `promised` is what the view said of this move. Only a value that has since been banned can break the promise. */
  async #move(
    name: string,
    predict: () => Outcome,
    act: (wizard: Wizard<any>) => Promise<Navigation>,
    promised?: boolean,
  ) {
    this.#log.push(name);
    const { stranded } = this.#model;
    const expected = this.#model.navigate(predict);
    const result = await act(this.#wizard);
    const outcome = result.ok ? 'ok' : result.reason;
    this.#log.push(`${this.#log.pop()} // ${outcome}, at ${this.#wizard.view.current?.address}`);
    const { error } = this.#wizard.view;
    if (error && (error as Error).message !== 'down') throw error;
    same('submits', this.#world.submitted.splice(0), this.#expected.splice(0));
    same('outcome', outcome, expected);
    if (promised !== undefined && !stranded && outcome !== 'invalid' && outcome !== 'failed') {
      same(`promise of ${name}`, promised, name === 'skip()' ? outcome !== 'blocked' : outcome === 'ok');
    }
    if (this.#model.status === 'exited') this.#count('dead ends');
    this.#count(`${name.split('(')[0]} ${outcome}`);
    this.#check();
    return outcome;
  }

  /** Notes what must be submitted now, and mostly has the submit complain of one answer, so that the visit goes on. */
  #expectSubmit() {
    const model = this.#model;
    const outline = model.outline();
    this.#expected.push(countedBy(model, 'value', true));
    const places = (route: Route, prefix: string): { path: string; cell: { value: string; refused?: boolean } }[] =>
      route.rows.flatMap(({ page, sheet, asked, skipped, parts }) => [
        ...(skipped ? [] : asked).map((field) => ({ path: prefix + field.key, cell: sheet.cell(field) })),
        ...parts.flatMap((part, i) =>
          part.sheet.isUntouched(part.line) ? [] : places(part, page.list ? `${prefix}${page.list.key}.${i}.` : prefix),
        ),
      ]);
    const counted = places(outline, '');
    same(
      'blank answers among those submitted',
      counted.filter(({ cell }) => !cell.value),
      [],
    );

    const blamed = pick(counted, this.#complaint);
    const succeeds = this.#complaint % 10 === 9;
    this.#world.complaint = succeeds ? undefined : (blamed?.path ?? FREE);
    if (blamed && !succeeds) blamed.cell.refused = true;
    this.#log.push(`${this.#log.pop()} /* the submit refuses ${this.#world.complaint} */`);

    const rows = rowsUnder(outline);
    this.#count('submits');
    if (rows.some(({ skipped }) => skipped)) this.#count('submits with a skip');
    if (rows.some(({ sheet }) => sheet !== model.sheet)) this.#count('submits with an entry');
    if (rows.some(({ parts }) => parts.some((part) => part.rows.some((row) => row.parts.length))))
      this.#count('nested submits');
  }

  #check() {
    this.#comparison.check(this.#wizard);
  }

  #count(event: string) {
    this.tally[event] = (this.tally[event] ?? 0) + 1;
  }
}
