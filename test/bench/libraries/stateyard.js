import { ManualStateProvider, ParallelState, State, StateMachine, trigger } from 'stateyard';
import { enter, guardOf, leave, names, see, switches } from '../work.js';

/** One class for each of `count` states. `declare` is the body of the constructor. */
export function statesOf(count, declare, Base = State, prefix = '') {
  const classes = names(count).map(
    (name, i) =>
      class extends Base {
        static stateName = prefix + name;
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

const Next = trigger('next');

export function fire() {
  const machine = started(statesOf(3, (state, classes, i) => state.linkTo(classes[(i + 1) % 3], guard).on(Next)));
  return () => machine.fire(Next);
}

export function subscribed() {
  const classes = ringOf(3);
  const machine = started(classes);
  machine.subscribe(({ state }) => see(state));
  return circling(machine, classes);
}

export function regions(count = 3, lengthOf = () => 3) {
  const rings = names(count).map((name, place) => {
    const length = lengthOf(place);
    const declare = (state, classes, i) => {
      state.substateOf(Region);
      state.linkTo(classes[(i + 1) % length], guard).on(Next);
    };
    const states = statesOf(length, declare, State, name);
    class Region extends State {
      static stateName = name;
      constructor() {
        super();
        this.substateOf(All);
        this.startIn(states[0]);
      }
    }
    return [Region, ...states];
  });
  class All extends ParallelState {
    constructor() {
      super();
      this.regions(...rings.map(([region]) => region));
    }
  }
  const machine = started([All, ...rings.flat()]);
  return () => machine.fire(Next);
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
