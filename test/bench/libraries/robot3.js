// robot3 has no hook for leaving, so that is an action of the transition.
import { action, createMachine, guard, interpret, state, transition } from 'robot3';
import { enter, guardOf, leave, names, switches } from '../work.js';

function machineOf(count, transitionsOf) {
  const states = names(count).map((name, i) => [name, state(action(enter), ...transitionsOf(i))]);
  return createMachine('S0', Object.fromEntries(states), switches);
}

const link = (event, target, threshold) => transition(event, target, guard(guardOf(threshold)), action(leave));
const ringOf = (count) => machineOf(count, (i) => [link('next', `S${(i + 1) % count}`, 0)]);
const onChange = () => {};

export function move() {
  const service = interpret(ringOf(3), onChange);
  return () => service.send('next');
}

export function targets() {
  const others = names(9).slice(1);
  const service = interpret(
    machineOf(9, (i) => (i === 0 ? others.map((name, n) => link(name, name, n)) : [])),
    onChange,
  );
  return () => {
    const { transitions } = service.machine.state.value;
    return others.filter((event) => transitions.get(event).some(({ guards }) => guards(service.context)));
  };
}

export function create() {
  const machine = ringOf(10);
  return () => interpret(machine, onChange);
}
