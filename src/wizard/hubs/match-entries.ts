import { equal } from '../../values/equal.js';
import { isData, isObject } from '../../values/kinds.js';

/** Which old entry a given one is. */
export interface Match {
  readonly index: number;
  /** It is the very object, which may have been changed in place. */
  readonly isSameObject: boolean;
}

/**
 * For each of `given`, the old entry that it is or equals. `forms` has each old entry as it was typed and as it was
 * shown. Each old one matches once, and one that stays in its place keeps it. It takes linear time, twins aside.
 */
export function matchEntries(given: readonly unknown[], forms: readonly (readonly unknown[])[]): (Match | undefined)[] {
  const matches = new Array<Match | undefined>(given.length).fill(undefined);
  const taken = new Set<number>();
  const match = (keyOf: (value: unknown) => unknown, isSameObject: boolean, inPlace: boolean): void => {
    if (taken.size === Math.min(given.length, forms.length)) return;
    const candidates = new Map<unknown, Set<number>>();
    forms.forEach((each, index) => {
      for (const key of taken.has(index) || inPlace ? [] : each.map((form) => keyOf(form)))
        candidates.set(key, (candidates.get(key) ?? new Set<number>()).add(index));
    });
    given.forEach((value, place) => {
      if (matches[place] || (isSameObject && !isObject(value))) return;
      for (const index of inPlace ? [place] : (candidates.get(keyOf(value)) ?? [])) {
        if (taken.has(index) || !forms[index]?.some((form) => (isSameObject ? form === value : equal(form, value))))
          continue;
        taken.add(index);
        matches[place] = { index, isSameObject };
        return;
      }
    });
  };
  match((value) => value, true, false);
  if (given.length === forms.length) match(fingerprint, false, true);
  match(fingerprint, false, false);
  return matches;
}

/** The same for equal values, and seldom for others. */
function fingerprint(value: unknown, depth = 3): string {
  if (!isObject(value)) return String(value);
  if (!isData(value) || !depth) return '';
  return Object.keys(value)
    .sort()
    .map((key) => fingerprint(value[key], depth - 1))
    .join();
}
