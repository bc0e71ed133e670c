import { shallowCopy } from '../../../values/copy.js';

/**
 * What a guard is given in place of `switches`. It answers `read` for the `varied` keys, also when a getter or a method
 * of the switches reads them, and keeps to itself what is written to it.
 */
export function standIn<S>(switches: S, varied: ReadonlyMap<string, unknown>, read: (key: string) => unknown): S {
  const real = Object(switches) as object;
  const isVaried = (key: string | symbol): key is string => typeof key === 'string' && varied.has(key);
  const proxy: object = new Proxy(
    {},
    {
      get(written, key) {
        if (Object.hasOwn(written, key)) return Reflect.get(written, key);
        return isVaried(key) ? read(key) : Reflect.get(real, key, proxy);
      },
      set: (written, key, value) => Reflect.set(written, key, value),
      has: (_, key) => isVaried(key) || key in real,
      ownKeys: () => [...new Set([...Reflect.ownKeys(real), ...varied.keys()])],
      getOwnPropertyDescriptor(_, key) {
        const enumerable = isVaried(key) || Object.getOwnPropertyDescriptor(real, key)?.enumerable;
        return enumerable === undefined
          ? undefined
          : { enumerable, configurable: true, get: () => Reflect.get(proxy, key) };
      },
      getPrototypeOf: () => Reflect.getPrototypeOf(real),
    },
  );
  return proxy as S;
}

/** A copy of an object or a list, which asks `read` for each of `members` only when a guard looks at it. */
export function withGetters<T>(holder: object, members: ReadonlyMap<string, T>, read: (member: T) => unknown): object {
  const twin = shallowCopy(holder);
  for (const [key, member] of members) {
    const set = (value: unknown): unknown => Object.defineProperty(twin, key, { value, writable: true });
    Object.defineProperty(twin, key, { enumerable: true, configurable: true, get: () => read(member), set });
  }
  return twin;
}
