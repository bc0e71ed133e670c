import type { AbortableContext } from '../../machine/index.js';
import { setField } from '../../values/copy.js';
import { imprint } from '../../values/imprint.js';
import { type Keys, withValueAt } from '../../values/paths.js';
import type { Fields } from '../answers/answers.js';
import type { Draft } from '../route/draft.js';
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
  const given = new Map<string, unknown>(Object.entries(answers.switches as Fields));
  planner.aliases(track).forEach((keys, alias) => keys && given.set(alias, answers.seenAt(keys, 'switches')));
  for (const { keys, value } of outputs) {
    given.set(keys[0]!, withValueAt(given.get(keys[0]!), keys.slice(1), answers.masked([track.resolve(keys), value])));
  }
  const seen = answers.empty();
  given.forEach((value, field) => setField(seen, field, value));

  const marks = track.passes.marks.get(step);
  const passedBefore =
    !!marks &&
    asked.every((place) => {
      const output = outputs.find(({ keys }) => keys === place.keys);
      return marks.get(place)?.matches(output ? imprint(output.value) : track.passes.imprintOf(place));
    });
  const context = (attempt.context = Object.assign(machine.contextWith(seen as A), { passedBefore }));
  const found = await attempt.wait(() => (step.state as Step<A>).onValidate!(context));
  attempt.context = undefined;
  // The hook may have written inside an answer.
  draft.isCalm = false;

  const written = Object.keys(seen).filter((field) => !Object.is(seen[field], given.get(field)));
  return {
    issues: checkIssues(`What ${step.name}'s onValidate returns`, found ?? []),
    outputs: [...outputs, ...written.map((field) => ({ keys: [field], value: seen[field] }))],
  };
}
