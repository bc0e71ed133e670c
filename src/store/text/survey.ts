import { show } from '../../states/arguments.js';
import { SnapshotError } from '../../states/errors.js';
import { isObject } from '../../values/kinds.js';
import { type Kind, kindOf } from './kinds.js';
import { MAX_DEPTH, MAX_DIGITS, MAX_LENGTH, tooDeep, tooLong } from './limits.js';
import { type Path, showPath } from './path.js';

/** Refuses whatever text cannot keep, before any is written. Returns the objects that occur more than once. */
export function survey(snapshot: object): ReadonlySet<object> {
  const seen = new Set<object>();
  const shared = new Set<object>();
  const path: Path = [];
  let leastLength = 0;

  function refuse(what: string): never {
    throw new SnapshotError(
      `Cannot store ${showPath(path)}: it is ${what}. Use plain objects, arrays, Date, Map, Set and primitives, or omit the field.`,
      { code: 'NOT_SERIALIZABLE' },
    );
  }

  function reserve(length: number): void {
    leastLength += length;
    if (leastLength > MAX_LENGTH) throw tooLong();
  }

  function visit(value: unknown, depth: number): void {
    reserve(typeof value === 'string' ? value.length + 2 : 1);
    if (typeof value === 'function' || typeof value === 'symbol') refuse(`a ${typeof value}`);
    if (typeof value === 'bigint' && !fitsDigits(value)) refuse(`a BigInt of more than ${MAX_DIGITS} digits`);
    if (!isObject(value)) return;
    if (seen.has(value)) {
      shared.add(value);
      return;
    }
    seen.add(value);
    const kind = kindOf(value) ?? refuse(`an instance of ${classNameOf(value)}`);
    if (kind !== 'Date' && depth > MAX_DEPTH) throw tooDeep(showPath(path));
    visitContents(value, kind, depth + 1);
    const lost = lostKeyOf(value, kind);
    if (lost !== undefined)
      refuse(`${kind === 'Object' ? 'an object' : `a built-in ${kind}`} with the key ${show(lost)}`);
  }

  function visitContents(value: object, kind: Kind, depth: number): void {
    const visitAt = (step: string | number, member: unknown): void => {
      path.push(step);
      visit(member, depth);
      path.pop();
    };
    let place = 0;
    if (kind === 'Object') {
      for (const key of Object.keys(value)) {
        reserve(key.length + 3);
        visitAt(key, (value as Record<string, unknown>)[key]);
      }
    } else if (kind === 'Map') {
      for (const [key, member] of value as Map<unknown, unknown>) {
        visitAt(place, key);
        visitAt(typeof key === 'string' ? key : place, member);
        place++;
      }
    } else if (kind !== 'Date') {
      // One comma for each element, counted first, refuses a huge sparse array without a walk.
      if (Array.isArray(value)) reserve(value.length);
      for (const member of value as Iterable<unknown>) visitAt(place++, member);
    }
  }

  visit(snapshot, 1);
  return shared;
}

function fitsDigits(value: bigint): boolean {
  const size = value < 0n ? -value : value;
  return size <= Number.MAX_SAFE_INTEGER || size < 10n ** BigInt(MAX_DIGITS);
}

function classNameOf(value: object): string {
  return Object.getPrototypeOf(value).constructor?.name || 'a class';
}

/** A key for which the text has no place: a symbol, or a name that was added to an array, a date, a map or a set. */
function lostKeyOf(value: object, kind: Kind): PropertyKey | undefined {
  const symbol = Object.getOwnPropertySymbols(value).find((key) =>
    Object.prototype.propertyIsEnumerable.call(value, key),
  );
  if (symbol !== undefined || kind === 'Object') return symbol;
  const last = Object.keys(value).pop();
  return kind === 'Array' && /^\d+$/.test(last ?? '') ? undefined : last;
}
