import { DefinitionError } from '../../states/errors.js';

/** How often something may happen without the machine coming to rest. */
export const LOOP_LIMIT = 10_000;

/** How many of the last states are kept to name a cycle. */
const CYCLE_WINDOW = 200;

/** From this many moves on, each is shown to `watchForCycle`. */
export const SUSPICIOUS = LOOP_LIMIT - CYCLE_WINDOW;

/** Adds the state to those `visited`, or at the limit throws an error that names the cycle. */
export function watchForCycle(visited: string[], name = ''): void {
  if (visited.length < CYCLE_WINDOW) return void visited.push(name);
  const cycle = [...visited.slice(Math.max(visited.lastIndexOf(name), 0)), name].join(' → ');
  throw new DefinitionError(
    `The machine made 10,000 moves without coming to rest, round ${cycle}. Give one of these links a guard that ends the cycle.`,
    { code: 'ENDLESS_LOOP' },
  );
}

/** The error for a subscriber that never lets the machine rest. */
export function endlessSubscriber(): DefinitionError {
  return new DefinitionError('A subscriber gives a command each time it is told, for ever. Give it a condition.', {
    code: 'ENDLESS_LOOP',
  });
}
