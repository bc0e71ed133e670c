import { State, state } from 'stateyard';
import { inject } from 'tsyringe';
import { Lamp } from './lamp.js';
import { Lights, type Switches } from './lights.js';
import { Off } from './off.js';

@state(Lights, { name: 'on' })
export class On extends State<Switches> {
  constructor(@inject(Lamp) readonly lamp: Lamp) {
    super();
    this.linkTo(Off);
  }

  override onEnter(): void {
    this.lamp.level = 100;
  }
}
