import type { State, StateClass } from '../states/state.js';

/** Tells a machine which states there are, and makes them. `TState` is your own base class of states. */
export interface StateProvider<S, TState extends State<S> = State<S>> {
  /** Read once, when the first machine over this provider is constructed. */
  readonly stateClasses: readonly StateClass<S, TState>[];
  /** Each machine makes its states in a scope of its own. Neither this nor the scope's `create` may be async. */
  createScope(): StateScope<S, TState>;
}

/** Makes the states of one machine. */
export interface StateScope<S, TState extends State<S> = State<S>> {
  /** Called at most once for each class. */
  create(stateClass: StateClass<S>): TState;
  /** Called when the machine is disposed, after its states' `onDispose`. */
  dispose?(): unknown;
}
