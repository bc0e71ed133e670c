import 'reflect-metadata';
import { ScanningStateProvider, StateMachine } from 'stateyard';
import { container } from 'tsyringe';
import { Lamp } from './lamp.js';
import { Full, Lights, Off } from './states.js';

const lamp = new Lamp();
container.registerInstance(Lamp, lamp);

const machine = new StateMachine(new ScanningStateProvider(Lights), { onBattery: false });
machine.start(Off);

// A user interface draws one button for each target.
machine.subscribe(({ state, targets }) => {
  const buttons = targets.map(({ state: { stateName }, active, reasons }) =>
    active ? `[${stateName}]` : `(${stateName} ${reasons.join(', ')})`,
  );
  console.log(`${state?.stateName}, at ${lamp.level}%: ${buttons.join(' ')}`);
});

console.log('> press Full');
machine.transitionTo(Full);

console.log('> pull the plug');
machine.setSwitches({ onBattery: true });

console.log('> press Off');
machine.transitionTo(Off);
