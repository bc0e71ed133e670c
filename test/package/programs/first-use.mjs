import { createRequire } from 'node:module';
import { ScanningStateProvider, State, StateMachine, state, stateGroup } from 'stateyard';

// Only stateyard/react needs a package that is not installed with stateyard.
const require = createRequire(import.meta.url);
for (const entry of Object.keys(require('stateyard/package.json').exports)) {
  if (entry === './react' || entry === './package.json') continue;
  require(`stateyard${entry.slice(1)}`);
  await import(`stateyard${entry.slice(1)}`);
}

class On extends State {}
class Off extends State {
  constructor() {
    super();
    this.linkTo(On);
  }
}
const Lights = stateGroup('lights');
state(Lights)(On);
state(Lights)(Off);

const machine = new StateMachine(new ScanningStateProvider(Lights), {});
machine.start(Off);
machine.transitionTo(On);
console.log(machine.currentState.stateName);
