import { hasOwnJson, isData, isObject, isTransparent, itemsOf, jsonOf, tagOf } from './kinds.js';

/**
 * Whether two values are the same, however deep. An instance with `toJSON` equals one of its class with the same JSON.
 * Any other may have private fields, so it equals only itself.
 */
export function equal(a: unknown, b: unknown): boolean {
  return compare(a, b, isData);
}

/** Like `equal`, but instances go by their public fields: for telling whether one is still a copy of the other. */
export function alike(a: unknown, b: unknown): boolean {
  return compare(a, b, isTransparent);
}

/** Whether two lists or objects hold the very same values. */
export function holdSame(a: object, b: object): boolean {
  return everyPair(a as Fields, b as Fields, Object.is);
}

type Fields = Record<string, unknown>;

function compare(a: unknown, b: unknown, isOpen: (value: object) => boolean, seen?: Map<unknown, unknown>): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b)) return false;
  // A cycle is equal unless something else on it differs.
  if (seen?.get(a) === b) return true;
  const comparing = (seen ?? new Map<unknown, unknown>()).set(a, b);
  const same = (x: unknown, y: unknown): boolean => compare(x, y, isOpen, comparing);

  if (tagOf(a) !== tagOf(b)) return false;
  const items = itemsOf(a);
  if (items) return same(items, itemsOf(b));
  if (hasOwnJson(a)) return (tagOf(a) === 'Date' || a.constructor === b.constructor) && jsonOf(a) === jsonOf(b);
  return isOpen(a) && isOpen(b) && everyPair(a, b, same);
}

function everyPair(a: Fields, b: Fields, same: (x: unknown, y: unknown) => boolean): boolean {
  if (Array.isArray(a)) {
    // A list's own methods are slow on a frozen one, and some pass over holes.
    if (a.length !== b.length) return false;
    for (let place = 0; place < a.length; place++) if (!same(a[place], b[place])) return false;
    return true;
  }
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && same(a[key], b[key]));
}
