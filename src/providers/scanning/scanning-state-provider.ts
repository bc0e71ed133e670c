import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { checkOptionalFunction, wrongArgument } from '../../states/arguments.js';
import { DefinitionError } from '../../states/errors.js';
import type { State, StateClass } from '../../states/state.js';
import { isObject } from '../../values/kinds.js';
import type { StateProvider, StateScope } from '../provider.js';
import { ContainerScope, type Wiring } from './container-scope.js';
import { containerOrRoot } from './container.js';
import { checkGroup, scan, type StateGroup } from './group.js';
import { isToken, showToken } from './parameters.js';

/** Provides the classes that `@state` put in a group. tsyringe makes them, in a child container for each machine. */
export class ScanningStateProvider<S, TState extends State<S> = State<S>> implements StateProvider<S, TState> {
  readonly #group: StateGroup<S, TState>;
  readonly #owned: Set<InjectionToken>;
  readonly #wiring: Wiring<S>;

  constructor(
    group: StateGroup<S, TState>,
    options: {
      /** Where the states and services are registered, itself or in its parents. Default: tsyringe's root. */
      container?: DependencyContainer;
      /** Services made once for each machine, shared by its states and disposed with it. */
      perMachine?: readonly InjectionToken[];
      /** Makes a state, given the machine's child container. Default: `scope.resolve(stateClass)`. */
      create?: (stateClass: StateClass<S>, scope: DependencyContainer) => State<S>;
    } = {},
  ) {
    checkGroup("A ScanningStateProvider's first argument", group);
    if (!isObject(options)) throw wrongArgument("A ScanningStateProvider's options", 'an object', options);
    const { container, perMachine = [], create = (stateClass, scope) => scope.resolve(stateClass) } = options;
    checkOptionalFunction("A ScanningStateProvider's create", create);
    checkPerMachine(perMachine);
    const parent = containerOrRoot("A ScanningStateProvider's container", container);
    this.#group = group;
    this.#owned = new Set(perMachine);
    this.#wiring = {
      parent,
      owned: this.#owned,
      create,
      inspected: new Set(),
      suspects: new Map(),
      aliases: new Map(),
    };
  }

  /** Vue leaves an object with a tag of its own unwrapped, which its private fields need. */
  get [Symbol.toStringTag](): string {
    return 'ScanningStateProvider';
  }

  /** Scans when it is read, so a provider may be constructed before its states' files are loaded. */
  get stateClasses(): readonly StateClass<S, TState>[] {
    const stateClasses = scan(this.#group, this.#wiring.parent);
    for (const stateClass of stateClasses) this.#owned.add(stateClass);
    return stateClasses as StateClass<S, TState>[];
  }

  createScope(): StateScope<S, TState> {
    for (const token of this.#owned) {
      if (typeof token === 'function' || this.#wiring.parent.isRegistered(token, true)) continue;
      throw new DefinitionError(
        `${showToken(token)} is listed in perMachine, but the container does not have it. Register it with useClass or useFactory.`,
      );
    }
    return new ContainerScope(this.#wiring) as StateScope<S> as StateScope<S, TState>;
  }
}

function checkPerMachine(tokens: unknown): void {
  if (!Array.isArray(tokens)) throw wrongArgument('perMachine', 'a list of classes or tokens', tokens);
  for (const token of tokens) {
    if (!isToken(token)) throw wrongArgument('Each entry of perMachine', 'a class, a text or a symbol', token);
  }
}
