import type { StateProvider } from '../providers/provider.js';
import type { State, StateRef } from '../states/state.js';
import { ENGINE } from './base-machine.js';
import { CommandedMachine, GIVE } from './commanded-machine.js';
import type { MachineConfiguration } from './definition/configuration.js';
import { AsyncDriver } from './running/async-driver.js';
import { REFRESH, TRY_TRANSITION } from './running/commands.js';
import type { CommandKind } from './running/run.js';

/** A machine that awaits every hook and action. Commands run one at a time, and each promise has its own outcome. */
export class AsyncStateMachine<S, TState extends State<S> = State<S>> extends CommandedMachine<
  S,
  TState,
  Promise<void>
> {
  /** Checks the graph. It runs no hook and starts no timer. */
  constructor(
    provider: StateProvider<S, TState>,
    switches: NoInfer<S>,
    configuration?: MachineConfiguration<NoInfer<S>>,
  ) {
    super(new AsyncDriver<S>(provider, switches, configuration).engine);
  }

  /** Whether a command is waiting for user code. */
  get busy(): boolean {
    return driverOf(this).busy;
  }

  /** @internal */
  [GIVE](kind: CommandKind, subject?: unknown, payload?: unknown): Promise<void> {
    return driverOf(this).give({ kind, subject, payload }, () => undefined);
  }

  /** Like `transitionTo`, but gives false when no link is active. */
  tryTransitionTo(target: StateRef<S>): Promise<boolean> {
    return driverOf(this).give({ kind: TRY_TRANSITION, subject: target }, (accepted) => accepted);
  }

  /** Assigns at once, then re-reads the guards and tells subscribers. */
  setSwitches(changes?: Partial<S>): Promise<void> {
    try {
      driverOf(this).assign(changes);
      return this[GIVE](REFRESH);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** Makes the work in hand fail: an `onError` link takes over, or its command rejects with code `ABORTED`. */
  abort(reason?: unknown): void {
    driverOf(this).abort(reason);
  }
}

function driverOf<S, TState extends State<S>>(machine: AsyncStateMachine<S, TState>): AsyncDriver<S> {
  return machine[ENGINE].mailbox as AsyncDriver<S>;
}
