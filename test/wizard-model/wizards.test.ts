import fc from 'fast-check';
import { PATIENCE, runs } from '../model/runs.js';
import { plans } from './plan.js';
import { User, visits } from './user.js';

// How likely each deed is. Most of the time the user does what the page asks, or few visits would come to a submit.
const ON_ANY_PAGE = {
  proceed: 14,
  next: 2,
  skip: 3,
  previous: 2,
  help: 1,
  goTo: 2,
  edit: 4,
  prefill: 1,
  typeHere: 3,
  typeAnywhere: 1,
  typeFree: 1,
  echo: 1,
  ban: 1,
  reload: 3,
};
const WITH_HUBS = {
  ...ON_ANY_PAGE,
  proceed: 20,
  open: 2,
  add: 3,
  remove: 3,
  ban: 3,
  followDeadLink: 1,
  replaceList: 1,
  toggleService: 1,
};

/**
 * Runs the property, and returns which of these events were too rare for it to say anything of them.
 * For a longer search: `MODEL_SEED=7 MODEL_EFFORT=20 npm test -- test/wizard-model`.
 */
async function rareAmong(events: string[], wizards: ReturnType<typeof plans>, deeds: object, usually: number) {
  const tally: Record<string, number> = {};
  await fc.assert(
    fc.asyncProperty(wizards, visits(deeds, 120), (plan, actions) => new User(plan, tally).play(actions)),
    // Shrinking a long visit can outlast the test, which would then report nothing of the failure.
    { ...runs(usually), interruptAfterTimeLimit: PATIENCE * 3, markInterruptAsFailure: true },
  );
  return events.filter((event) => (tally[event] ?? 0) < 3);
}

it(
  'shows, keeps and submits what the model does, in a line of pages',
  async () => {
    const events = ['submits with a skip', 'next redirected', 'edits', 'dead ends', 'fire ok', 'format 1', 'format 2'];
    expect(await rareAmong(events, plans(0, 6), ON_ANY_PAGE, 50)).toEqual([]);
  },
  PATIENCE * 4,
);

it(
  'shows, keeps and submits what the model does, with task lists and repeating sections',
  async () => {
    const events = ['submits with an entry', 'submits with a skip', 'replaced lists', 'remove ok', 'edits'];
    expect(await rareAmong(events, plans(1, 3), WITH_HUBS, 50)).toEqual([]);
  },
  PATIENCE * 4,
);

it(
  'shows, keeps and submits what the model does, with hubs inside parts',
  async () => {
    const events = ['nested submits', 'submits with an entry', 'replaced lists', 'remove ok', 'edits'];
    expect(await rareAmong(events, plans(2, 2), WITH_HUBS, 40)).toEqual([]);
  },
  PATIENCE * 4,
);
