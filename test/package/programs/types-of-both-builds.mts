import { ManualStateProvider, StateMachine } from 'stateyard';
import { toMermaid } from 'stateyard/graph';
import { machine, Off } from './types.js';

// types.ts is a CommonJS module here, so its state and its machine are the other build's.
new StateMachine(new ManualStateProvider([Off]), { level: 0 }).start(Off);
toMermaid(machine);
export const same: StateMachine<{ level: number }> = machine;
