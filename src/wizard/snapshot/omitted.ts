import { copy } from '../../values/copy.js';
import { holdsFile } from '../../values/files.js';
import { hasValueAt, isWithin, keysOf, KeysSet, valueAt } from '../../values/paths.js';
import type { Fields } from '../answers/answers.js';
import type { Write } from '../answers/mask.js';
import type { Draft } from '../route/draft.js';

/**
 * A restore leaves the answers that a snapshot omits as they are in the `old` draft. Returns the function that puts them
 * into the restored one. The snapshot cannot vouch for them, so their steps are asked again if `asksAgain`.
 */
export function keepOmitted<A>(
  old: Draft<A>,
  late: readonly Write[],
  names: readonly string[],
  stored: Fields,
): (draft: Draft<A>, asksAgain: boolean) => void {
  const { answers } = old;
  const all = answers.all(late);
  const omitted = names.map((name) => {
    const keys = keysOf(name, answers.initial);
    const kept = old.planner
      .scopesOf(keys)
      .filter((scope) => hasValueAt(all, scope.resolve(keys)))
      .map((scope) => {
        const origins = scope.origins.all.filter((origin) => isWithin(origin.keys, keys));
        return [scope.id, { value: valueAt(all, scope.resolve(keys)), origins }] as const;
      });
    return { keys, kept: new Map(kept) };
  });

  return (draft, asksAgain) => {
    const { planner } = draft;
    const unchecked = new KeysSet();
    const writes: Write[] = [];
    const filled = omitted.flatMap(({ keys, kept }) =>
      planner.scopesOf(keys).flatMap((scope) => {
        const at = scope.resolve(keys);
        const own = kept.get(scope.id);
        const given = valueAt(stored, at);
        // A page that never had an entry's file has stored it as unanswered.
        const isBlank = holdsFile(own?.value) && (given === null || answers.isInitial(at, keys));
        // An entry that is gone takes its omitted answers with it.
        if ((given !== undefined && !isBlank) || !answers.has(at.slice(0, -1))) return [];
        if (own || hasValueAt(answers.initial, keys))
          writes.push([at, own ? own.value : copy(valueAt(answers.initial, keys))]);
        scope.origins.all.push(...(own?.origins ?? []));
        return [{ at, keys }];
      }),
    );
    const changes = answers.write(writes);
    for (const { at, keys } of filled) if (asksAgain && !answers.isInitial(at, keys)) unchecked.add(at);
    for (const track of draft.tracks()) {
      track.forgive(changes);
      for (const [step, marks] of track.passes.marks) {
        const isUnchecked = [...marks.keys()].some(({ keys }) => unchecked.overlaps(track.resolve(keys)));
        if (isUnchecked && !track.isSealed(step)) track.markUndone(step);
      }
    }
  };
}
