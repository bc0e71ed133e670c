import { DefinitionError } from '../../states/errors.js';
import { isContainer } from '../../values/kinds.js';
import { hasValueAt, isWithin, type Keys, keysOf, valueAt } from '../../values/paths.js';
import type { Issue } from '../steps/issues.js';
import { ABSENT } from './mask.js';

/** A list with holes is as costly as a full one, so a path may not lead further past its end. */
const LONGEST_LEAP = 1000;

/** A field or a path that some step asks for. There is one object for each name. */
export interface Place {
  readonly name: string;
  readonly keys: Keys;
  /** Its initial value, or `ABSENT`. */
  readonly initial: unknown;
  /** The other places that hold this one, and that it holds. */
  readonly outer: Place[];
  readonly inner: Place[];
}

/** Reads the names of answers as fields or paths, by the shape of the initial answers. */
export class Places {
  private readonly byName = new Map<string, Place>();
  private readonly byField = new Map<string, Place[]>();

  constructor(private readonly initial: object) {}

  /** The place that a step asks for by this name. */
  named(name: string): Place {
    let place = this.byName.get(name);
    if (place) return place;
    const keys = this.keysOf(name, (field) => valueAt(this.initial, [field]));
    place = { name, keys, initial: this.initialAt(keys), outer: [], inner: [] };
    const neighbours = this.inField(keys[0]!);
    for (const other of neighbours) {
      const [outer, inner] = other.keys.length < keys.length ? [other, place] : [place, other];
      if (!isWithin(inner.keys, outer.keys)) continue;
      outer.inner.push(inner);
      inner.outer.push(outer);
    }
    this.byField.set(keys[0]!, [...neighbours, place]);
    this.byName.set(name, place);
    return place;
  }

  /** The initial value at `keys`, or `ABSENT`. */
  initialAt(keys: Keys): unknown {
    return hasValueAt(this.initial, keys) ? valueAt(this.initial, keys) : ABSENT;
  }

  /** The asked places that are this field, or lie in it. */
  inField(field: string): readonly Place[] {
    return this.byField.get(field) ?? [];
  }

  /** The keys of a field or a path. With `valueOf`, it must lead somewhere in the field's value. */
  keysOf(name: string, valueOf?: (field: string) => unknown): Keys {
    const keys = keysOf(name, this.initial);
    let value = valueOf?.(keys[0]!);
    for (const key of keys.length > 1 ? keys.slice(1) : []) {
      const fault = faultOf(key, value);
      if (fault) throw noSuchPath(name, fault);
      value = valueAt(value, [key]);
    }
    return keys;
  }

  /** Throws if `name` looks like a path, but the initial answers cannot tell it from a flat field. */
  checkRoot(name: string): void {
    const [field, ...rest] = name.split('.') as [string, ...string[]];
    if ([field, ...rest].includes('__proto__')) throw noSuchPath(name, faultOf('__proto__', undefined)!);
    if (!rest.length || Object.hasOwn(this.initial, name) || (valueAt(this.initial, [field]) ?? null) !== null) return;
    throw noSuchPath(name, `the initial answers have no object or list named "${field}". Give them one`);
  }

  /** The keys of the answer that an issue concerns, if it concerns one. */
  ofIssue({ field, path }: Issue): Keys | undefined {
    return path?.length
      ? Array.from(path, String)
      : typeof field === 'string'
        ? keysOf(field, this.initial)
        : undefined;
  }
}

function faultOf(key: string, holder: unknown): string | undefined {
  if (key === '__proto__') return 'no path may hold __proto__. Use another name';
  if (!key) return 'it has an empty part. Write it as "address.city"';
  if (!Array.isArray(holder)) {
    return isContainer(holder ?? {})
      ? undefined
      : `what comes before "${key}" is no object or list. End the path there`;
  }
  const fits = /^(0|[1-9]\d*)$/.test(key) && +key < holder.length + LONGEST_LEAP;
  return fits
    ? undefined
    : `"${key}" is no place in a list of ${holder.length}. Count from 0, or for every entry of a hub's list, begin with its \`as\``;
}

function noSuchPath(name: string, fault: string): DefinitionError {
  return new DefinitionError(`No answer can have the path "${name}": ${fault}.`, { code: 'INVALID_PATH' });
}
