import { show } from '../../states/arguments.js';
import { SnapshotError } from '../../states/errors.js';
import { isObject } from '../../values/kinds.js';
import { MAX_DEPTH, MAX_DIGITS, tooDeep } from './limits.js';
import { type Path, showPath } from './path.js';

const BIGINT = new RegExp(`^-?\\d{1,${MAX_DIGITS}}$`);
const NUMBERS: readonly unknown[] = ['NaN', 'Infinity', '-Infinity', '-0'];

/** Turns the parsed JSON of one snapshot back into values. */
export class Decoder {
  private readonly shared: readonly unknown[];
  private readonly made = new Map<number, object>();
  private readonly path: Path = [];

  constructor(shared: unknown = []) {
    if (!Array.isArray(shared)) throw this.damaged(`"$shared" is ${show(shared)}, not a list`);
    this.shared = shared;
  }

  /** `place` is given when `json` is that entry of the shared list. */
  decode(json: unknown, depth: number, place?: number): unknown {
    if (!isObject(json)) return json;
    if (Array.isArray(json)) {
      const array = this.open<unknown[]>([], depth, place);
      for (const element of json) array.push(this.decodeAt(array.length, element, depth));
      return array;
    }
    const keys = Object.keys(json);
    if (keys.length === 1 && isTag(keys[0]!)) return this.decodeTagged(keys[0]!, json[keys[0]!], depth, place);

    const object = this.open<Record<string, unknown>>({}, depth, place);
    for (const key of keys) {
      if (isTag(key)) throw this.damaged(`the tag ${show(key)} stands among other keys`);
      const name = key.startsWith('$') ? key.slice(1) : key;
      const value = this.decodeAt(name, json[key], depth);
      // Assigning to an inherited name could set the prototype, or throw where Object.prototype is frozen.
      if (name in object)
        Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
      else object[name] = value;
    }
    return object;
  }

  private decodeAt(step: string | number, json: unknown, parentDepth: number): unknown {
    this.path.push(step);
    const value = this.decode(json, parentDepth + 1);
    this.path.pop();
    return value;
  }

  private decodeTagged(tag: string, content: unknown, depth: number, place: number | undefined): unknown {
    if (tag === '$undefined' && content === true) return undefined;
    if (tag === '$number' && NUMBERS.includes(content)) return Number(content);
    if (tag === '$bigint' && typeof content === 'string' && BIGINT.test(content)) return BigInt(content);
    if (tag === '$date') {
      const date = new Date(typeof content === 'string' ? content : NaN);
      // Only the one spelling counts: engines read others differently, and some in the local time zone.
      if (date.toJSON() === content) return this.remember(date, place);
      throw this.damaged(`the date ${show(content)} is not a real one, spelled as 2026-01-31T23:59:00.000Z`);
    }
    if (tag === '$set' && Array.isArray(content)) {
      const set = this.open(new Set(), depth, place);
      for (const element of content) set.add(this.decodeAt(set.size, element, depth));
      return set;
    }
    if (tag === '$map' && Array.isArray(content) && content.every(isPair)) {
      const map = this.open(new Map(), depth, place);
      for (const [key, value] of content)
        map.set(this.decodeAt(map.size, key, depth), this.decodeAt(map.size, value, depth));
      return map;
    }
    // An entry of the shared list is never itself a reference, which could go round for ever.
    if (tag === '$ref' && place === undefined && typeof content === 'number' && isObject(this.shared[content])) {
      return this.made.get(content) ?? this.decode(this.shared[content], depth, content);
    }
    throw this.damaged(`the tag ${show(tag)} is unknown or cannot hold ${show(content)}`);
  }

  /** A container is remembered while it is still empty, so that its contents can refer back to it. */
  private open<T extends object>(container: T, depth: number, place: number | undefined): T {
    if (depth > MAX_DEPTH) throw tooDeep(showPath(this.path));
    return this.remember(container, place);
  }

  private remember<T extends object>(value: T, place: number | undefined): T {
    if (place !== undefined) this.made.set(place, value);
    return value;
  }

  private damaged(fault: string): SnapshotError {
    return new SnapshotError(
      `The stored snapshot is damaged at ${showPath(this.path)}: ${fault}. Use what serialize gave, whole.`,
    );
  }
}

function isTag(key: string): boolean {
  return key.startsWith('$') && !key.startsWith('$$');
}

function isPair(entry: unknown): entry is [unknown, unknown] {
  return Array.isArray(entry) && entry.length === 2;
}
