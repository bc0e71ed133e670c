import { State, state } from 'stateyard';
import { Lights, type Switches } from './lights.js';
import { On } from './on.js';

@state(Lights, { name: 'off' })
export class Off extends State<Switches> {
  constructor() {
    super();
    this.linkTo(On, (switches) => !switches.onBattery, 'needs mains power');
  }
}
