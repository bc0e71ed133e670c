import { ScanningStateProvider, State, StateMachine, state, stateGroup } from 'stateyard';

class Only extends State {}
const group = stateGroup('group');
state(group)(Only);
const machine = new StateMachine(new ScanningStateProvider(group), {});
machine.start(Only);
console.log(machine.isIn(Only), 'getMetadata' in Reflect);
