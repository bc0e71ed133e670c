import { checkFormat, type Snapshot } from '../../machine/index.js';
import { isObject } from '../../values/kinds.js';
import { kindOf } from './kinds.js';
import { MAX_LENGTH, tooLong } from './limits.js';
import { survey } from './survey.js';

/**
 * Writes a snapshot as JSON that also keeps `Date`, `Map`, `Set`, `BigInt`, `undefined`, shared objects and cycles.
 * What it cannot keep, such as a function or an instance of a class, is a `SnapshotError` that names the path.
 */
export function serialize(snapshot: Snapshot): string {
  checkFormat(snapshot);
  const root = { ...snapshot };
  const shared = [...survey(root)];
  const places = new Map(shared.map((value, place) => [value, place]));

  function encode(value: unknown): unknown {
    if (!isObject(value)) return encodePrimitive(value);
    return places.has(value) ? { $ref: places.get(value) } : encodeObject(value);
  }

  function encodeObject(value: object): unknown {
    switch (kindOf(value)) {
      case 'Array':
        return Array.from(value as unknown[], encode);
      case 'Date':
        return { $date: (value as Date).toJSON() };
      case 'Map':
        return { $map: Array.from(value as Map<unknown, unknown>, (entry) => entry.map(encode)) };
      case 'Set':
        return { $set: Array.from(value as Set<unknown>, encode) };
      default:
        return encodeMembers(value as Record<string, unknown>);
    }
  }

  function encodeMembers(value: Record<string, unknown>): Record<string, unknown> {
    // With no prototype, "__proto__" is a key like any other.
    const members: Record<string, unknown> = Object.create(null);
    for (const key of Object.keys(value)) members[key.startsWith('$') ? `$${key}` : key] = encode(value[key]);
    return members;
  }

  const json = encodeMembers(root);
  if (shared.length > 0) json.$shared = shared.map(encodeObject);
  const text = JSON.stringify(json);
  if (text.length > MAX_LENGTH) throw tooLong();
  return text;
}

/** Undefined if it has no text. Refusing it is up to the store, which may keep more than `serialize` does. */
export function textOf(snapshot: Snapshot): string | undefined {
  try {
    return serialize(snapshot);
  } catch {
    return undefined;
  }
}

function encodePrimitive(value: unknown): unknown {
  if (value === undefined) return { $undefined: true };
  if (typeof value === 'bigint') return { $bigint: String(value) };
  if (Object.is(value, -0)) return { $number: '-0' };
  if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
  return value;
}
