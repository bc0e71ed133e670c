// The user code that every library is given, and what each piece of work must have called of it.

export const calls = { guard: 0, leave: 0, enter: 0, see: 0 };

export const switches = () => ({ level: 4 });
/** With `switches()`, the guards of the thresholds 0 to 3 pass and those from 4 on do not. */
export const guardOf = (threshold) => (s) => (calls.guard++, s.level > threshold);
export const leave = () => void calls.leave++;
export const enter = () => void calls.enter++;
/** What a subscriber does with the state that it has read. */
export const see = (state) => void (state && calls.see++);

export const names = (count) => Array.from({ length: count }, (_, i) => `S${i}`);

const MOVE = { guard: 1, leave: 1, enter: 1 };
const movesOf = (regions) => ({ guard: regions, leave: regions, enter: regions });
const START = { guard: 0, leave: 0, enter: 1 };
const NOTHING = { guard: 0, leave: 0, enter: 0 };

/** Each library's module exports a function of the same name as the work, which returns the operation to repeat. */
export const compared = {
  move: { title: 'A move with one guard, `onLeave` and `onEnter`, in a ring of 3', calls: MOVE },
  fire: { title: 'The same move, by a trigger', calls: MOVE },
  // stateyard's view also says which targets are active, so it reads the next guard.
  subscribed: { title: 'The move, with a subscriber that reads the state', calls: { leave: 1, enter: 1, see: 1 } },
  regions: { title: 'A trigger that makes that move in each of 3 regions', calls: movesOf(3) },
  targets: {
    title: 'The active targets among 8 guarded links',
    calls: { ...NOTHING, guard: 8 },
    gives: (targets) => targets.length === 4,
  },
  create: { title: 'Make and start one more machine of 10 states', calls: START },
  memory: { title: 'Memory for such a machine', operation: 'create', calls: START, unit: 'B' },
};

/** Measured for stateyard alone, by the functions of the same names in `further.js`. */
export const further = {
  asyncMove: { title: 'The move, on the async machine', calls: MOVE, awaits: true },
  asyncHooks: { title: 'The same, with async hooks', calls: MOVE, awaits: true },
  ring10: { title: 'The move, in a ring of 10 states', calls: MOVE },
  ring100: { title: 'The move, in a ring of 100', calls: MOVE },
  ring1000: { title: 'The move, in a ring of 1,000', calls: MOVE },
  regions10: { title: 'A trigger that moves 10 regions', calls: movesOf(10) },
  regions30: { title: 'A trigger that moves 30 regions', calls: movesOf(30) },
  regions100: { title: 'A trigger that moves 100 regions', calls: movesOf(100) },
  regionsUnplanned: { title: 'A trigger that moves 3 regions, from a position not seen lately', calls: movesOf(3) },
  regionsUnplanned100: { title: 'The same, 100 regions', calls: movesOf(100) },
  scanning: { title: 'Make and start a machine of 10 states with the scanning provider', calls: START },
  keystroke100: { title: "A wizard's `setAnswers` and `view`, 100 steps", gives: ({ steps }) => steps.length === 100 },
  keystroke1000: { title: 'The same, 1,000 steps', gives: ({ steps }) => steps.length === 1000 },
  roundTrip: {
    title: '`snapshot`, `serialize`, `deserialize` and `restore`; 20 fields, history of 100',
    calls: NOTHING,
  },
  growth: { title: 'Growth of the heap over a million moves', operation: 'ring10', calls: MOVE, unit: 'B' },
};
