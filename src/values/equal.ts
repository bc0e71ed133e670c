import { isObject, isTransparent, tagOf } from './kinds.js';

/** Whether two answers are the same, however deep. What cannot be looked into, such as a `File`, is equal only to itself. */
export function equal(a: unknown, b: unknown, comparing?: Map<unknown, unknown>): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b)) return false;
  // A cycle is equal unless something else on it differs.
  if (comparing?.get(a) === b) return true;
  const seen = (comparing ?? new Map<unknown, unknown>()).set(a, b);

  const tag = tagOf(a);
  if (tag !== tagOf(b)) return false;
  if (tag === 'Date') return Object.is(+a, +b);
  if (tag === 'Map' || tag === 'Set' || (ArrayBuffer.isView(a) && 'length' in a)) {
    return equal(Array.from(a as unknown as Iterable<unknown>), Array.from(b as unknown as Iterable<unknown>), seen);
  }
  if (!isTransparent(a) || !isTransparent(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && equal(a[key], b[key], seen));
}
