import 'reflect-metadata';
import { ScanningStateProvider, StateMachine } from 'stateyard';
import { assertValid } from 'stateyard/graph';
import { container } from 'tsyringe';
import { Lamp } from '../../examples/lights/lamp.js';
import { Dim, Full, Lights, Off } from '../../examples/lights/states.js';
import { runMain } from './run-main.js';

function setUp(onBattery: boolean) {
  const lamp = new Lamp();
  const services = container.createChildContainer().registerInstance(Lamp, lamp);
  const machine = new StateMachine(new ScanningStateProvider(Lights, { container: services }), { onBattery });
  machine.start(Off);
  return { lamp, machine };
}

describe('the lights example', () => {
  it('offers full light on mains power', () => {
    const { lamp, machine } = setUp(false);
    expect(machine.activeTargetStates).toEqual([machine.stateFor(Full)]);
    machine.transitionTo(Full);
    expect(lamp.level).toBe(100);
    machine.back();
    expect(lamp.level).toBe(0);
  });

  it('refuses full light on the battery', () => {
    const { lamp, machine } = setUp(true);
    expect(() => machine.transitionTo(Full)).toThrow('needs mains power');
    expect(lamp.level).toBe(0);
  });

  it('dims by itself when the plug is pulled', () => {
    const { lamp, machine } = setUp(false);
    machine.transitionTo(Full);
    machine.setSwitches({ onBattery: true });
    expect(machine.currentState).toBeInstanceOf(Dim);
    expect(lamp.level).toBe(30);
  });

  it('has a valid graph', () => {
    assertValid(setUp(false).machine, { start: Off });
  });

  it('prints its walk', () => {
    expect(runMain('lights')).toContain('> pull the plug\nDim, at 30%: [Off] (Full needs mains power)');
  });
});
