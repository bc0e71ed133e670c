import { ManualStateProvider, State, StateMachine } from 'stateyard';

class Only extends State {}
const machine = new StateMachine(new ManualStateProvider([Only]), {});
machine.start(Only);
console.log(machine.isIn(Only), 'getMetadata' in Reflect);
