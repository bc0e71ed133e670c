// What a wizard's answers, edits and lists cost. Each time is the median of several batches in this process.
import { Hub, ManualStateProvider, Step, Wizard } from 'stateyard';
import { MemoryStore, persist, serialize } from 'stateyard/store';
import { median } from './median.js';

/** A started wizard over one class for each `[name, Base, declare]`, which begins with the first. */
async function wizardOf(definitions, answers) {
  const classes = {};
  for (const [name, Base, declare] of definitions) {
    classes[name] = class extends Base {
      static stateName = name;
      constructor() {
        super();
        declare(this, classes);
      }
    };
  }
  const all = Object.values(classes);
  const wizard = new Wizard(new ManualStateProvider(all), answers, { first: all[0] });
  await wizard.start();
  return wizard;
}

async function arrive(navigation) {
  const outcome = await navigation;
  if (!outcome.ok) throw new Error(`The benchmark's wizard stopped: ${outcome.reason}.`);
}

/** Microseconds for `setAnswer` and the view, with a subscriber. */
function keystroke(wizard, path) {
  let typed = 0;
  let drawn = 0;
  wizard.subscribe(() => drawn++);
  const batch = () => {
    const begin = performance.now();
    for (let i = 0; i < 500; i++) wizard.setAnswer(path, `text ${typed++}`);
    return ((performance.now() - begin) * 1000) / 500;
  };
  const time = median(Array.from({ length: 20 }, batch).slice(5));
  if (drawn !== typed + 1) throw new Error(`${typed} keystrokes gave ${drawn - 1} views.`);
  return time;
}

async function besideRows(count) {
  const rows = Array.from({ length: count }, (_, id) => ({ id, name: `row ${id}`, tags: ['a'] }));
  const wizard = await wizardOf(
    [
      ['Import', Step, (step, to) => (step.asks('rows'), step.linkTo(to.Note))],
      ['Note', Step, (step, to) => (step.asks('note'), step.linkTo(to.End))],
      ['End', Step, () => {}],
    ],
    { rows, note: '' },
  );
  await arrive(wizard.next());
  return keystroke(wizard, 'note');
}

async function crossing(count) {
  let calls = 0;
  const declare = (i) => (step, to) => {
    step.asks(`s${i}`);
    if (i < count) step.linkTo(to[`s${i + 1}`], () => ++calls > 0);
  };
  const wizard = await wizardOf(
    Array.from({ length: count + 1 }, (_, i) => [`s${i}`, Step, declare(i)]),
    {},
  );
  await arrive(wizard.goTo(`s${count}`, { prefilled: true }));
  await arrive(wizard.edit('s0'));

  let saves = 0;
  const store = new MemoryStore();
  const save = store.save.bind(store);
  store.save = (...given) => (saves++, save(...given));
  const kept = await persist(wizard, store, 'id');
  await kept.flush();
  calls = saves = 0;
  await arrive(wizard.next());
  await kept.flush();
  if (wizard.view.position !== count + 1) throw new Error('The edit did not return.');
  return `${(calls / count).toFixed(1)} guard calls a step, ${saves} save`;
}

/** A list of done entries, every other of which has an abandoned branch. */
async function listOf(count) {
  const wizard = await wizardOf(
    [
      ['People', Hub, (hub, to) => (hub.repeats('people', { as: 'person', first: to.Name }), hub.linkTo(to.Note))],
      [
        'Name',
        Step,
        (step, to) => (
          step.asks('person.name', 'person.works'),
          step.linkTo(to.Job, (a) => a.person.works),
          step.linkTo(to.People)
        ),
      ],
      ['Job', Step, (step, to) => (step.asks('person.job'), step.linkTo(to.People))],
      ['Note', Step, (step) => step.asks('note')],
    ],
    { people: [], person: { name: '', works: false, job: '' }, note: '' },
  );
  wizard.setAnswer(
    'people',
    Array.from({ length: count }, (_, i) => ({ name: `name ${i}`, works: i % 2 === 0, job: 'job' })),
  );
  await arrive(wizard.goTo('Note', { prefilled: true }));
  return wizard;
}

async function inEntry(count) {
  const wizard = await listOf(count);
  await arrive(wizard.open(wizard.view.outline[0].parts[count / 2].id));
  return keystroke(wizard, 'person.name');
}

async function footprint(count) {
  const heap = () => (globalThis.gc(), globalThis.gc(), process.memoryUsage().heapUsed);
  const wizards = [await listOf(count)];
  const before = heap();
  for (let i = 0; i < 3; i++) wizards.push(await listOf(count));
  const [wizard] = wizards;
  const { length } = wizard.view.outline[0].parts;
  return `${Math.round((heap() - before) / length / (wizards.length - 1))} B of memory and ${Math.round(serialize(wizard.snapshot()).length / length)} characters an entry`;
}

const micro = (time) => `${time.toFixed(1)} µs`;
await besideRows(0);
const [alone, beside] = [await besideRows(0), await besideRows(50_000)];
console.log(
  `A keystroke with 50,000 rows on another step: ${micro(beside)}, ${(beside / alone).toFixed(2)}× the ${micro(alone)} with none`,
);
console.log(`Returning from an edit across 250 steps: ${await crossing(250)}`);
for (const count of [100, 1000]) console.log(`A keystroke in one entry of ${count}: ${micro(await inEntry(count))}`);
console.log(`A keystroke on a step after a list of 1000: ${micro(keystroke(await listOf(1000), 'note'))}`);
for (const count of [250, 500, 1000]) console.log(`A list of ${count}: ${await footprint(count)}`);
