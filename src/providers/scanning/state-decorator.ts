import type { DependencyContainer } from 'tsyringe';
import { wrongArgument } from '../../states/arguments.js';
import { explicitNameOf } from '../../states/declaration.js';
import { DefinitionError } from '../../states/errors.js';
import { State, type StateClass } from '../../states/state.js';
import { isObject } from '../../values/kinds.js';
import { containerOrRoot, makeInjectable } from './container.js';
import { checkGroup, join, type StateGroup } from './group.js';
import { originOfCaller } from './origin.js';

/**
 * Makes the class injectable and registers it under `group` in `container` (default: tsyringe's root).
 * `name` becomes its `stateName`, which a minifier cannot change.
 */
export function state<S, TState extends State<S>>(
  group: StateGroup<S, TState>,
  options: { name?: string; container?: DependencyContainer } = {},
): (stateClass: StateClass<S, TState>) => void {
  checkGroup("@state's first argument", group);
  if (!isObject(options)) throw wrongArgument("@state's options", "an object, such as { name: 'cart' }", options);
  const { name } = options;
  if (name !== undefined && (typeof name !== 'string' || !name)) throw wrongArgument("@state's name", 'a text', name);
  const container = containerOrRoot("@state's container", options.container);
  const origin = originOfCaller();

  return (stateClass) => {
    if (!(stateClass?.prototype instanceof State)) {
      throw wrongArgument('What @state decorates', 'a class that extends State', stateClass);
    }
    if (name !== undefined) giveName(stateClass, name);
    makeInjectable(stateClass);
    join(group, stateClass, container, origin);
  };
}

function giveName<S>(stateClass: StateClass<S>, name: string): void {
  const earlier = explicitNameOf(stateClass) ?? name;
  if (earlier !== name) {
    throw new DefinitionError(`${stateClass.name} is named both ${earlier} and ${name}. Keep one of the names.`);
  }
  Object.defineProperty(stateClass, 'stateName', { value: name, writable: true, configurable: true });
}
