import type { DependencyContainer } from 'tsyringe';
import { wrongArgument } from '../../states/arguments.js';
import { explicitNameOf } from '../../states/declaration.js';
import { DefinitionError } from '../../states/errors.js';
import { State, type StateClass } from '../../states/state.js';
import { isObject } from '../../values/kinds.js';
import { forbidMarks } from './advice.js';
import { containerOrRoot, makeInjectable } from './container.js';
import { checkGroup, join, type StateGroup } from './group.js';
import { checkServices, nameServices, type ServicesOf, type ServiceToken, type TakesAll } from './inject-option.js';
import { originOfCaller } from './origin.js';

/**
 * Makes the class injectable and registers it under `group` in `container` (default: tsyringe's root).
 * `name` becomes its `stateName`, which a minifier cannot change. `inject` lists its constructor's services, in order.
 * It is a decorator of either kind, or a plain call: `state(group, { inject: [Prices] })(Cart)`.
 */
export function state<S, TState extends State<S>, const TTokens extends readonly ServiceToken[] = readonly string[]>(
  group: StateGroup<S, TState>,
  options: { name?: string; container?: DependencyContainer; inject?: TTokens } = {},
): <TClass extends new (...services: ServicesOf<TTokens>) => TState>(
  stateClass: TClass & TakesAll<TClass, TTokens>,
) => void {
  checkGroup("@state's first argument", group);
  if (!isObject(options)) throw wrongArgument("@state's options", "an object, such as { name: 'cart' }", options);
  const { name, inject } = options;
  if (name !== undefined && (typeof name !== 'string' || !name)) throw wrongArgument("@state's name", 'a text', name);
  if (inject !== undefined) checkServices(inject);
  const container = containerOrRoot("@state's container", options.container);
  const origin = originOfCaller();

  return (stateClass: StateClass<S>, context?: { kind?: unknown }) => {
    if (!(stateClass?.prototype instanceof State)) {
      throw wrongArgument('What @state decorates', 'a class that extends State', stateClass);
    }
    if (name !== undefined) giveName(stateClass, name);
    if (inject) nameServices(stateClass, inject);
    // Only a standard decorator is given a context.
    if (context?.kind === 'class') forbidMarks(stateClass);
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
