// Here a real wizard is filled in every way that a user could, for random forms.
import fc from 'fast-check';
import type { Wizard } from 'stateyard';
import { explore, type Route, validate } from 'stateyard/graph';
import { get } from '../../support/paths.js';
import { wizardOf } from '../sketch.js';
import { type Form, formOf } from './forms.js';

const SETTINGS = { seed: 20_261_221, numRuns: 30, endOnFailure: true };
const forms = fc.infiniteStream(fc.noBias(fc.nat(59))).map((rolls) => formOf((n) => rolls.next().value % n));

const nameIn = (wizard: Wizard<any>) => wizard.view.current!.name;

/** Gives each field on the page a value, those that are revealed meanwhile too. */
function fillIn(wizard: Wizard<any>, form: Form, valueOf: (field: string) => unknown, filled = new Set<string>()) {
  for (;;) {
    const { field } = wizard.view.current!.answers.find(({ field }) => form.values[field] && !filled.has(field)) ?? {};
    if (field === undefined) return;
    filled.add(field);
    wizard.setAnswer(field, valueOf(field));
  }
}

/** One user's visit. Each page that blocks is added to `blocked`, and then the user goes on with the other parts. */
async function visit(wizard: Wizard<any>, form: Form, choose: () => boolean, blocked: Set<string>) {
  const filled = new Set<string>();
  const fill = () => fillIn(wizard, form, () => Number(choose()), filled);
  const isOver = () => wizard.view.status !== 'active';
  const passes = async () => {
    const name = nameIn(wizard);
    const outcome = await wizard.next();
    if (!outcome.ok && outcome.reason === 'blocked') blocked.add(name);
    return outcome.ok;
  };

  const doParts = async (hub: string) => {
    const { isList, min } = form.hubs.get(hub)!;
    const opened = new Set<string>();
    const doPart = async () => {
      while (!isOver() && nameIn(wizard) !== hub) if (!(await doStep())) await wizard.goTo(hub);
    };
    if (isList) return (min || choose()) && (await wizard.add(), doPart());
    while (!isOver()) {
      const part = wizard.view.current!.parts.find(({ id }) => !opened.has(id));
      if (!part) return;
      opened.add(part.id);
      if (part.status === 'locked' || (part.optional && choose())) continue;
      await wizard.open(part.id);
      await doPart();
    }
  };
  const doStep = async (): Promise<boolean> => {
    const name = nameIn(wizard);
    if (wizard.view.canSkip && choose()) return (await wizard.skip()).ok;
    fill();
    if (form.hubs.has(name)) await doParts(name);
    if (isOver()) return true;
    fill();
    const side = form.sidePageOf.get(name);
    const isHeld = wizard.view.current!.parts.some(({ status, optional }) => status !== 'done' && !optional);
    if (side && !isHeld && choose() && (await wizard.goTo(side)).ok) {
      fill();
      if (!(await passes())) throw LOST;
      fill();
    }
    return passes();
  };

  await wizard.restart();
  try {
    while (!isOver() && (await doStep()));
  } catch (error) {
    if (error !== LOST) throw error;
  }
}
const LOST = new Error('The user is blocked on a side page, and gives up.');

/** Runs `play` with every sequence of choices that it can make. */
async function inEveryWay(play: (choose: () => boolean) => Promise<void>) {
  const waiting: boolean[][] = [[]];
  for (let choices = waiting.pop(); choices; choices = waiting.pop()) {
    let place = 0;
    await play(() => {
      if (place === choices.length) {
        waiting.push([...choices, true]);
        choices.push(false);
      }
      return choices[place++]!;
    });
  }
}

async function follow(wizard: Wizard<any>, form: Form, { switches, path, commands }: Route<any>) {
  await wizard.restart();
  const seen = [nameIn(wizard)];
  for (const [place, command] of commands.entries()) {
    const to = path[place + 1]!;
    if (command !== 'skip') fillIn(wizard, form, (field) => get(switches, field));
    const argument = { open: wizard.machine.stateFor(to).constructor, goTo: to }[command as string];
    await (wizard as any)[command](argument);
    seen.push(nameIn(wizard));
  }
  return seen;
}

it('explore finds the pages that block some user of a form, the links that none takes, and routes that work', async () => {
  const found = { blocked: 0, inParts: 0, commands: new Set<string>() };
  const property = fc.asyncProperty(forms, async (form) => {
    fc.pre(Object.keys(form.values).length <= 4);
    const wizard = wizardOf(form.sketch, form.initial);
    const { stuck, neverActive, routes } = explore(wizard.machine, { start: 'S0', values: form.values });
    const byName = (links: Form['links']) => links.map(({ from, to }) => `${from} > ${to}`).sort();

    const blocked = new Set<string>();
    await inEveryWay((choose) => visit(wizard, form, choose, blocked));
    expect(new Set(stuck.map(({ state }) => state))).toEqual(blocked);
    expect(byName(neverActive)).toEqual(byName(form.links.filter((link) => !form.taken.has(link))));

    const taken = [...form.taken];
    const unreachable = validate(wizard.machine, { start: 'S0' }).filter(({ code }) => code === 'unreachable');
    expect(unreachable.filter(({ state }) => taken.some(({ from, to }) => state === from || state === to))).toEqual([]);

    form.taken.clear();
    for (const route of routes) expect(await follow(wizard, form, route)).toEqual(route.path);
    expect(form.taken).toEqual(new Set(taken));

    found.blocked += blocked.size;
    found.inParts += stuck.filter(({ path }) => path.some((name) => form.hubs.has(name))).length;
    for (const command of routes.flatMap(({ commands }) => commands)) found.commands.add(command);
  });
  await fc.assert(property, SETTINGS);
  expect(Math.min(found.blocked, found.inParts)).toBeGreaterThan(10);
  expect([...found.commands].sort()).toEqual(['add', 'goTo', 'next', 'open', 'skip']);
}, 300_000);
