import { isContainer } from '../../values/kinds.js';
import { isWithin, type Keys, valueAt } from '../../values/paths.js';
import type { Answers } from './answers.js';
import { Mask } from './mask.js';
import type { Place } from './places.js';

/**
 * The mask that hides what some step has `asked` for, but none that counts. It is for the answer at `base`, whose places
 * are kept where `resolve` says.
 */
export function hideAbandoned<A>(
  answers: Answers<A>,
  asked: readonly Place[],
  counted: ReadonlySet<Place>,
  base: Keys,
  resolve: (keys: Keys) => Keys,
): Mask {
  const mask = new Mask();
  const { initial } = answers;
  const counts = (place: Place): boolean => counted.has(place);
  const hide = (keys: Keys, exceptions: readonly Place[]): void => {
    const inside = exceptions.filter((place) => isWithin(place.keys, keys));
    if (inside.some((place) => place.keys.length === keys.length)) return;
    if (!inside.length) {
      mask.at(keys.slice(base.length)).hidden = { initial: answers.places.initialAt(keys) };
      return;
    }
    const holders = [answers.valueAt(resolve(keys)), valueAt(initial, keys)].filter(isContainer);
    for (const key of new Set(holders.flatMap(Object.keys))) hide([...keys, key], inside);
  };
  for (const place of asked)
    if (!counts(place) && !place.outer.some(counts)) hide(place.keys, place.inner.filter(counts));
  return mask;
}
