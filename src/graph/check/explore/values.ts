import { wrongArgument } from '../../../states/arguments.js';
import { DefinitionError } from '../../../states/errors.js';
import { isObject } from '../../../values/kinds.js';
import { hasValueAt, keysOf, valueAt } from '../../../values/paths.js';
import { type Path, Places, type ValueAt } from '../../../wizard/index.js';
import type { Model } from '../../describe/model.js';

/**
 * The values to try for switches, and for the paths `P`. Only a name with dots that is no switch is looked for among the paths,
 * since switches that hold a service or an element have too many to list.
 */
export type Values<S, P extends string> = { [K in keyof S]?: readonly S[K][] } & {
  [Name in P & `${string}.${string}`]?: Name extends keyof S
    ? unknown
    : Name extends Path<S>
      ? readonly ValueAt<S, Name>[]
      : never;
};

/** The option `values`, checked, with each value once. */
export function readValues<S>(model: Model<S>, initial: object, values: unknown): Map<string, readonly unknown[]> {
  if (!isObject(values) || Symbol.iterator in values) {
    throw wrongArgument('The option values', 'an object such as { age: [17, 18, 19] }', values);
  }
  const places = new Places(initial);
  const lists = new Map<string, readonly unknown[]>();
  for (const [name, list] of Object.entries(values)) {
    if (list === undefined) continue;
    if (!Array.isArray(list) || !list.length) throw wrongArgument(`values.${name}`, 'a list that is not empty', list);
    const isFlat = places.keysOf(name, (field) => valueAt(initial, [field])).length === 1;
    // A path into `null` would be taken for a flat field, which no guard reads.
    const isMeantAsPath = isFlat && name.includes('.') && hasValueAt(initial, name.split('.', 1));
    if (isMeantAsPath && !model.states.some(({ description }) => description.fields.includes(name)))
      places.checkRoot(name);
    checkEntry(model, initial, name);
    lists.set(name, [...new Set(list)]);
  }
  return lists;
}

/** The steps of a new entry see it under `as`, so values for its place in the list would never be tried on them. */
function checkEntry<S>({ parts }: Model<S>, initial: object, name: string): void {
  for (const { list, as } of parts.flatMap(({ plan }) => plan.list ?? [])) {
    if (!name.startsWith(`${list}.`)) continue;
    const [place, ...rest] = name.slice(list.length + 1).split('.');
    if (hasValueAt(initial, [...keysOf(list, initial), place!])) continue;
    throw new DefinitionError(
      `There are values for "${name}", but "${list}" starts with no such entry. To try them in a new entry, give them for "${[as, ...rest].join('.')}".`,
      { code: 'INVALID_PATH' },
    );
  }
}
