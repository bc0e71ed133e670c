import { isObject } from '../../values/kinds.js';
import type { Keys } from '../../values/paths.js';
import type { Secrets } from './secrets.js';
import { attempt, cropped } from './text.js';

const LONGEST_SENTENCE = 400;

/** The list that each alias stands for an entry of, as `child` does for `children`. */
export type Lists = ReadonlyMap<string, string>;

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
    // An open entry is shown in its list. Under its alias it would escape what is omitted there.
    this.paths = new Set(lists.keys());
    for (const [keys, value] of names.flatMap((name) => roots.flatMap((root) => find(root, name, lists)))) {
      this.paths.add(keys.join('.'));
      attempt(
        () => secrets.learn(keys.at(-1)!, value),
        () => {},
      );
    }
  }

  /** Whether the place is omitted. Whoever walks down from the root never gets inside one. */
  hides(keys: Keys): boolean {
    return this.paths.size > 0 && this.paths.has(keys.join('.'));
  }

  /** A text from users' code, fit to be shown. */
  shown(text: unknown, length = LONGEST_SENTENCE): string {
    return cropped(this.secrets.mask(String(text)), length);
  }
}

/** All that a name can mean: a flat field, a path, and under an alias that place in each entry. */
function find(root: unknown, name: string, lists: Lists): Found[] {
  const keys = name.split('.');
  const list = lists.get(keys[0]!);
  const others = new Map([...lists].filter(([alias]) => alias !== keys[0]));
  const entries = (list === undefined ? [] : find(root, list, others)).flatMap(([at, items]) =>
    Array.isArray(items) ? items.map((item, index): Found => [[...at, String(index)], item]) : [],
  );
  return [
    ...(keys.length > 1 ? follow([[], root], [name]) : []),
    ...follow([[], root], keys),
    ...entries.flatMap((entry) => follow(entry, keys.slice(1))),
  ];
}

function follow([at, start]: Found, keys: Keys): Found[] {
  const step = (value: unknown, key: string): unknown => (isObject(value) ? value[key] : undefined);
  const value = attempt(
    () => keys.reduce(step, start),
    () => undefined,
  );
  return [[[...at, ...keys], value]];
}
