import { discard, isObject, isThenable } from '../values/kinds.js';
import { nameOf } from './declaration.js';
import { DefinitionError } from './errors.js';
import type { StateClass } from './state.js';

/** A short description of any value, for a message. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  if (typeof value === 'function') return nameOf(value as StateClass<unknown>) || 'a function';
  if (value instanceof Date) return String(value);
  if (isThenable(value)) return 'a promise';
  if (Array.isArray(value)) return 'an array';
  return isObject(value) ? 'an object' : String(value);
}

/** The error for an argument that the type checker would have refused. */
export function wrongArgument(what: string, expected: string, value: unknown): DefinitionError {
  return new DefinitionError(`${what} must be ${expected}, but is ${show(value)}.`, { code: 'INVALID_ARGUMENT' });
}

/** Throws unless `value` is a function, or is left out. */
export function checkOptionalFunction(what: string, value: unknown): void {
  if (value !== undefined && typeof value !== 'function') throw wrongArgument(what, 'a function', value);
}

/** What a guard of `owner` gave. Throws if that is a promise. */
export function guardResult<T>(result: T, owner: string): T {
  if (!isThenable(result)) return result;
  discard(result);
  throw new DefinitionError(`A guard of ${owner} returned a promise. They are synchronous: do the waiting in onRun.`, {
    code: 'ASYNC_GUARD',
  });
}

/** Whether `value` can be waited for: a number from 0 up, and not infinite. */
export function isDuration(value: unknown): value is number {
  return Number.isFinite(value) && (value as number) >= 0;
}

/** What `isDuration` asks for, for a message. */
export const DURATION = 'a finite number of milliseconds, 0 or more';
