import type { State, StateClass, StateRef } from '../states/state.js';
import type { AnyTrigger, Trigger } from '../states/trigger.js';
import type { MachineObserver } from './definition/configuration.js';
import type { ViewSource } from './running/publisher.js';
import type { Snapshot } from './definition/snapshot-types.js';
import type { MachineView } from './view.js';

/** What both machines answer, always synchronously. No query runs a hook or an action. */
export interface MachineQueries<S, TState extends State<S> = State<S>> extends ViewSource<MachineView<S, TState>> {
  /** The object that the machine was given. After writing to it, call `setSwitches()` to refresh the view. */
  readonly switches: S;
  readonly isStarted: boolean;
  /** The innermost state that the machine is in: among regions, the one that holds them all. Throws before the start. */
  readonly currentState: TState;
  /** The innermost states, one for each region, in declaration order. */
  readonly currentStates: readonly TState[];
  /** The current state and its parents, outermost first. */
  readonly hierarchy: readonly TState[];
  /** No link leads out. */
  readonly isFinal: boolean;
  /** The plain links' targets in declaration order, each once. */
  readonly allTargetStates: readonly TState[];
  /** Exactly what `transitionTo` accepts now: enable these controls. */
  readonly activeTargetStates: readonly TState[];
  /** The other targets: disable these controls. */
  readonly inactiveTargetStates: readonly TState[];
  /** The triggers that the current state takes now, payload filters aside. */
  readonly permittedTriggers: readonly AnyTrigger[];
  /** Where `back` leads, oldest first. */
  readonly history: readonly TState[];
  readonly canGoBack: boolean;
  readonly canGoForward: boolean;
  /** Whether one of these is a current state, or a parent of one. */
  isIn(...states: StateRef<S>[]): boolean;
  /** This machine's instance of a state. */
  stateFor<T extends State<S>>(stateClass: StateClass<S, T>): T;
  stateFor(name: string): TState;
  /** The trigger with this name, such as one from a request. */
  triggerFor(name: string): AnyTrigger;
  /** What `activeTargetStates` would be in that state. */
  activeTargetsOf(state: StateRef<S>): readonly TState[];
  canTransitionTo(target: StateRef<S>): boolean;
  /** Without a payload, payload filters are skipped. */
  canFire<P>(trigger: Trigger<P>, payload?: P): boolean;
  /** Why a target or a trigger is refused now; empty if it is not. */
  whyNot(what: StateRef<S> | AnyTrigger): readonly string[];
  /** Adds an observer from the next move on; returns the function that removes it. */
  observe(observer: MachineObserver<S>): () => void;
  /** A deep copy of all that is needed to go on. */
  snapshot(): Snapshot;
}
