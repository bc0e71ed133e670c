import { hasOwnJson, isData, isObject, isTransparent, jsonOf, tagOf } from './kinds.js';

/** Assigns a field, and never a prototype. */
export function setField(target: object, key: string, value: unknown): void {
  if (key !== '__proto__') (target as Record<string, unknown>)[key] = value;
  else Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

export function assignFields(target: object, source: object): void {
  for (const [key, value] of Object.entries(source)) setField(target, key, value);
}

/** A copy of one list or object, of its class. */
export function shallowCopy<T extends object>(container: T): T {
  if (Array.isArray(container)) return container.slice() as T;
  return Object.setPrototypeOf({ ...container }, Object.getPrototypeOf(container) as object | null) as T;
}

/** Like `copy`, but an instance of any class that is not built in is held by reference. */
export function copyData<T>(value: T): T {
  return copy(value, undefined, false);
}

/**
 * A deep copy that keeps prototypes, shared references and cycles. What cannot be looked into is held by reference, and
 * so is an instance whose copy would not give the same JSON.
 */
export function copy<T>(value: T, copies = new Map<unknown, unknown>(), instances = true): T {
  if (!isObject(value)) return value;
  if (copies.has(value)) return copies.get(value) as T;
  const begin = <C>(empty: C): C => {
    copies.set(value, empty);
    return empty;
  };

  const tag = tagOf(value);
  if (tag === 'Date') return begin(new Date(+value)) as T;
  if (tag === 'Map') {
    const map = begin(new Map<unknown, unknown>());
    for (const [key, each] of value as unknown as typeof map)
      map.set(copy(key, copies, instances), copy(each, copies, instances));
    return map as T;
  }
  if (tag === 'Set') {
    const set = begin(new Set<unknown>());
    for (const each of value as unknown as typeof set) set.add(copy(each, copies, instances));
    return set as T;
  }
  // A Buffer's own `slice` would share its memory.
  if (ArrayBuffer.isView(value) && 'length' in value) return begin(Uint8Array.prototype.slice.call(value)) as T;
  if (!(instances ? isTransparent : isData)(value)) return value;

  const twin = begin<object>(Array.isArray(value) ? new Array(value.length) : {});
  for (const key of Object.keys(value)) setField(twin, key, copy(value[key], copies, instances));
  // The prototype comes last, so that none of its setters is called.
  if (!Array.isArray(value)) Object.setPrototypeOf(twin, Object.getPrototypeOf(value) as object);
  return (hasOwnJson(value) && jsonOf(twin) !== jsonOf(value) ? begin(value) : twin) as T;
}
