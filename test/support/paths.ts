/** The value at a dotted path, if there is one. */
export const get = (from: any, path: string) => path.split('.').reduce((value, key) => value?.[key], from);

/** Writes at a dotted path, making the objects on the way. */
export function put(into: any, path: string, value: unknown) {
  const keys = path.split('.');
  keys.slice(0, -1).reduce((object, key) => (object[key] ??= {}), into)[keys.at(-1)!] = value;
  return into;
}
