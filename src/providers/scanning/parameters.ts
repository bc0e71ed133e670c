import type { InjectionToken } from 'tsyringe';
import { show } from '../../states/arguments.js';
import { nameOf } from '../../states/declaration.js';
import { State, type StateClass } from '../../states/state.js';
import { isObject } from '../../values/kinds.js';
import { type Class, passesArgumentsOn } from '../constructors.js';
import { howToInject } from './advice.js';
import { recordedTokens, recordedTypes } from './container.js';

/** What tsc records for a parameter whose type is no class. */
const NO_CLASS: readonly unknown[] = [Object, String, Number, Boolean, Array, Function, Promise, Symbol, BigInt];

export function isToken(value: unknown): value is InjectionToken {
  return typeof value === 'function' || typeof value === 'string' || typeof value === 'symbol';
}

export function isStateClass(value: unknown): value is StateClass<unknown> {
  return typeof value === 'function' && value.prototype instanceof State;
}

/** A token's name, for a message. */
export function showToken(token: InjectionToken): string {
  return isStateClass(token) ? nameOf(token) : show(token);
}

/** The tokens that tsyringe resolves to construct `type`, but for delayed ones. */
export function dependenciesOf(type: Class): InjectionToken[] {
  return parametersOf(type).filter(isToken);
}

/** Says which parameter of `type` tsyringe would fail on or leave undefined, if there is one. */
export function faultOfParameters(type: Class): string | undefined {
  const name = showToken(type);
  const author = authorOfConstructor(type);
  const parameters = parametersOf(type);
  const mend = (token = 'token'): string => howToInject(type, isStateClass(type), token);
  if (author !== type && parameters.length < author.length) {
    return `${name} inherits the constructor of ${author.name}, whose parameters tsyringe cannot see from there. Give ${name} a constructor of its own, and for each parameter ${mend()}.`;
  }
  for (let index = 0; index < Math.max(type.length, parameters.length); index++) {
    const subject = `Parameter ${index + 1} of ${name}'s constructor`;
    if (!(index in parameters)) {
      if (index >= type.length) continue; // It has a default value.
      return `${subject} has no token and no recorded type. Give it a default value, or ${mend()}.`;
    }
    if (parameters[index] === undefined) {
      return `${subject} asks for undefined, probably because of an import cycle. To mend that, ${mend('delay(() => TheClass)')}.`;
    }
    if (NO_CLASS.includes(parameters[index])) {
      return `${subject} has a type that is no class at run time, such as an interface. To mend that, ${mend()}.`;
    }
  }
  return undefined;
}

/** The same for a class that relies on `@inject` alone, which shows that it is not meant for a factory. */
export function faultOfExplicitParameters(type: Class): string | undefined {
  return recordedTokens(type) && !recordedTypes(type) ? faultOfParameters(type) : undefined;
}

/** What tsyringe knows of each parameter, with a hole where it knows nothing. It inherits types, but not `@inject`. */
function parametersOf(type: Class): unknown[] {
  const types = recordedTypes(type) ?? recordedTypes(authorOfConstructor(type)) ?? [];
  const parameters: unknown[] = Object.assign([], types, recordedTokens(type));
  return parameters.map((parameter) => (isObject(parameter) && 'token' in parameter ? parameter.token : parameter));
}

/** The class whose constructor takes `type`'s arguments. Other libraries' base classes are left out: theirs are often optional. */
function authorOfConstructor(type: Class): Class {
  const base = Object.getPrototypeOf(type) as Class;
  const isUsers = isStateClass(base) || (recordedTypes(base) ?? recordedTokens(base)) !== undefined;
  return isUsers && passesArgumentsOn(type) ? authorOfConstructor(base) : type;
}
