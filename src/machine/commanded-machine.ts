import type { State, StateRef } from '../states/state.js';
import type { AnyTrigger, Trigger } from '../states/trigger.js';
import { BaseMachine } from './base-machine.js';
import type { Snapshot } from './definition/snapshot-types.js';
import {
  ACTIVATE,
  BACK,
  DEACTIVATE,
  DISPOSE,
  FIRE,
  FORWARD,
  RESET,
  START,
  TICK,
  TRANSITION,
} from './running/commands.js';
import type { CommandKind } from './running/run.js';
import { RESTORE } from './snapshot/restore.js';

/** Keys the method by which each machine carries out a command. */
export const GIVE: unique symbol = Symbol();

/** The commands of both machines. `TDone` is `void` for the one and a promise for the other. */
export abstract class CommandedMachine<S, TState extends State<S>, TDone> extends BaseMachine<S, TState> {
  /** @internal */
  abstract [GIVE](kind: CommandKind, subject?: unknown, payload?: unknown): TDone;

  /** Enters the first state, with the enter notifications. Throws on a machine that has started. */
  start(initial: StateRef<S>): TDone {
    return this[GIVE](START, initial);
  }

  /** Puts the machine in a state, with no link, no `onLeave` and no `onEnter`, and empties the history. */
  resetTo(target: StateRef<S>): TDone {
    return this[GIVE](RESET, target);
  }

  /** Takes the first active plain link to `target`, or fails with an `InvalidTransitionError` that says why not. */
  transitionTo(target: StateRef<S>): TDone {
    return this[GIVE](TRANSITION, target);
  }

  /** Returns to the previous state, without needing a link. */
  back(): TDone {
    return this[GIVE](BACK);
  }

  /** Takes an active plain link to the state last backed out of. */
  forward(): TDone {
    return this[GIVE](FORWARD);
  }

  /** Gives a trigger to the current state and its parents. */
  fire(trigger: Trigger): TDone;
  fire<P>(trigger: Trigger<P>, payload: P): TDone;
  fire(trigger: AnyTrigger, payload?: unknown): TDone {
    return this[GIVE](FIRE, trigger, payload);
  }

  /** Calls `onTick`, outermost state first, and then tries the `auto` links. */
  tick(payload?: unknown): TDone {
    return this[GIVE](TICK, payload);
  }

  /** Calls `onActivate` where it is due, and runs the timers. */
  activate(): TDone {
    return this[GIVE](ACTIVATE);
  }

  /** Calls `onDeactivate` where it is due, and stops the timers; their deadlines are kept. */
  deactivate(): TDone {
    return this[GIVE](DEACTIVATE);
  }

  /** Goes on from a snapshot; all or nothing. It runs no `onEnter` and never an interrupted `onRun`. */
  restore(snapshot: Snapshot): TDone {
    return this[GIVE](RESTORE, snapshot);
  }

  /** Deactivates, stops the timers, and disposes the states and the per-machine services. May be called again. */
  dispose(): TDone {
    return this[GIVE](DISPOSE);
  }
}
