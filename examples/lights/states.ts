import { State, state, stateGroup } from 'stateyard';
import { inject } from 'tsyringe';
import { Lamp } from './lamp.js';

/** What the guards read. */
export interface Switches {
  onBattery: boolean;
}

export const Lights = stateGroup<Switches>('lights');

@state(Lights)
export class Off extends State<Switches> {
  constructor(@inject(Lamp) private readonly lamp: Lamp) {
    super();
    this.linkTo(Full, (s) => !s.onBattery, 'needs mains power');
    this.linkTo(Dim, (s) => s.onBattery, 'is only for the battery');
  }

  override onEnter(): void {
    this.lamp.setLevel(0);
  }
}

@state(Lights)
export class Full extends State<Switches> {
  constructor(@inject(Lamp) private readonly lamp: Lamp) {
    super();
    this.linkTo(Off);
    this.linkTo(Dim, (s) => s.onBattery).auto();
  }

  override onEnter(): void {
    this.lamp.setLevel(100);
  }
}

@state(Lights)
export class Dim extends State<Switches> {
  constructor(@inject(Lamp) private readonly lamp: Lamp) {
    super();
    this.linkTo(Off);
    this.linkTo(Full, (s) => !s.onBattery, 'needs mains power');
  }

  override onEnter(): void {
    this.lamp.setLevel(30);
  }
}
