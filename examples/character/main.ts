import { StateMachine } from 'stateyard';
import { Alive, behaviours, type Frame } from './character.js';

const machine = new StateMachine(behaviours, { food: 4, arrows: 3 });
const frame: Frame = { seconds: 0.25 };
let time = 0;

machine.observe({
  onEnter({ switches: { food, arrows } }) {
    const path = machine.hierarchy.map((state) => state.stateName).join(' > ');
    console.log(`${String(time).padStart(2)} s  ${path} (food ${food}, arrows ${arrows})`);
  },
});
machine.start(Alive);

// The game loop. In a browser, call tick from requestAnimationFrame.
while (time < 15) {
  time += frame.seconds;
  machine.tick(frame);
}
