import { setField, shallowCopy } from './copy.js';
import { isContainer } from './kinds.js';

/** The keys that lead to a field, or to a place inside one. Only own keys are followed, so none reaches a prototype. */
export type Keys = readonly string[];

/** A name with dots is a path if its first part names an object or a list in `root`, and the whole name is no key of it. */
export function keysOf(name: string, root: object): Keys {
  if (!name.includes('.') || Object.hasOwn(root, name)) return [name];
  const keys = name.split('.');
  return isContainer(valueAt(root, keys.slice(0, 1))) ? keys : [name];
}

/** Whether `keys` is `outer`, or a place inside it. */
export function isWithin(keys: Keys, outer: Keys): boolean {
  return outer.length <= keys.length && outer.every((key, depth) => key === keys[depth]);
}

/** Whether one of the two is the other, or inside it. */
export function overlap(a: Keys, b: Keys): boolean {
  return isWithin(a, b) || isWithin(b, a);
}

export function valueAt(root: unknown, keys: Keys): unknown {
  let value = root;
  for (const key of keys) value = holds(value, key) ? value[key] : undefined;
  return value;
}

export function hasValueAt(root: unknown, keys: Keys): boolean {
  return !keys.length || holds(valueAt(root, keys.slice(0, -1)), keys.at(-1)!);
}

/** `root` with `value` at `keys`. It copies on the way down, and makes the containers that are missing. */
export function withValueAt<T>(root: T, keys: Keys, value: unknown): T {
  const [key, ...rest] = keys;
  if (key === undefined) return value as T;
  const twin = isContainer(root) ? shallowCopy(root) : /^\d+$/.test(key) ? [] : {};
  setField(twin, key, withValueAt(valueAt(root, [key]), rest, value));
  return twin as T;
}

/** `root` with nothing at `keys`. A list keeps its length. */
export function withoutValueAt<T>(root: T, keys: Keys): T {
  if (!hasValueAt(root, keys)) return root;
  const above = keys.slice(0, -1);
  const twin = shallowCopy(valueAt(root, above) as object);
  if (Array.isArray(twin)) setField(twin, keys.at(-1)!, undefined);
  else Reflect.deleteProperty(twin, keys.at(-1)!);
  return withValueAt(root, above, twin);
}

/** Whether `value` is a container with this key of its own. */
export function holds(value: unknown, key: string): value is Record<string, unknown> {
  return isContainer(value) && Object.hasOwn(value, key);
}

/** Many places, against which one is tested in a time that does not grow with their number. */
export class KeysSet {
  private readonly inside = new Map<string, KeysSet>();
  private isMember = false;

  constructor(members: Iterable<Keys> = []) {
    for (const keys of members) this.add(keys);
  }

  add([key, ...rest]: Keys): void {
    if (key === undefined) return void (this.isMember = true);
    if (!this.inside.has(key)) this.inside.set(key, new KeysSet());
    this.inside.get(key)!.add(rest);
  }

  /** Whether a member is at, above or under `keys`. */
  overlaps([key, ...rest]: Keys): boolean {
    return this.isMember || key === undefined || this.inside.get(key)?.overlaps(rest) === true;
  }
}
