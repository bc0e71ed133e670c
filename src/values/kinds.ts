/** Whether `value` has members: an object or an array, but not a function or null. */
export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null;
}

/** Whether `await` would wait for `value`. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === 'function';
}

/** Drops the outcome of a promise that nobody will wait for, so that it cannot become an unhandled rejection. */
export function discard(promise: PromiseLike<unknown>): void {
  Promise.resolve(promise).catch(() => {});
}

/** `Date`, `Map`, `File` and so on, or `Object`. Unlike `instanceof`, it holds for values from another realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether `value` is an object literal, from whichever realm. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Whether all that `value` holds is in fields that can be read. A `File`, a `URL` or an object with only private fields is not so. */
export function isTransparent(value: object): boolean {
  return Array.isArray(value) || (tagOf(value) === 'Object' && (isPlainObject(value) || Object.keys(value).length > 0));
}

/** Whether `value` is a list or an object literal. */
export function isData(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || isPlainObject(value);
}

/** Whether `value` is an instance that says itself what it stands for, as a Luxon date or a Decimal does. */
export function hasOwnJson(value: object): boolean {
  return typeof (value as { toJSON?: unknown }).toJSON === 'function' && !isData(value);
}

/** The JSON of `value`, or if it has none, the value itself. */
export function jsonOf(value: object): unknown {
  try {
    return JSON.stringify(value);
  } catch {
    return value;
  }
}

/** Whether a path may lead into `value`: a list, or an object of fields that is no value of its own, as a Date is. */
export function isContainer(value: unknown): value is Record<string, unknown> {
  return isData(value) || (isObject(value) && isTransparent(value) && !hasOwnJson(value));
}

/** The contents of a Map, a Set or a typed array. */
export function itemsOf(value: object): unknown[] | undefined {
  const isCollection = ['Map', 'Set'].includes(tagOf(value)) || (ArrayBuffer.isView(value) && 'length' in value);
  return isCollection ? Array.from(value as Iterable<unknown>) : undefined;
}
