import { setField } from './copy.js';
import { equal, holdSame } from './equal.js';
import { hasOwnJson, isContainer, isData, isObject, itemsOf, jsonOf, tagOf } from './kinds.js';
import type { Keys } from './paths.js';

/** The key under which an imprint holds what makes an instance itself. */
const ESSENCE = '\0';

/**
 * Plain data that stands for `value` as it is now, and is never changed. Paths lead through it as through the value.
 * What still holds of the `old` imprint is shared with it, so most comparisons are settled by identity.
 */
export function imprint(value: unknown, old?: unknown, seen?: Map<unknown, unknown>): unknown {
  if (!isObject(value)) return value;
  const prints = seen ?? new Map<unknown, unknown>();
  if (prints.has(value)) return prints.get(value);
  // This ends a cycle.
  prints.set(value, ESSENCE);
  const before = (isObject(old) && Array.isArray(old) === Array.isArray(value) ? old : {}) as Record<string, unknown>;
  let print: Record<string, unknown> | unknown[] = {};

  if (Array.isArray(value)) {
    print = Array.from(value, (item, place) => imprint(item, before[place], prints));
  } else if (isContainer(value)) {
    for (const key of Object.keys(value)) setField(print, key, imprint(value[key], before[key], prints));
    if (!isData(value)) print[ESSENCE] = value;
  } else {
    print[ESSENCE] = essenceOf(value, before[ESSENCE], prints);
  }
  if (before === old && holdSame(print, before)) print = before;
  prints.set(value, print);
  return print;
}

function essenceOf(value: object, old: unknown, prints: Map<unknown, unknown>): unknown {
  const tag = tagOf(value);
  const items = itemsOf(value);
  if (items) return imprint([tag, items], old, prints);
  return hasOwnJson(value) ? imprint([tag === 'Date' ? tag : value.constructor, jsonOf(value)], old) : value;
}

/** Adds to `found` the innermost places at which two imprints, of what lies at `keys`, differ. */
export function findDifferences(a: unknown, b: unknown, keys: Keys, found: Keys[]): void {
  if (Object.is(a, b)) return;
  const { length } = found;
  if (!isData(a) || !isData(b) || Array.isArray(a) !== Array.isArray(b)) return void found.push(keys);
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let place = 0; place < Math.max(a.length, b.length); place++) {
      if (place >= a.length || place >= b.length) found.push([...keys, `${place}`]);
      else if (a[place] !== b[place]) findDifferences(a[place], b[place], [...keys, `${place}`], found);
    }
    return;
  }
  for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
    if (key === ESSENCE) continue;
    if (key in a === key in b) findDifferences(a[key], b[key], [...keys, key], found);
    else found.push([...keys, key]);
  }
  if (found.length === length && !equal(a[ESSENCE], b[ESSENCE])) found.push(keys);
}
