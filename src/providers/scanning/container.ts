// tsyringe throws if it loads before the polyfill. It is wrapped here, not re-exported, since a bundler would skip a
// module that only re-exports, and the polyfill with it.
import 'reflect-metadata';
import { container as root, type DependencyContainer, injectable } from 'tsyringe';
import { isObject, wrongArgument } from '../../states/arguments.js';
import type { StateClass } from '../../states/state.js';

/** The container that a user gave, or else tsyringe's root. */
export function containerOrRoot(what: string, given: unknown): DependencyContainer {
  if (given === undefined) return root;
  if (isObject(given) && typeof given.createChildContainer === 'function')
    return given as unknown as DependencyContainer;
  throw wrongArgument(what, 'a tsyringe container', given);
}

export function makeInjectable<S>(stateClass: StateClass<S>): void {
  injectable()(stateClass);
}

/** What a class's own decorators recorded under `key`. */
export function ownMetadata<T>(key: string, type: object): T | undefined {
  return Reflect.getOwnMetadata(key, type) as T | undefined;
}
