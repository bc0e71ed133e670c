import { ManualStateProvider, ScanningStateProvider, State, StateMachine, Step, Wizard } from 'stateyard';
import { state, stateGroup, trigger } from 'stateyard';
import { toMermaid } from 'stateyard/graph';
import { MemoryStore, persist } from 'stateyard/store';

export * as browser from 'stateyard/browser';
export * as postgres from 'stateyard/postgres';
export * as react from 'stateyard/react';
export * as testing from 'stateyard/testing';

interface Switches {
  level: number;
}
const Lights = stateGroup<Switches>('lights');
const Dim = trigger<number>('dim');

@state(Lights)
export class Off extends State<Switches> {
  constructor() {
    super();
    this.linkTo(Off, (switches) => switches.level > 0).on(Dim, (level) => level > 1);
    // @ts-expect-error -- another machine's state
    this.linkTo(Name);
  }
}

class Name extends Step<{ name: string }> {}

export const machine = new StateMachine(new ScanningStateProvider(Lights), { level: 0 });
machine.fire(Dim, 2);
// @ts-expect-error -- a wrong payload
machine.fire(Dim, 'two');
// @ts-expect-error -- an unknown switch
machine.setSwitches({ colour: 'red' });
export const diagram: string = toMermaid(machine, { start: Off });

const wizard = new Wizard(new ManualStateProvider([Name]), { name: '' }, { first: Name });
export const saving = persist(wizard, new MemoryStore(), 'id', { omit: ['name'] });

class Lamp {
  level = 0;
}
class Lit extends State<Switches> {
  constructor(readonly lamp: Lamp) {
    super();
  }
}
state(Lights, { inject: [Lamp] })(Lit);
// @ts-expect-error -- a wrong service
state(Lights, { inject: [Date] })(Lit);
// @ts-expect-error -- a service too many
state(Lights, { inject: [Lamp, Lamp] })(Lit);
