import { assertValid } from 'stateyard/graph';
import { ManualClock } from 'stateyard/testing';
import { createPump, Paused, resume } from '../../examples/pump/pump.js';
import { runMain } from './run-main.js';

function setUp(demand: boolean) {
  const clock = new ManualClock();
  const inputs = { demand };
  const motor: string[] = [];
  const setRunning = (running: boolean) => void motor.push(`${running ? 'on' : 'off'} at ${clock.now()}`);
  const pump = createPump(inputs, { setRunning }, clock);
  const poll = (demand: boolean) => {
    inputs.demand = demand;
    pump.tick();
  };
  return { clock, motor, poll, pump };
}

describe('the pump example', () => {
  it('waits for the on-delay, then pumps and rests in turn', () => {
    const { clock, motor, pump } = setUp(true);
    pump.start(Paused);
    clock.advance(15_000);
    expect(motor).toEqual(['on at 3000', 'off at 8000', 'on at 10000', 'off at 15000']);
  });

  it('begins the on-delay anew after a ripple', () => {
    const { clock, motor, poll, pump } = setUp(true);
    pump.start(Paused);
    clock.advance(2_000);
    poll(false);
    poll(true);
    clock.advance(3_000);
    expect(motor).toEqual(['on at 5000']);
  });

  it.each([
    ['Delaying', 1_000, []],
    ['Pumping', 4_000, ['on at 3000', 'off at 4000']],
    ['Resting', 9_000, ['on at 3000', 'off at 8000']],
  ])('is forced from %s to Paused, and held there, while the input is off', (state, time, switched) => {
    const { clock, motor, poll, pump } = setUp(true);
    pump.start(Paused);
    clock.advance(time);
    expect(pump.currentState.stateName).toBe(state);
    poll(false);
    clock.advance(60_000);
    expect(pump.currentState).toBeInstanceOf(Paused);
    expect(motor).toEqual(switched);
  });

  it('switches the motor on again after a power cut', () => {
    const { clock, motor, pump } = setUp(true);
    resume(pump, 'Pumping');
    clock.advance(5_000);
    expect(motor).toEqual(['on at 0', 'off at 5000']);
  });

  it('never starts the motor if the input went off during the power cut', () => {
    const { motor, pump } = setUp(false);
    resume(pump, 'Pumping');
    expect(pump.currentState).toBeInstanceOf(Paused);
    expect(motor).toEqual([]);
  });

  it('has a valid graph', () => {
    assertValid(setUp(true).pump, { start: Paused });
  });

  it('prints its walk', () => {
    expect(runMain('pump')).toContain('75 s  power on, in Pumping\n75 s    motor on');
  });
});
