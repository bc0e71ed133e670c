import { checkOptionalFunction, wrongArgument } from '../states/arguments.js';
import { declarationOf, nameOf } from '../states/declaration.js';
import { DefinitionError } from '../states/errors.js';
import type { State, StateClass } from '../states/state.js';
import { isObject } from '../values/kinds.js';
import { firstInjectedParameter } from './constructors.js';
import type { StateProvider, StateScope } from './provider.js';

/** The classes that were found to need no injection, so that only their first machine pays for the look. */
const selfSufficient = new WeakSet<object>();

function construct<S>(stateClass: StateClass<S>): State<S> {
  if (!selfSufficient.has(stateClass)) {
    const position = firstInjectedParameter(stateClass);
    if (position) {
      throw new DefinitionError(
        `Parameter ${position} of ${nameOf(stateClass)}'s constructor is to be injected. Give ManualStateProvider a create function, use ScanningStateProvider, or give the parameter a default value.`,
      );
    }
    selfSufficient.add(stateClass);
  }
  return new stateClass();
}

/** Provides the states that you list, with no container. */
export class ManualStateProvider<S, TState extends State<S> = State<S>> implements StateProvider<S, TState> {
  readonly stateClasses: readonly StateClass<S, TState>[];
  readonly #scope: StateScope<S, TState>;

  /** Ready instances, or classes that each machine makes with `create` (default: `new`). */
  constructor(
    states: Iterable<(State<S> & NoInfer<TState>) | StateClass<S, State<S> & NoInfer<TState>>>,
    create: (stateClass: StateClass<S>) => State<S> = construct,
  ) {
    if (!isObject(states) || !(Symbol.iterator in states)) {
      throw wrongArgument("A ManualStateProvider's states", 'a list of state classes or instances', states);
    }
    checkOptionalFunction("A ManualStateProvider's create", create);

    const ready = new Map<unknown, unknown>();
    this.stateClasses = Array.from(states, (state) => {
      const stateClass = declarationOf<S>(state)?.stateClass;
      if (stateClass) ready.set(stateClass, state);
      return (stateClass ?? state) as StateClass<S, TState>;
    });
    this.#scope = { create: (stateClass) => (ready.get(stateClass) ?? create(stateClass)) as TState };
  }

  /** Vue leaves an object with a tag of its own unwrapped, which its private fields need. */
  get [Symbol.toStringTag](): string {
    return 'ManualStateProvider';
  }

  createScope(): StateScope<S, TState> {
    return this.#scope;
  }
}
