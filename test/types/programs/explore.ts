import type { StateMachine, Wizard } from 'stateyard';
import { explore, type ExploreOptions } from 'stateyard/graph';

declare const wizard: Wizard<{ age: number; address: { city: string; lines: string[] } }>;
const start = 'First';

explore(wizard.machine, { start, values: { age: [1], 'address.city': ['Hull'], 'address.lines.0': [''] } });
// @ts-expect-error: is not assignable to type 'undefined'
explore(wizard.machine, { start, values: { 'address.town': ['Hull'] } });
// @ts-expect-error: 'number' is not assignable to type 'string'
explore(wizard.machine, { start, values: { 'address.city': [1] } });

// The paths inside an element are too many to list.
declare const machine: StateMachine<{ count: number; element: HTMLElement }>;
explore(machine, { start, values: { count: [1] } });

export function exploreAny<S>(subject: StateMachine<S>, options: ExploreOptions<S>): number {
  return explore(subject, options).unchecked.length;
}
