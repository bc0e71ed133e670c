import { messageOf, SnapshotError } from '../../states/errors.js';
import { copy } from '../../values/copy.js';
import { discard, isObject, isThenable, isTransparent, tagOf } from '../../values/kinds.js';
import type { Codec } from '../definition/snapshot-types.js';

type Codecs = Readonly<Record<string, Codec>> | undefined;
type Fields = Record<string, unknown>;

/** A deep copy, in which each object inside `root` for which `replace` gives a box is what that box holds. */
function copyReplacing<T>(root: T, replace: (value: Fields) => [unknown] | undefined): T {
  const replacements = new Map<unknown, unknown>();
  // A Set's loop also visits what is added during it.
  const found = new Set<unknown>([root]);
  for (const value of found) {
    if (!isObject(value)) continue;
    const box = value === root ? undefined : replace(value);
    if (box) replacements.set(value, box[0]);
    else for (const part of partsOf(value)) found.add(part);
  }
  return copy(root, replacements);
}

function partsOf(value: object): unknown[] {
  const tag = tagOf(value);
  if (tag === 'Map') return [...(value as Map<unknown, unknown>)].flat();
  return tag === 'Set' ? [...(value as Set<unknown>)] : isTransparent(value) ? Object.values(value) : [];
}

function call(codecs: Codecs, name: string, method: keyof Codec, value: unknown): unknown {
  try {
    const result: unknown = codecs![name]![method](value);
    if (!isThenable(result)) return result;
    discard(result);
    throw new Error('it returned a promise, and must be synchronous');
  } catch (cause) {
    throw new SnapshotError(`The ${method} of the codec "${name}" failed: ${messageOf(cause)}`, {
      code: 'CODEC_FAILED',
      cause,
    });
  }
}

function codecFor(codecs: Codecs, value: unknown): string | undefined {
  return Object.keys(codecs!).find((name) => call(codecs, name, 'is', value));
}

/** A deep copy that holds the codecs' values by reference, since a copy of one might lack its private fields. */
export function copyAround<T>(value: T, codecs: Codecs): T {
  return codecs ? copyReplacing([value], (each) => (codecFor(codecs, each) ? [each] : undefined))[0]! : copy(value);
}

/**
 * A deep copy of `members`, with `{ [codecKey]: name, value }` for each value that a codec keeps. If there is one, the
 * copy also has `codecKey`, which is chosen so that no other object in it has that key.
 */
export function encode<T extends object>(members: T, codecs: Codecs): T & { codecKey?: string } {
  if (!codecs) return copy(members);
  const marks = new Map<Fields, string>();
  const others: Fields[] = [];
  const replace = (value: Fields): [Fields] | undefined => {
    const name = codecFor(codecs, value);
    if (name === undefined) return void others.push(value);
    const saved = call(codecs, name, 'save', value);
    // What a codec gives is not offered to the same codec again.
    const isOwn = isObject(saved) && call(codecs, name, 'is', saved);
    if (isOwn) others.push(saved);
    const mark = isOwn ? { value: copyReplacing(saved, replace) } : copyReplacing({ value: saved }, replace);
    marks.set(mark, name);
    return [mark];
  };
  const encoded = copyReplacing(members, replace);
  let codecKey = '@codec';
  while (others.some((value) => codecKey in value)) codecKey += '@';
  for (const [mark, name] of marks) mark[codecKey] = name;
  return marks.size ? { ...encoded, codecKey } : encoded;
}

/** A deep copy of what `encode` gave, with the codecs' values loaded. */
export function decode<T extends { readonly codecKey?: string }>(members: T, codecs: Codecs): T {
  const { codecKey } = members;
  if (codecKey === undefined) return copy(members);
  const replace = (mark: Fields): [unknown] | undefined => {
    if (!Object.hasOwn(mark, codecKey)) return undefined;
    const name = String(mark[codecKey]);
    if (codecs && Object.hasOwn(codecs, name)) return [call(codecs, name, 'load', copyReplacing(mark, replace).value)];
    throw new SnapshotError(
      `The snapshot holds a value of the codec "${name}". Add it to the configuration's codecs.`,
      {
        code: 'MISSING_CODEC',
      },
    );
  };
  return copyReplacing(members, replace);
}
