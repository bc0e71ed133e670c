/** The value at a dotted path, if there is one. */
export const get = (from: any, path: string) => path.split('.').reduce((value, key) => value?.[key], from);

/** Writes at a dotted path, making the objects on the way. */
export function put(into: any, path: string, value: unknown) {
  const keys = path.split('.');
  keys.slice(0, -1).reduce((object, key) => (object[key] ??= {}), into)[keys.at(-1)!] = value;
  return into;
}

/** What the generated schemas make of an input. A second pass would show. */
export const transform = (input: string) => `${input}!`;

/** What lies outside the wizard, and can change under it. */
export class World {
  /** An input that every schema has come to refuse, besides a blank. */
  banned = '';
  /** Whether the work inside parts fails. */
  down = false;
  /** The path about which the submit complains, or none if it succeeds. */
  complaint: string | undefined = 'nothing';
  submitted: unknown[] = [];

  accepts(input: string) {
    return input !== '' && input !== this.banned;
  }
}
