import type { AbortableContext } from '../../machine/index.js';
import { setField, shallowCopy } from '../../values/copy.js';
import { holdSame } from '../../values/equal.js';
import { imprint } from '../../values/imprint.js';
import { type Keys, valueAt, withValueAt } from '../../values/paths.js';
import type { Fields } from '../answers/answers.js';
import type { Draft, Output } from '../route/draft.js';
import type { Stop } from '../route/route.js';
import type { Track } from '../route/track.js';
import { checkIssues } from '../steps/issues.js';
import type { Step } from '../steps/step.js';
import type { Attempt } from './attempt.js';
import { type Findings, runSchema } from './run-schema.js';

/** What validation needs of a wizard. */
export interface Validated<A> {
  readonly draft: Draft<A>;
  readonly machine: { contextWith(switches: A): AbortableContext<A> };
}

/** What came of validating a step. */
export interface Verdict extends Findings {
  /** Whether it no longer counts, since the wizard has moved or the answers have changed. */
  isOutdated(): boolean;
}

const NOTHING: Findings = { issues: [], outputs: [] };

/** Asks a hub's parts, the step's schema and then its `onValidate`, and changes nothing. By default the step's own fields are `watched`. */
export async function validateStep<A>(
  wizard: Validated<A>,
  track: Track<A>,
  step: Stop<A>['step'],
  attempt: Attempt<A>,
  watched?: readonly Keys[],
): Promise<Verdict> {
  const { draft } = wizard;
  draft.look();
  const stop = track.route.stops.get(step);
  if (!stop) return { ...NOTHING, isOutdated: () => true };
  if (stop.failure) throw stop.failure.error;
  const asksForAll = stop.hub || !draft.planner.factsOf(step).declared.length;
  const isOutdated = draft.watch(track, stop, watched ?? (asksForAll ? undefined : stop.asked.map(({ keys }) => keys)));
  if (stop.hub?.allows === false) return { issues: stop.hub.issues(), outputs: [], isOutdated };

  const state = step.state as Step<A>;
  try {
    const parsed = state.schema === undefined ? NOTHING : await runSchema(draft.planner, track, stop, attempt);
    const isDecided = parsed.issues.length > 0 || !state.onValidate || isOutdated();
    return { ...(isDecided ? parsed : await runHook(wizard, track, stop, parsed, attempt)), isOutdated };
  } catch (error) {
    // What an outdated validation throws counts no more than what it returns.
    if (isOutdated()) return { ...NOTHING, isOutdated: () => true };
    throw error;
  }
}

async function runHook<A>(
  { draft, machine }: Validated<A>,
  track: Track<A>,
  { step, asked }: Stop<A>,
  { outputs }: Findings,
  attempt: Attempt<A>,
): Promise<Findings> {
  const { answers, planner } = draft;
  let seen = shallowCopy(answers.switches as Fields);
  const kept = outputs.map(({ keys, value }) => {
    const at = track.resolve(keys);
    seen = withValueAt(seen, at, answers.masked([at, value]));
    return at;
  });
  planner.aliases(track).forEach((keys, alias) => keys && setField(seen, alias, valueAt(seen, keys)));
  const findWrites = watchCopies(seen, kept);

  const marks = track.passes.marks.get(step);
  const passedBefore =
    !!marks &&
    asked.every((place) => {
      const output = outputs.find(({ keys }) => keys === place.keys);
      return marks.get(place)?.matches(output ? imprint(output.value) : track.imprintOf(place));
    });
  const context = (attempt.context = Object.assign(machine.contextWith(seen as A), { passedBefore }));
  const found = await attempt.wait(() => (step.state as Step<A>).onValidate!(context));
  attempt.context = undefined;
  // The hook may have written inside an answer.
  draft.isCalm = false;

  return {
    issues: checkIssues(`What ${step.name}'s onValidate returns`, found ?? []),
    outputs: [...outputs, ...findWrites()],
  };
}

/** `root`, and the objects in it that lead to these places, are copies. Returns what finds the writes to them, innermost first. */
function watchCopies(root: Fields, places: readonly Keys[]): () => Output[] {
  const paths = new Map<Fields, Keys>([[root, []]]);
  for (const keys of places) {
    for (let depth = 1; depth < keys.length; depth++)
      paths.set(valueAt(root, keys.slice(0, depth)) as Fields, keys.slice(0, depth));
  }
  const copies = Array.from(paths, ([copy, keys]) => ({ copy, keys, before: shallowCopy(copy) })).reverse();
  return () =>
    copies.flatMap(({ copy, keys, before }): Output[] => {
      if (Array.isArray(copy)) return holdSame(copy, before) ? [] : [{ keys, value: copy }];
      const written = Object.keys(copy).filter((key) => !Object.is(copy[key], before[key]));
      return written.map((key) => ({ keys: [...keys, key], value: copy[key] }));
    });
}
