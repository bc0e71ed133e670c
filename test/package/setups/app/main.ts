import 'reflect-metadata';
import { ScanningStateProvider, StateMachine } from 'stateyard';
import { Lights } from './lights.js';
import { Off } from './off.js';
import { On } from './on.js';

export const machine = new StateMachine(new ScanningStateProvider(Lights), { onBattery: false });
machine.start(Off);
machine.transitionTo(On);
console.log(`${machine.currentState.stateName} at ${machine.stateFor(On).lamp.level}`);
