import { type Cases, NONE } from './combinations.js';
import type { Position } from './position.js';
import type { Survey } from './survey.js';
import { Walk } from './walk.js';

/** A state from which, with these switches, no link leads on. */
export interface Stuck<S> {
  state: string;
  /** The values that guards read on the way and in the state. */
  switches: Partial<S>;
  /** The states from the start to this one. */
  path: string[];
}

/** One wide gap can be any number of combinations, and this many show it well enough. */
const MOST_FOR_ONE_STATE = 100;

/** One example for each combination of values that a state's own guards are stuck with. */
export function findStuck<S>(survey: Survey<S>): Stuck<S>[] {
  survey.budget.task = 'finding the ways to where users are stuck';
  const listed = new Map<string, Set<string>>();
  const found: Stuck<S>[] = [];
  for (const position of survey.positions) {
    const { state } = position;
    if (position.stuck === NONE || survey.intent.ignored.has(state)) continue;
    const readings = listed.get(state.name) ?? new Set();
    listed.set(state.name, readings);

    for (const { cases, reading } of gapsAt(survey, position)) {
      if (readings.size === MOST_FOR_ONE_STATE) break;
      if (readings.has(reading)) continue;
      readings.add(reading);
      const tidy = survey.sets.minus(cases, survey.wizard?.abandoning ?? NONE);
      const walk = new Walk(survey, survey.sets.pick(tidy === NONE ? cases : tidy));
      walk.goTo((each) => each === position);
      const switches = survey.switchboard.switchesIn(walk.combination, walk.keysRead);
      found.push({ state: state.name, switches, path: walk.path });
    }
  }
  return found;
}

/** The stuck cases, divided by what the guards read here. `reading` names a part alike in each position of a state. */
function* gapsAt<S>(
  { sets, switchboard, budget }: Survey<S>,
  position: Position<S>,
): Generator<{ cases: Cases; reading: string }> {
  const reads = [...position.reads];
  const waiting = [{ cases: position.stuck, depth: 0, reading: '' }];
  for (let part = waiting.pop(); part; part = waiting.pop()) {
    budget.spend();
    if (part.depth === reads.length) {
      yield part;
      continue;
    }
    const { cases, reading } = part;
    const [key, readIn] = reads[part.depth]!;
    const depth = part.depth + 1;
    const unread = sets.minus(cases, readIn);
    if (unread !== NONE) waiting.push({ cases: unread, depth, reading });
    for (const each of switchboard.split(sets.and(cases, readIn), key).reverse()) {
      waiting.push({ cases: each.cases, depth, reading: `${reading}${key}=${each.value};` });
    }
  }
}
