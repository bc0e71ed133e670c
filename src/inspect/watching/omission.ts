import { DefinitionError } from '../../states/errors.js';
import { isObject } from '../../values/kinds.js';
import type { Keys } from '../../values/paths.js';
import type { Secrets } from './secrets.js';
import { attempt, cropped } from './text.js';

const LONGEST_SENTENCE = 400;

/** Each list that a hub repeats, and the alias of its entries, as `child` is for `children`. Lists may share an alias. */
export type Lists = readonly { readonly list: string; readonly as: string }[];

type Found = readonly [keys: Keys, value: unknown];

/** What `omit` means for the values as they are now: the places to leave out, and the texts to mask. */
export class Omission {
  private readonly paths: Set<string>;

  /** The first of `roots` is what is shown. The others hold the same answers in another form, such as typed. */
  constructor(
    names: readonly string[],
    lists: Lists,
    roots: readonly unknown[],
    readonly secrets: Secrets,
  ) {
    const found = names.flatMap((name) => roots.flatMap((root) => find(root, name, lists)));
    // An open entry is shown in its list. Under its alias it would escape what is omitted there.
    this.paths = new Set([...lists.map(({ as }) => as), ...found.map(([keys]) => keys.join('.'))]);
    secrets.learn(found.map(([keys, value]) => [keys.at(-1)!, value]));
  }

  /** Whether the place is omitted. Whoever walks down from the root never gets inside one. */
  hides(keys: Keys): boolean {
    return this.paths.size > 0 && this.paths.has(keys.join('.'));
  }

  /** A text from users' code, fit to be shown. */
  shown(text: unknown, length = LONGEST_SENTENCE): string {
    return cropped(this.secrets.mask(String(text), length), length);
  }
}

/** Throws for a path such as `guests.passport`, which looks as if it hid something in each entry, and would hide nothing. */
export function checkOmitted(name: string, initial: unknown): void {
  const keys = name.split('.');
  const depth = keys.findIndex(
    (key, depth) => !/^\d+$/.test(key) && Array.isArray(read(initial, keys.slice(0, depth))),
  );
  if (depth < 1 || read(initial, [name]) !== undefined) return;
  const list = keys.slice(0, depth).join('.');
  throw new DefinitionError(
    `The inspector cannot omit "${name}", because "${list}" is a list. Omit "${list}", or count its entries from 0, or for every entry of a hub's list, begin with its \`as\`.`,
    { code: 'INVALID_PATH' },
  );
}

/** What lies at `keys`, also behind a getter or in an instance. */
export function read(start: unknown, keys: Keys): unknown {
  return attempt(
    () => keys.reduce((value, key) => (isObject(value) ? value[key] : undefined), start),
    () => undefined,
  );
}

/** All that a name can mean: a flat field, a path, and under an alias that place in each entry. */
function find(root: unknown, name: string, lists: Lists): Found[] {
  const keys = name.split('.');
  const others = lists.filter(({ as }) => as !== keys[0]);
  const entries = lists
    .flatMap(({ list, as }) => (as === keys[0] ? find(root, list, others) : []))
    .flatMap(([at, items]) =>
      Array.isArray(items) ? items.map((item, index): Found => [[...at, String(index)], item]) : [],
    );
  return [
    ...(keys.length > 1 ? [follow([[], root], [name])] : []),
    follow([[], root], keys),
    ...entries.map((entry) => follow(entry, keys.slice(1))),
  ];
}

function follow([at, start]: Found, keys: Keys): Found {
  return [[...at, ...keys], read(start, keys)];
}
