import { createActor, createMachine } from 'xstate';
import { enter, guardOf, leave, names, switches } from '../work.js';

function guarded(target, threshold) {
  const guard = guardOf(threshold);
  return { target, guard: ({ context }) => guard(context) };
}

function machineOf(count, eventsOf) {
  const states = names(count).map((name, i) => [name, { entry: enter, exit: leave, on: eventsOf(i) }]);
  return createMachine({ initial: 'S0', context: switches, states: Object.fromEntries(states) });
}

const ringOf = (count) => machineOf(count, (i) => ({ next: guarded(`S${(i + 1) % count}`, 0) }));

export function move() {
  const actor = createActor(ringOf(3)).start();
  const next = { type: 'next' };
  return () => actor.send(next);
}

export function targets() {
  const others = names(9).slice(1);
  const on = Object.fromEntries(others.map((name, i) => [name, guarded(name, i)]));
  const actor = createActor(machineOf(9, (i) => (i === 0 ? on : {}))).start();
  const events = others.map((type) => ({ type }));
  return () => {
    const snapshot = actor.getSnapshot();
    return events.filter((event) => snapshot.can(event));
  };
}

export function create() {
  const machine = ringOf(10);
  return () => createActor(machine).start();
}
