import { ManualClock } from 'stateyard/testing';
import { createPump, type Inputs, type Motor, Paused, resume } from './pump.js';

// Simulated time, so that the walk ends at once. A real controller gives no clock, and polls with setInterval.
const clock = new ManualClock();
const log = (text: string) => console.log(`${String(clock.now() / 1000).padStart(2)} s  ${text}`);

const inputs: Inputs = { demand: false };
const motor: Motor = { setRunning: (running) => log(`  motor ${running ? 'on' : 'off'}`) };

let savedState = '';

function boot() {
  const machine = createPump(inputs, motor, clock);
  machine.observe({
    onTransition({ to }) {
      savedState = to.stateName;
      log(`  ${to.stateName}`);
    },
  });
  return machine;
}

let pump = boot();

/** Holds the input for some seconds, and polls ten times a second. */
function hold(demand: boolean, seconds: number): void {
  log(`input ${demand ? 'on' : 'off'}`);
  for (let poll = 0; poll < seconds * 10; poll++) {
    inputs.demand = demand;
    pump.tick();
    clock.advance(100);
  }
}

log('power on');
pump.start(Paused);
hold(true, 2);
hold(false, 1);
hold(true, 12);

log('power cut');
pump.dispose();
clock.advance(60_000);

log(`power on, in ${savedState}`);
pump = boot();
resume(pump, savedState);
hold(true, 2);
hold(false, 1);
pump.dispose();
