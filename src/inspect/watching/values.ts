import { alike } from '../../values/equal.js';
import { isContainer } from '../../values/kinds.js';
import { type Keys, valueAt } from '../../values/paths.js';
import { pathOf, sketchOf, textOf } from './sketch.js';
import type { Look, Watched } from './watched.js';

const MOST_UNCOUNTED = 100;
const MOST_PLACES = 20_000;

/** A field or a path, and its value on one line. */
export type Row = readonly [path: string, value: string];

/** Each field of `values`. */
export function rowsOf(values: unknown, { omission }: Look): Row[] {
  const sketch = sketchOf(values, omission);
  if (sketch.kind !== 'object') return values === undefined ? [] : [['value', textOf(sketch, omission)]];
  return [...sketch.members].map(([key, member]) => [pathOf([key], omission), textOf(member, omission)]);
}

/** What a wizard keeps, but would not submit: the answers that are not `counted`, and are not the initial ones. */
export function uncountedOf<A>({ assembly, lists }: Watched<A>, counted: unknown, { values, omission }: Look): Row[] {
  const { initial } = assembly!.session.draft.answers;
  const aliasOf = new Map(lists.map(({ list, as }) => [list, as]));
  const rows: Row[] = [];
  const open = new Set<unknown>();
  let room = MOST_PLACES;

  /** `asked` is how steps know the place: inside a list's entry, by the alias. */
  function compare(kept: unknown, seen: unknown, keys: Keys, asked: Keys): void {
    if (Object.is(kept, seen) || omission.hides(keys) || open.has(kept) || rows.length === MOST_UNCOUNTED) return;
    if (!isContainer(kept) || !isContainer(seen)) {
      if (alike(kept, seen) || alike(kept, valueAt(initial, asked))) return;
      return void rows.push([pathOf(keys, omission), textOf(sketchOf(kept, omission, keys), omission)]);
    }
    const alias = aliasOf.get(asked.join('.'));
    open.add(kept);
    for (const key of Object.keys(kept)) {
      if (keys.length && --room < 0) break;
      compare(kept[key], valueAt(seen, [key]), [...keys, key], alias ? [alias] : [...asked, key]);
    }
    open.delete(kept);
  }

  compare(values, counted, [], []);
  return rows.length === MOST_UNCOUNTED || room < 0 ? [...rows, ['…', 'there may be more']] : rows;
}
