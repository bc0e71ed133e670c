import { Hub, IssuesError, ManualStateProvider, State, Step, trigger, Wizard } from 'stateyard';
import { get, put } from '../support/paths.js';
import { type Condition, FREE, type Line, linesOf, type Page, pagesBeside, type Plan } from './plan.js';
import { transform, type World } from './values.js';

/** Opens the first side page, from any step. */
export const Help = trigger('help');

const guardOf = (path: Condition | undefined) =>
  path &&
  ((answers: any) => {
    const value = get(answers, path);
    return Array.isArray(value) ? value.length > 0 : value?.startsWith('a');
  });

function schemaOf({ fields, transforms }: Page, world: World) {
  function validate(given: unknown) {
    const paths = fields.map(({ path }) => path).filter((path) => get(given, path) !== undefined);
    const only = (change: (input: string) => string) => paths.reduce((to, p) => put(to, p, change(get(given, p))), {});
    const wrong = paths.filter((path) => !world.accepts(get(given, path)));
    if (wrong.length) return { issues: wrong.map((path) => ({ message: 'wrong', path: path.split('.') })) };
    return { value: only(transforms ? transform : String) };
  }
  return { '~standard': { version: 1, vendor: 'test', validate } };
}

/** The blank answers of these pages: those of one entry, or the wizard's own. */
export function blank(pages: Page[]) {
  const answers = {};
  for (const { fields, list } of pages) {
    for (const { key } of fields) put(answers, key, '');
    if (list) put(answers, list.key, []);
  }
  return answers;
}

/** Turns a plan into step classes, and returns the function that makes a wizard of them. */
export function wizardsOf(plan: Plan, world: World) {
  const classes: Record<string, any> = {};
  const initial: any = { [FREE]: '', ...blank([...pagesBeside(plan.line), ...plan.sidePages]) };

  function declare(name: string, base: any, body: (step: any) => unknown) {
    classes[name] = class extends base {
      static stateName = name;
      constructor() {
        super();
        body(this);
      }
    };
  }

  function ask(step: any, page: Page) {
    for (const { path, when } of page.fields) {
      const asked = step.asks(path);
      if (when) asked.when(guardOf(when));
    }
    if (page.fields.length) step.schema = schemaOf(page, world);
  }

  function declareLine(line: Line, end: string, onRun: (context: any) => unknown) {
    const first = (of: Line) => classes[of.pages[0]!.name];
    const work = `After${line.pages[0]!.name}`;
    if (line.work) declare(work, State, (state) => Object.assign(state, { onRun }).linkTo(classes[end]));

    for (const page of line.pages) {
      const { name, tasks, list } = page;
      declare(name, tasks || list ? Hub : Step, (step) => {
        ask(step, page);
        for (const { line, when, after, optional } of tasks ?? []) {
          step.task(first(line), { when: guardOf(when), after: after.map((i) => first(tasks![i]!.line)), optional });
        }
        if (list) step.repeats(list.path, { as: list.as, first: first(list.line), min: list.min, max: list.max });
        for (const { to, when, skippable } of page.links) {
          const target = to === 'exit' ? 'Exit' : (line.pages[to]?.name ?? (line.work ? work : end));
          const link = step.linkTo(classes[target], guardOf(when));
          if (skippable) link.skippable();
        }
        if (plan.sidePages.length) step.linkTo(classes.Side0).on(Help).aside();
      });
      if (list) initial[list.as] = blank(pagesBeside(list.line));
      for (const inner of linesOf(page)) {
        declareLine(inner, name, async () => {
          if (world.down) throw new Error('down');
        });
      }
    }
  }

  declareLine(plan.line, 'Done', async ({ switches }) => {
    world.submitted.push(JSON.parse(JSON.stringify(switches)));
    if (world.complaint) throw new IssuesError([{ field: world.complaint, message: 'refused' }]);
  });
  for (const [i, page] of plan.sidePages.entries()) {
    declare(page.name, Step, (step) => (ask(step, page), plan.sidePages[i + 1] && step.linkTo(classes.Side1)));
  }
  declare('Exit', Step, (step) => step.markFinal({ exit: true, reversible: true }));
  declare('Done', Step, (step) => step.markFinal());

  const provider = new ManualStateProvider<any>(Object.values(classes));
  return () => new Wizard<any>(provider, initial, { first: classes.S0, recheck: plan.recheck });
}
