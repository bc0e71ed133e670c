import { DefinitionError } from '../../states/errors.js';
import { copyData } from '../../values/copy.js';
import { alike, equal } from '../../values/equal.js';
import { isData } from '../../values/kinds.js';
import { hasValueAt, isWithin, type Keys, overlap, valueAt, withValueAt } from '../../values/paths.js';
import type { Fields } from '../answers/answers.js';
import { reproduces } from '../answers/nested-input.js';
import type { Output } from '../route/draft.js';
import type { Planner } from '../route/planner.js';
import { placesOf, type Stop } from '../route/route.js';
import type { Track } from '../route/track.js';
import type { Issue } from '../steps/issues.js';
import type { Step } from '../steps/step.js';
import type { Attempt } from './attempt.js';
import { parse, type Parsed } from './schema.js';

/** What validation found. */
export interface Findings {
  readonly issues: readonly Issue[];
  /** The answers as the schema and `onValidate` would have them. */
  readonly outputs: readonly Output[];
}

/** One answer that the schema is given. */
interface Given {
  readonly keys: Keys;
  readonly exists: boolean;
  /** Its present value. */
  readonly held: unknown;
  /** What the schema gets: while the place holds this schema's output, the input that made it. */
  input: unknown;
  /** What the user typed, if only other steps' schemas have transformed it. */
  readonly typed: unknown;
  readonly isOwnOutput: boolean;
  /** Another schema has taken this one's output further. */
  readonly isSuperseded: boolean;
}

/** Runs a step's schema on just its answers, or on all if it asks for none, so that none is transformed twice. */
export async function runSchema<A>(
  planner: Planner<A>,
  track: Track<A>,
  stop: Stop<A>,
  attempt: Attempt<A>,
): Promise<Findings> {
  const { step } = stop;
  const asksForAll = !planner.factsOf(step).declared.length;
  const places = placesOf(stop);
  const outermost = places.filter(({ outer }) => !outer.some((place) => places.includes(place)));
  const all = asksForAll
    ? Object.keys(planner.answers.switches as Fields).map((field) => [field])
    : outermost.map(({ keys }) => keys);
  const given = all.map((keys) => gather(planner, track, stop, keys));

  const run = (pick: (each: Given) => unknown): Promise<Parsed> => {
    let input: Fields = {};
    for (const each of given) {
      // An object whose paths are all unanswered is still there, so that the issues are about those paths.
      if (each.exists) input = withValueAt(input, each.keys, pick(each));
      else if (each.keys.length > 1 && !hasValueAt(input, each.keys.slice(0, -1)))
        input = withValueAt(input, each.keys, undefined);
    }
    return attempt.wait(() => parse(step.name, (step.state as Step<A>).schema, copyData(input)));
  };
  const runAgain = async (some: readonly Given[], member: 'held' | 'typed'): Promise<Parsed> => {
    const again = await run((each) => each[some.includes(each) ? member : 'input']).catch(() => parsed);
    attempt.check();
    return again;
  };
  let parsed = await run(({ input }) => input);
  if (!asksForAll) refuseStrayIssues(planner, stop, parsed);

  // Inside an answer that was partly changed, inputs are matched to outputs by place. A schema that sorts defeats that.
  const fits = ({ issues, output }: Parsed, { keys, held, input }: Given): boolean =>
    !issues.length && reproduces(held, input, valueAt(output, keys));
  const misplaced = parsed.issues.length
    ? []
    : given.filter((each) => isData(each.held) && !each.isSuperseded && !fits(parsed, each));
  if (misplaced.length) {
    const again = await runAgain(misplaced, 'held');
    if (misplaced.every((each) => fits(again, each))) {
      parsed = again;
      for (const each of misplaced) each.input = each.held;
    }
  }

  // A review's schema may expect the outputs of the steps' schemas, or be made of those schemas. If it refuses or
  // changes their outputs, but makes the very same of what was typed, it is the second kind.
  const others = given.filter(({ typed, held }) => !alike(typed, held));
  const agrees = ({ issues, output }: Parsed): boolean =>
    !issues.length && others.every(({ keys, held }) => !hasValueAt(output, keys) || alike(valueAt(output, keys), held));
  if (others.length && !agrees(parsed)) {
    const again = await runAgain(others, 'typed');
    const concernsOthers = ({ issues }: Parsed): boolean =>
      issues.some((issue) => others.some(({ keys }) => overlap(keys, planner.answers.places.ofIssue(issue) ?? [''])));
    if (agrees(again) || (concernsOthers(parsed) && again.issues.length && !concernsOthers(again))) parsed = again;
  }

  return { issues: parsed.issues, outputs: outputsOf(planner, track, stop, given, parsed.output, asksForAll) };
}

