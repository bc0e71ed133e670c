import { setImmediate as nextTurn } from 'node:timers/promises';
import { AsyncStateMachine, type MachineView, type Snapshot, StateMachine } from 'stateyard';
import { deserialize, serialize } from 'stateyard/store';
import { ManualClock } from 'stateyard/testing';
import { namesOf } from '../support/machines.js';
import { Blueprint, describeError, type Pace, triggers } from './blueprint.js';
import { type Command, type GraphSpec, type MachineCommand, type Step, type Switches, TRIGGERS } from './scenario.js';
import { initialSwitches, UserCode } from './user-code.js';

type Machine = StateMachine<Switches> | AsyncStateMachine<Switches>;

export interface Driver {
  Machine: typeof StateMachine<Switches> | typeof AsyncStateMachine<Switches>;
  pace: Pace;
}

/** An `onRun` acts before it awaits: afterwards its triggers would be handled in mid-script, not at its end. */
function awaiting<T>(act: () => T, label: string): Promise<T> {
  return label.endsWith('onRun') ? new Promise((resolve) => resolve(act())) : Promise.resolve().then(act);
}

export const drivers: [string, Driver][] = [
  ['StateMachine', { Machine: StateMachine, pace: (act) => act() }],
  ['AsyncStateMachine', { Machine: AsyncStateMachine, pace: (act) => act() }],
  ['AsyncStateMachine with hooks that await', { Machine: AsyncStateMachine, pace: awaiting }],
];

/** A real machine that plays a scenario's commands, each until it is at rest. */
export class Subject {
  readonly user = new UserCode();
  readonly clock = new ManualClock();
  machine: Machine;
  /** What the subscriber was last told. */
  published?: MachineView<Switches>;
  private readonly blueprint: Blueprint;
  private saved?: Snapshot;
  private disposed = false;

  constructor(
    private readonly graph: GraphSpec,
    private readonly driver: Driver,
  ) {
    this.blueprint = new Blueprint(graph, this.user, driver.pace);
    if (graph.later) this.freshMachine();
    this.machine = this.freshMachine();
  }

  async play(command: Command): Promise<Step> {
    this.user.refuel();
    let outcome: string;
    try {
      outcome = String((await this.obey(command)) ?? 'ok');
    } catch (error) {
      outcome = describeError(error);
    }
    const answers = orFailure(() => this.answers());
    return { log: this.user.takeLog(), outcome, answers: typeof answers === 'string' ? { failure: answers } : answers };
  }

  /** Gives a command in a way that user code does not notice. */
  async silently(command: 'deactivate' | 'dispose'): Promise<void> {
    this.user.muted = true;
    await this.machine[command]();
    this.user.muted = false;
  }

  private async obey(command: Command): Promise<unknown> {
    const { machine } = this;
    const running = machine.isStarted && !this.disposed;
    switch (command.do) {
      case 'write':
        return void (machine.switches[command.flag] = !machine.switches[command.flag]);
      case 'wait':
        return this.wait(command.milliseconds);
      case 'save':
        return void (running && (this.saved = machine.snapshot()));
      case 'rewind':
        return this.saved && machine.restore(this.saved);
      case 'reload':
        return running ? this.reload(command.asText) : undefined;
      default:
        this.disposed ||= command.do === 'dispose';
        return give(machine, command, this.clock.now());
    }
  }

  private async wait(milliseconds: number): Promise<void> {
    for (let passed = 0; passed <= milliseconds; passed++) {
      this.clock.advance(passed && 1);
      while (this.machine.view.busy) await nextTurn();
    }
  }

  private async reload(asText: boolean): Promise<void> {
    const snapshot = this.machine.snapshot();
    await this.silently('dispose');
    this.machine = this.freshMachine();
    await this.machine.restore(asText ? deserialize(serialize(snapshot)) : snapshot);
  }

  private freshMachine(): Machine {
    const { provider, configuration } = this.blueprint;
    const machine = new this.driver.Machine(provider, initialSwitches(), { ...configuration, clock: this.clock });
    if (this.graph.subscribed) machine.subscribe((view) => (this.published = view));
    return machine;
  }

  private answers(): Step['answers'] {
    const { machine } = this;
    return {
      switches: { ...machine.switches },
      hierarchy: namesOf(machine.hierarchy),
      history: namesOf(machine.history),
      all: namesOf(machine.allTargetStates),
      active: namesOf(machine.activeTargetStates),
      inactive: namesOf(machine.inactiveTargetStates),
      canFire: TRIGGERS.map((name) => orFailure(() => machine.canFire(triggers[name], 0))),
      canGoBack: machine.canGoBack,
      canGoForward: machine.canGoForward,
      isFinal: machine.isFinal,
      timers: this.clock.pending > 0,
    };
  }
}

export function give(machine: Machine, command: MachineCommand, now: number): unknown {
  switch (command.do) {
    case 'fire':
      // The compiler cannot pick an overload on a union of the two machines.
      return (machine as AsyncStateMachine<Switches>).fire(triggers[command.trigger], command.payload);
    case 'tick':
      return machine.tick(command.payload);
    case 'setSwitches':
      return machine.setSwitches({ [command.flag]: command.value });
    case 'setDeadline':
      return machine.setSwitches({ deadline: new Date(now + command.within) });
    default:
      return 'to' in command ? machine[command.do](command.to) : machine[command.do]();
  }
}

function orFailure<T>(query: () => T): T | string {
  try {
    return query();
  } catch (error) {
    return describeError(error);
  }
}
