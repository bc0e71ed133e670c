import { ManualStateProvider, State, StateMachine } from 'stateyard';
import { enter, guardOf, leave, names, switches } from '../work.js';

/** One class for each of `count` states. `declare` is the body of the constructor. */
export function statesOf(count, declare, Base = State) {
  const classes = names(count).map(
    (name, i) =>
      class extends Base {
        static stateName = name;
        constructor() {
          super();
          declare(this, classes, i);
        }
        onLeave() {
          leave();
        }
        onEnter() {
          enter();
        }
      },
  );
  return classes;
}

const guard = guardOf(0);
export const ringOf = (count) => statesOf(count, (state, classes, i) => state.linkTo(classes[(i + 1) % count], guard));

export function started(classes, Machine = StateMachine, given = switches()) {
  const machine = new Machine(new ManualStateProvider(classes), given);
  machine.start(classes[0]);
  return machine;
}

export function circling(machine, classes) {
  let place = 0;
  return () => machine.transitionTo(classes[(place = place + 1 === classes.length ? 0 : place + 1)]);
}

export function move(count = 3) {
  const classes = ringOf(count);
  return circling(started(classes), classes);
}

export function targets() {
  const machine = started(
    statesOf(9, (state, classes, i) => {
      if (i === 0) for (let link = 0; link < 8; link++) state.linkTo(classes[link + 1], guardOf(link));
    }),
  );
  return () => machine.activeTargetStates;
}

export function create(classes = ringOf(10), provider = new ManualStateProvider(classes)) {
  return () => {
    const machine = new StateMachine(provider, switches());
    machine.start(classes[0]);
    return machine;
  };
}
