import { ParallelState, State, type StateChange, type StateContext, type Trigger, trigger } from 'stateyard';
import { exactly } from '../exactly.js';

interface Lamp {
  onBattery: boolean;
  level: number;
}

const Dim = trigger<number>('dim');
const Toggle = trigger('toggle');

class Off extends State<Lamp> {}
class Locked extends State<{ code: string }> {}
class Simpler extends State<{ onBattery: boolean }> {}
class Richer extends State<Lamp & { colour: string }> {}

export class Links extends State<Lamp> {
  constructor() {
    super();
    this.linkTo(Off, (lamp) => (exactly<Lamp>()(lamp), lamp.onBattery));
    // @ts-expect-error: 'typeof Locked' is not assignable
    this.linkTo(Locked);
    // @ts-expect-error: 'typeof Simpler' is not assignable
    this.linkTo(Simpler);
    // @ts-expect-error: 'typeof Richer' is not assignable
    this.linkTo(Richer);
    // @ts-expect-error: 'typeof Locked' is not assignable
    this.substateOf(Locked);
    // @ts-expect-error: 'typeof Locked' is not assignable
    this.startIn(Locked);
    // @ts-expect-error: 'DateConstructor' is not assignable
    this.linkTo(Date);
    // @ts-expect-error: 'string' is not assignable
    this.linkTo('Off');
    // @ts-expect-error: 'onMains' does not exist
    this.linkTo(Off, (lamp) => lamp.onMains);
    // @ts-expect-error: 'Promise<boolean>' is not assignable
    this.linkTo(Off).when(async (lamp) => lamp.onBattery);
    // @ts-expect-error: 'number' is not assignable to type 'boolean'
    this.linkTo(Off, (lamp) => lamp.level);
    // @ts-expect-error: 'string' is not assignable
    this.linkTo(Off).after('1s');
    // @ts-expect-error: 'Date' is not assignable
    this.linkTo(Off).at(new Date());
    // @ts-expect-error: '"some"' is not assignable
    this.linkTo(Off).notifying({ reach: 'some' });
  }
}

export class Payloads extends State<Lamp> {
  constructor() {
    super();
    this.linkTo(Off)
      .on(Dim, (level, lamp) => (exactly<[number, Lamp]>()([level, lamp] as [typeof level, typeof lamp]), true))
      .when(() => true)
      .oneWay()
      .do((change) => exactly<number>()(change.payload));
    this.linkTo(Off).do((change) => exactly<unknown>()(change.payload));
    this.reactTo(Dim, (context) => exactly<number>()(context.payload));
    // @ts-expect-error: 'Trigger<number>' is not assignable
    this.linkTo(Off).on(Dim, (level: string) => level === 'low');
    // @ts-expect-error: 'length' does not exist on type 'number'
    this.ignoreTrigger(Dim, (level) => level.length > 0);
    // @ts-expect-error: '{ name: string; }' is not assignable
    this.linkTo(Off).on({ name: 'toggle' });
  }

  override onEnter(change: StateChange<Lamp>): void {
    exactly<unknown>()(change.payload);
    if (change.firedBy(Dim)) exactly<number>()(change.payload);
    change.fire(Toggle);
    change.fireFirst(Dim, 1);
    // @ts-expect-error: 'Trigger<number>' is not assignable
    change.fire(Dim);
    // @ts-expect-error: 'string' is not assignable
    change.fireFirst(Dim, 'low');
    // @ts-expect-error: 'typeof Locked' is not assignable
    change.transitionTo(Locked);
    // @ts-expect-error: possibly 'undefined'
    change.switches.level = change.from.stateName.length;
    // @ts-expect-error: read-only
    change.switches = { onBattery: true, level: 0 };
  }
}

export class Hooks extends State<Lamp> {
  // @ts-expect-error: 'onLeave' in type 'Hooks' is not assignable
  override onLeave(change: StateChange<{ code: string }>): string {
    return change.switches.code;
  }
  // @ts-expect-error: Did you mean 'onEnter'
  override onEntr(): void {}
  override onTick(context: StateContext<Lamp, { seconds: number }>): void {
    context.switches.level += context.payload.seconds;
  }
}

export class Runs extends State<Lamp> {
  override async onRun({ switches }: StateContext<Lamp>) {
    if (switches.level > 1) return Off;
    if (switches.onBattery) return Toggle;
    return undefined;
  }
}

export class RunsElsewhere extends State<Lamp> {
  // @ts-expect-error: 'typeof Locked' is not assignable
  override onRun() {
    return Locked;
  }
}

export class RunsWithoutPayload extends State<Lamp> {
  // @ts-expect-error: 'Trigger<number>' is not assignable
  override onRun() {
    return Dim;
  }
}

// @ts-expect-error: protected
new Off().linkTo(Off);
// @ts-expect-error: abstract class
new State<Lamp>();
// @ts-expect-error: 'Trigger<number>' is not assignable
export const widened: Trigger<number | string> = Dim;
// @ts-expect-error: Expected 2 arguments
exactly<number>()(JSON.parse('1'));

export class Both extends ParallelState<Lamp> {
  constructor() {
    super();
    this.regions(Off, Runs);
    this.linkTo(Off)
      .onDone()
      .whileIn(Runs, (lamp) => `the level is ${lamp.level}`);
    // @ts-expect-error: 'typeof Locked' is not assignable
    this.regions(Locked);
    // @ts-expect-error: 'typeof Locked' is not assignable
    this.linkTo(Off).whileIn(Locked);
    // @ts-expect-error: 'number' is not assignable to type 'string'
    this.linkTo(Off, undefined, (lamp) => lamp.level);
  }
}
