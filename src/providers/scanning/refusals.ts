import type { InjectionToken } from 'tsyringe';
import { DefinitionError } from '../../states/errors.js';
import { isStateClass, showToken } from './parameters.js';

const SHARED = 'the container has one instance of it for all machines';

/** The error for a state or a per-machine service that the container does not make anew. */
export function sharedInstance(token: InjectionToken): DefinitionError {
  const role = isStateClass(token) ? 'a state' : 'listed in perMachine';
  return new DefinitionError(
    `${showToken(token)} is ${role}, but ${SHARED}. Remove @singleton(), or register it with useClass or useFactory.`,
  );
}

/** The error for a singleton that would keep what belongs to one machine. */
export function captiveDependency(singleton: InjectionToken, held: InjectionToken): DefinitionError {
  const name = showToken(singleton);
  return new DefinitionError(
    `${name} injects ${showToken(held)}, of which each machine has its own, but ${SHARED}. Make ${name} @injectable() and list it in perMachine, or pass ${showToken(held)} to its methods.`,
  );
}
