import { createActor, createMachine } from 'xstate';
import { enter, guardOf, leave, names, see, switches } from '../work.js';

function guarded(target, threshold) {
  const guard = guardOf(threshold);
  return { target, guard: ({ context }) => guard(context) };
}

function chartOf(count, eventsOf) {
  const states = names(count).map((name, i) => [name, { entry: enter, exit: leave, on: eventsOf(i) }]);
  return { initial: 'S0', states: Object.fromEntries(states) };
}

const machineOf = (chart) => createMachine({ context: switches, ...chart });
const ringOf = (count) => chartOf(count, (i) => ({ next: guarded(`S${(i + 1) % count}`, 0) }));
const next = { type: 'next' };

export function move() {
  const actor = createActor(machineOf(ringOf(3))).start();
  return () => actor.send(next);
}

export const fire = move;

export function subscribed() {
  const actor = createActor(machineOf(ringOf(3))).start();
  actor.subscribe(({ value }) => see(value));
  return () => actor.send(next);
}

export function regions() {
  const states = Object.fromEntries(names(3).map((name) => [name, ringOf(3)]));
  const actor = createActor(machineOf({ type: 'parallel', states })).start();
  return () => actor.send(next);
}

export function targets() {
  const others = names(9).slice(1);
  const on = Object.fromEntries(others.map((name, i) => [name, guarded(name, i)]));
  const actor = createActor(machineOf(chartOf(9, (i) => (i === 0 ? on : {})))).start();
  const events = others.map((type) => ({ type }));
  return () => {
    const snapshot = actor.getSnapshot();
    return events.filter((event) => snapshot.can(event));
  };
}

export function create() {
  const machine = machineOf(ringOf(10));
  return () => createActor(machine).start();
}
