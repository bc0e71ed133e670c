import type { StateProvider } from '../providers/provider.js';
import type { State, StateRef } from '../states/state.js';
import { ENGINE } from './base-machine.js';
import { CommandedMachine, GIVE } from './commanded-machine.js';
import type { MachineConfiguration } from './definition/configuration.js';
import { REFRESH, TRY_TRANSITION } from './running/commands.js';
import type { CommandKind } from './running/run.js';
import { SyncDriver } from './running/sync-driver.js';

/** A machine whose commands have come to rest when they return. For hooks that return promises, use `AsyncStateMachine`. */
export class StateMachine<S, TState extends State<S> = State<S>> extends CommandedMachine<S, TState, void> {
  /** Checks the graph. It runs no hook and starts no timer. */
  constructor(
    provider: StateProvider<S, TState>,
    switches: NoInfer<S>,
    configuration?: MachineConfiguration<NoInfer<S>>,
  ) {
    super(new SyncDriver<S>(provider, switches, configuration).engine);
  }

  /** @internal */
  [GIVE](kind: CommandKind, subject?: unknown, payload?: unknown): void {
    driverOf(this).give(kind, subject, payload);
  }

  /**
   * Like `transitionTo`, but gives false when no link is active.
   * During a move it is a follow-up, and the answer is whether the link is active now.
   */
  tryTransitionTo(target: StateRef<S>): boolean {
    return driverOf(this).give(TRY_TRANSITION, target) ?? this.canTransitionTo(target);
  }

  /** Assigns at once, then re-reads the guards and tells subscribers. */
  setSwitches(changes?: Partial<S>): void {
    driverOf(this).assign(changes);
    this[GIVE](REFRESH);
  }
}

function driverOf<S, TState extends State<S>>(machine: StateMachine<S, TState>): SyncDriver<S> {
  return machine[ENGINE].mailbox as SyncDriver<S>;
}
