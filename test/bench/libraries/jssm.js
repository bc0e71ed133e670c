// jssm's guard is a hook on an edge that may refuse. It cannot be asked without moving, so there is no `targets`.
import { compile, Machine, parse } from 'jssm';
import { enter, guardOf, leave, names, switches } from '../work.js';

const guard = guardOf(0);

/** Returns a maker of machines. The text is parsed once; hooks belong to a machine, so each is given its own. */
function ringOf(count, arrow = ' -> ') {
  const states = names(count);
  const configuration = compile(parse(`${[...states, 'S0'].join(arrow)};`));
  return () => {
    const machine = new Machine(configuration);
    const given = switches();
    const passes = () => guard(given);
    states.forEach((name, i) => {
      machine
        .hook(name, states[(i + 1) % count], passes)
        .hook_exit(name, leave)
        .hook_entry(name, enter);
    });
    enter(); // jssm calls no hook for the first state.
    return machine;
  };
}

export function move() {
  const machine = ringOf(3)();
  const states = names(3);
  let place = 0;
  return () => machine.transition(states[(place = place === 2 ? 0 : place + 1)]);
}

export function fire() {
  const machine = ringOf(3, " 'next' -> ")();
  return () => machine.action('next');
}

export const create = () => ringOf(10);
