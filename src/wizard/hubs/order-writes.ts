import { isWithin, valueAt, withValueAt } from '../../values/paths.js';
import type { Answers } from '../answers/answers.js';
import type { Write } from '../answers/mask.js';
import type { EntryList } from './entry-list.js';
import type { PartTrack } from './part-track.js';

/**
 * A form that sends all its values gives an open entry twice: under its alias, and in its list, where it may be stale.
 * The alias has the last word, so each list goes before its entry. If the list moves the entry or takes it out, the list
 * is a batch of its own, which must be taken before the next is asked for.
 */
export function* orderWrites<A>(
  answers: Answers<A>,
  open: readonly PartTrack<A>[],
  writes: readonly Write[],
): Generator<readonly Write[]> {
  const entries = open.filter(({ alias }) => alias);
  /** How many open entries a write lies in. */
  const depthOf = ([keys]: Write): number => entries.findIndex(({ alias }) => alias === keys[0]) + 1;
  const givenAt = (depth: number): Write[] => writes.filter((write) => depthOf(write) === depth);
  const deepest = writes.reduce((depth, write) => Math.max(depth, depthOf(write)), 0);

  let batch = givenAt(0);
  for (const [place, entry] of entries.slice(0, deepest).entries()) {
    if (!entry.isGone && !pinInList(answers, entry, batch)) {
      yield batch;
      batch = [];
    }
    batch.push(...givenAt(place + 1));
  }
  yield batch;
}

/** Has the lists among `writes` hold `entry` as it is kept, where they hold a stale form of it. Returns whether it keeps its place. */
function pinInList<A>(answers: Answers<A>, entry: PartTrack<A>, writes: Write[]): boolean {
  const list = entry.parent.groups.get(entry.hub) as EntryList<A>;
  const { index, keys } = entry;
  return writes.every(([asked, value], place) => {
    const at = answers.resolve(asked);
    if (!at || !isWithin(keys.slice(0, -1), at)) return true;
    const rest = keys.slice(at.length);
    const given = valueAt(value, rest.slice(0, -1));
    if (!Array.isArray(given)) return false;
    const matches = list.match(given);
    const found = matches.findIndex((match) => match?.index === index);
    if (found >= 0 || matches[index] || given.length !== list.parts.length) return found === index;
    writes[place] = [asked, withValueAt(value, rest, list.values[index])];
    return true;
  });
}