function gather<A>(planner: Planner<A>, track: Track<A>, { step }: Stop<A>, keys: Keys): Given {
  const { answers } = planner;
  const kept = track.resolve(keys);
  const held = copyData(answers.seenAt(kept, 'switches'));
  const { origins } = planner.scopeOf(track, keys);
  const counts = answers.counts(kept);
  const own = counts ? origins.at(keys).find((origin) => origin.step === step.name) : undefined;
  if (own) own.isEchoed = false;
  return {
    keys,
    exists: held !== undefined || (counts && answers.has(kept)),
    held,
    input: own ? own.input : held,
    typed: own || !counts ? held : planner.typedAt(track, keys, held),
    isOwnOutput: !!own,
    isSuperseded: !!own && origins.isSuperseded(own),
  };
}

function outputsOf<A>(
  planner: Planner<A>,
  track: Track<A>,
  stop: Stop<A>,
  given: readonly Given[],
  output: Fields,
  asksForAll: boolean,
): Output[] {
  const { answers } = planner;
  // A schema for all answers may add one, as a default does.
  const added = asksForAll ? Object.keys(output).filter((field) => !given.some(({ keys }) => keys[0] === field)) : [];
  return [...given, ...added.map((field) => gather(planner, track, stop, [field]))].flatMap((each) => {
    const { keys, held, input } = each;
    if (each.isSuperseded || !hasValueAt(output, keys) || !answers.counts(track.resolve(keys))) return [];
    let value = valueAt(output, keys);
    // A schema never strips what another step on the route asks for by a path of its own.
    for (const { keys: inner } of answers.places.inField(keys[0]!)) {
      const rest = inner.slice(keys.length);
      const isStripped = isWithin(inner, keys) && isData(value) && !hasValueAt(value, rest) && hasValueAt(held, rest);
      if (isStripped && planner.isAskedElsewhere(track, inner, stop))
        value = withValueAt(value, rest, valueAt(held, rest));
    }
    value = answers.merged([track.resolve(keys), value], { by: 'schema', isTrial: true });
    const isSame = (each.isOwnOutput ? alike : equal)(value, answers.valueAt(track.resolve(keys)));
    return isSame ? [] : [{ keys, value, origin: { step: stop.step.name, input } }];
  });
}

/** An issue about what the step does not ask for is nothing that its user could mend. */
function refuseStrayIssues<A>(
  { answers, factsOf }: Planner<A>,
  stop: Stop<A>,
  { issues, ofShape, unsure }: Parsed,
): void {
  for (const issue of issues) {
    const keys = answers.places.ofIssue(issue);
    if (!keys || placesOf(stop).some((place) => isWithin(keys, place.keys))) continue;
    const isHidden = factsOf(stop.step).declared.some((place) => isWithin(keys, place.keys));
    const isOfShape = ofShape?.includes(issue) || (unsure?.includes(issue) && answers.has(keys));
    if (!isHidden && (!isOfShape || placesOf(stop).some((place) => overlap(keys, place.keys)))) continue;
    const mend = isHidden
      ? 'is not revealed now. Make it optional in the schema'
      : 'it does not ask for. Add that to asks, or take it out of the schema';
    throw new DefinitionError(
      `${stop.step.name}'s schema has an issue about "${keys.join('.')}", which ${mend}. The issue: ${issue.message}`,
      {
        code: 'NOT_ASKED',
      },
    );
  }
}
