import { State, state, type StateContext, stateGroup, trigger } from 'stateyard';
import { inject } from 'tsyringe';
import { BUZZER, type Buzzer } from './buzzer.js';

export interface Door {
  readonly code: string;
}

export const DoorStates = stateGroup<Door>('door');

export const Press = trigger<string>('press');
export const Push = trigger('push');
export const Shut = trigger('shut');

@state(DoorStates)
export class Locked extends State<Door> {
  /** Only this state needs the keys, so they are its own field. Each door has its own instance. */
  private keys = '';

  constructor(@inject(BUZZER) private readonly buzzer: Buzzer) {
    super();
    this.reactTo(Press, (context) => this.press(context));
    this.linkTo(Unlocked, (door) => this.keys === door.code).auto();
  }

  override onLeave(): void {
    this.keys = '';
  }

  private press({ switches: door, payload: key }: StateContext<Door, string>): void {
    this.keys += key;
    if (this.keys.length < door.code.length || this.keys === door.code) return;
    this.keys = '';
    this.buzzer.sound('refused');
  }
}

@state(DoorStates)
export class Unlocked extends State<Door> {
  constructor(@inject(BUZZER) private readonly buzzer: Buzzer) {
    super();
    this.linkTo(Open).on(Push);
    this.linkTo(Locked).after(5_000);
    this.ignoreTrigger(Press);
  }

  override onEnter(): void {
    this.buzzer.sound('accepted');
  }
}

@state(DoorStates)
export class Open extends State<Door> {
  constructor() {
    super();
    this.linkTo(Locked).on(Shut);
    this.ignoreTrigger(Press);
  }
}
