import { type Clock, ManualStateProvider, State, StateMachine } from 'stateyard';

export interface Inputs {
  /** The level switch asks for water. */
  demand: boolean;
}

export interface Motor {
  setRunning(running: boolean): void;
}

export class Paused extends State<Inputs> {
  constructor() {
    super();
    this.linkTo(Delaying, (inputs) => inputs.demand).auto();
  }
}

/** The on-delay: the input must stay on for three seconds, so that a ripple does not start the motor. */
export class Delaying extends State<Inputs> {
  constructor() {
    super();
    this.linkTo(Pumping).after(3_000);
  }
}

export class Pumping extends State<Inputs> {
  constructor(private readonly motor: Motor) {
    super();
    this.linkTo(Resting).after(5_000);
  }

  // Unlike onEnter and onLeave, these two also run for activate() and dispose().
  override onActivate(): void {
    this.motor.setRunning(true);
  }

  override onDeactivate(): void {
    this.motor.setRunning(false);
  }
}

export class Resting extends State<Inputs> {
  constructor() {
    super();
    this.linkTo(Pumping).after(2_000);
  }
}

export function createPump(inputs: Inputs, motor: Motor, clock?: Clock): StateMachine<Inputs> {
  return new StateMachine(new ManualStateProvider<Inputs>([Paused, Delaying, new Pumping(motor), Resting]), inputs, {
    anyState: (any) => any.linkTo(Paused, ({ demand }) => !demand).auto(),
    clock,
  });
}

/** Goes on in the state that was saved before a power cut. */
export function resume(pump: StateMachine<Inputs>, savedState: string): void {
  pump.resetTo(savedState);
  // The input may have gone off meanwhile, and then the motor must not start even for a moment.
  pump.tick();
  pump.activate();
}
