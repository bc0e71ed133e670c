import { show } from '../../states/arguments.js';
import { hasOwnJson, isObject, tagOf } from '../../values/kinds.js';
import type { Keys } from '../../values/paths.js';
import type { Omission } from './omission.js';
import { attempt } from './text.js';

const MOST_FIELDS = 1000;
const MOST_MEMBERS = 100;
const MOST_VALUES_IN_A_FIELD = 500;
const DEEPEST = 8;
const LONGEST_VALUE = 100;

/** A value as it was at one moment, as far as a bounded look reaches, and without what is omitted. */
export type Sketch =
  | { readonly kind: 'text' | 'word'; readonly text: string }
  | {
      readonly kind: 'list' | 'object';
      readonly members: ReadonlyMap<string, Sketch>;
      /** How many members there was no room for. */
      readonly more: number;
    };

/** A place whose value differs between two sketches. What is absent has no text. */
export interface Change {
  readonly path: string;
  readonly before: string | undefined;
  readonly after: string | undefined;
}

const word = (text: string): Sketch => ({ kind: 'word', text });

/** Sketches what lies at `base`. Each field of the root has room of its own, so a huge one hides no other. */
export function sketchOf(root: unknown, omission: Omission, base: Keys = []): Sketch {
  const open = new Set<unknown>();
  let room = MOST_VALUES_IN_A_FIELD;

  function visit(read: () => unknown, keys: Keys): Sketch {
    room = keys.length === 1 ? MOST_VALUES_IN_A_FIELD : room - 1;
    return attempt(
      () => sketch(read(), keys),
      () => word('(cannot be read)'),
    );
  }

  function sketch(value: unknown, keys: Keys): Sketch {
    if (typeof value === 'string') return { kind: 'text', text: value };
    if (!isObject(value)) return word(typeof value === 'bigint' ? `${value}n` : show(value));
    if (open.has(value)) return word('(cycle)');
    const json = hasOwnJson(value) ? (value.toJSON as () => unknown)() : value;
    if (!isObject(json)) return word(String(json));
    const contents = contentsOf(value, keys.length ? MOST_MEMBERS : MOST_FIELDS);
    if (!contents) return word(labelOf(value));

    const members = new Map<string, Sketch>();
    let more = contents.size;
    open.add(value);
    for (const [key, read] of keys.length - base.length < DEEPEST ? contents.first : []) {
      if (keys.length && room <= 0) break;
      more--;
      if (!omission.hides([...keys, key])) members.set(key, visit(read, [...keys, key]));
    }
    open.delete(value);
    return { kind: contents.kind, members, more };
  }

  return visit(() => root, base);
}

/** A sketch on one line. */
export function textOf(sketch: Sketch, omission: Omission): string {
  if (!('members' in sketch)) {
    const text = omission.shown(sketch.text, LONGEST_VALUE);
    return sketch.kind === 'text' ? JSON.stringify(text) : text;
  }
  const parts: string[] = [];
  let length = 0;
  for (const [key, member] of sketch.members) {
    if (length > LONGEST_VALUE) break;
    parts.push(`${sketch.kind === 'list' ? '' : `${pathOf([key], omission)}: `}${textOf(member, omission)}`);
    length += parts.at(-1)!.length + 2;
  }
  const more = sketch.more + sketch.members.size - parts.length;
  if (more) parts.push(`… ${more} more`);
  return sketch.kind === 'list' ? `[${parts.join(', ')}]` : `{${parts.join(', ')}}`;
}

/** Keys as a dotted path. A key may be a user's text too. */
export function pathOf(keys: Keys, omission: Omission): string {
  return omission.shown(keys.join('.'), LONGEST_VALUE);
}

/** The innermost places at which two sketches differ, one by one, so that whoever has enough can stop. */
export function* changesBetween(
  before: Sketch | undefined,
  after: Sketch | undefined,
  omission: Omission,
  keys: Keys = [],
): Generator<Change> {
  if (before && after && before.kind === after.kind) {
    if ('text' in before && 'text' in after && before.text === after.text) return;
    if ('members' in before && 'members' in after && before.more === after.more) {
      for (const key of new Set([...before.members.keys(), ...after.members.keys()]))
        yield* changesBetween(before.members.get(key), after.members.get(key), omission, [...keys, key]);
      return;
    }
  }
  yield {
    path: pathOf(keys, omission),
    before: before && textOf(before, omission),
    after: after && textOf(after, omission),
  };
}

interface Contents {
  readonly kind: 'list' | 'object';
  readonly size: number;
  /** A member is read only when its turn comes, since a getter may throw. */
  readonly first: readonly (readonly [key: string, read: () => unknown])[];
}

function contentsOf(value: Record<PropertyKey, unknown>, most: number): Contents | undefined {
  const tag = tagOf(value);
  if (tag === 'Object') {
    const keys = Object.keys(value);
    return { kind: 'object', size: keys.length, first: keys.slice(0, most).map((key) => [key, () => value[key]]) };
  }
  if (!['Array', 'Map', 'Set'].includes(tag)) return undefined;
  const first: [string, () => unknown][] = [];
  for (const item of value as unknown as Iterable<unknown>) {
    if (first.push([String(first.length), () => item]) === most) break;
  }
  return { kind: 'list', size: (value.length ?? value.size) as number, first };
}

function labelOf(value: Record<PropertyKey, unknown>): string {
  const tag = tagOf(value);
  const detail = tag === 'File' ? value.name : tag === 'Error' ? value.message : value.byteLength;
  return detail === undefined ? tag : `${tag}(${String(detail)})`;
}
