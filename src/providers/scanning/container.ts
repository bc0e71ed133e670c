// tsyringe throws if it loads before the polyfill, so both of these stay above it. Jest's ES module loader runs a
// module's own packages before those of the files that it imports; Vite's bundler keeps the order only between files.
import 'reflect-metadata';
import { wrongArgument } from '../../states/arguments.js';
import type { StateClass } from '../../states/state.js';
import { isObject } from '../../values/kinds.js';
import { type Class, INJECTION_TOKENS } from '../constructors.js';
import { defineMetadata, ownMetadata } from './metadata.js';
import { container as root, type DependencyContainer, inject, injectable, type InjectionToken } from 'tsyringe';

const PARAMETER_TYPES = 'design:paramtypes';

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

/** Records `tokens` as `@inject` would, and as all that the constructor is given. */
export function recordServices(type: Class, tokens: readonly InjectionToken[]): void {
  // tsyringe would add the types that tsc recorded, a base class's too, and write these tokens into that very list.
  if (Reflect.hasMetadata(PARAMETER_TYPES, type)) defineMetadata(PARAMETER_TYPES, [], type);
  defineMetadata(INJECTION_TOKENS, {}, type);
  tokens.forEach((token, index) => inject(token)(type, undefined, index));
}

/** The types of a constructor's parameters, if the compiler recorded them. */
export function recordedTypes(type: object): unknown[] | undefined {
  return ownMetadata(PARAMETER_TYPES, type);
}

/** What `@inject` recorded for a constructor's parameters, by position. */
export function recordedTokens(type: object): Record<number, unknown> | undefined {
  return ownMetadata(INJECTION_TOKENS, type);
}
