import { ScanningStateProvider, StateMachine } from 'stateyard';
import { container } from 'tsyringe';
import { Lamp } from './lamp.js';
import { Lights } from './lights.js';
import { On } from './on.js';

it('turns the lamp up', () => {
  const lamp = { level: 0 };
  const testContainer = container.createChildContainer().registerInstance(Lamp, lamp);
  const provider = new ScanningStateProvider(Lights, { container: testContainer });
  new StateMachine(provider, { onBattery: false }).start(On);
  expect(lamp.level).toBe(100);
});
