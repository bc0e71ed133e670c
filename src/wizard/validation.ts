import type { GraphState } from '../machine/index.js';
import { copy } from '../values/copy.js';
import { equal } from '../values/equal.js';
import type { Fields } from './answers.js';
import type { Attempt } from './attempt.js';
import { checkIssues, type Issue } from './issues.js';
import { isNested, reproduces } from './nested-input.js';
import { parse, type Parsed } from './schema.js';
import type { Output, Session } from './session.js';
import { factsOf } from './step-facts.js';
import type { Step } from './step.js';

interface Findings {
  readonly issues: readonly Issue[];
  /** The answers as the schema and `onValidate` would have them. */
  readonly outputs: readonly Output[];
}

/** What came of validating a step. */
export interface Verdict extends Findings {
  /** Whether it no longer counts, since the wizard has moved or the answers have changed. */
  isOutdated(): boolean;
}

const NOTHING: Findings = { issues: [], outputs: [] };

/** Runs the step's schema and then its `onValidate`, and changes nothing. By default the step's own fields are `watched`. */
export async function validateStep<A>(
  session: Session<A>,
  step: GraphState<A>,
  attempt: Attempt<A>,
  watched?: readonly string[],
): Promise<Verdict> {
  session.refresh();
  const asked = factsOf(step).fields;
  const fields = asked.length ? asked : Object.keys(session.answers.switches as Fields);
  const isOutdated = session.watch(watched ?? (asked.length ? asked : undefined));
  const state = step.state as Step<A>;
  try {
    const parsed = state.schema === undefined ? NOTHING : await runSchema(session, step, fields, attempt);
    const isDecided = parsed.issues.length > 0 || !state.onValidate || isOutdated();
    return { ...(isDecided ? parsed : await runHook(session, step, parsed, attempt)), isOutdated };
  } catch (error) {
    // What an outdated validation throws counts no more than what it returns.
    if (isOutdated()) return { ...NOTHING, isOutdated: () => true };
    throw error;
  }
}

async function runHook<A>(
  session: Session<A>,
  step: GraphState<A>,
  parsed: Findings,
  attempt: Attempt<A>,
): Promise<Findings> {
  const state = step.state as Step<A>;
  const seen = session.answers.overlaid(Object.fromEntries(parsed.outputs.map(({ field, value }) => [field, value])));
  const given = { ...seen } as Fields;
  const context = (attempt.context = session.pilot.contextWith(seen));
  const issues = checkIssues(
    `What ${step.name}'s onValidate returns`,
    (await attempt.wait(() => state.onValidate!(context))) ?? [],
  );
  attempt.context = undefined;
  const written = Object.entries(seen as Fields)
    .filter(([field, value]) => !Object.is(value, given[field]))
    .map(([field, value]) => ({ field, value }));
  return { issues, outputs: [...parsed.outputs, ...written] };
}

async function runSchema<A>(
  { answers, origins }: Session<A>,
  step: GraphState<A>,
  fields: readonly string[],
  attempt: Attempt<A>,
): Promise<Findings> {
  const switches = answers.switches as Fields;
  const held = copy(Object.fromEntries(fields.filter((field) => field in switches).map((f) => [f, switches[f]])));
  const run = (input: Fields): Promise<Parsed> =>
    attempt.wait(() => parse(step.name, (step.state as Step<A>).schema, copy(input)));

  // While a field holds this schema's output, the schema is given the input that made it.
  const input = { ...held };
  const typedForOthers: Fields = {};
  const transformedLater = new Set<string>();
  for (const field of fields) {
    const inputs = answers.counts(field) ? origins.of(field)?.inputs : undefined;
    const own = inputs?.find((each) => each.step === step.name);
    if (own) input[field] = own.input;
    else if (inputs) typedForOthers[field] = inputs[0]?.input;
    if (own && own !== inputs!.at(-1)) transformedLater.add(field);
  }
  let parsed = await run(input);

  // Inside an answer that was partly changed, inputs are matched to outputs by place. A schema that sorts defeats that.
  const fits = ({ issues, output }: Parsed, field: string): boolean =>
    !issues.length && reproduces(held[field], input[field], output[field]);
  const misplaced = parsed.issues.length ? [] : fields.filter((field) => isNested(held[field]) && !fits(parsed, field));
  if (misplaced.length) {
    const asHeld = Object.fromEntries(misplaced.map((field) => [field, held[field]]));
    const again = await run({ ...input, ...asHeld }).catch(() => parsed);
    attempt.check();
    if (misplaced.every((field) => fits(again, field))) {
      parsed = again;
      Object.assign(input, asHeld);
    }
  }

  // A review's schema may expect the outputs of the steps' schemas, or be made of those schemas. If it refuses or
  // changes their outputs, but makes the very same of what was typed, it is the second kind.
  const others = Object.keys(typedForOthers);
  const agrees = ({ issues, output }: Parsed): boolean =>
    !issues.length && others.every((field) => !(field in output) || equal(output[field], held[field]));
  if (others.length && !agrees(parsed)) {
    const again = await run({ ...input, ...typedForOthers }).catch(() => parsed);
    attempt.check();
    const concernsOthers = ({ issues }: Parsed): boolean => issues.some(({ field }) => others.includes(field!));
    if (agrees(again) || (concernsOthers(parsed) && again.issues.length && !concernsOthers(again))) parsed = again;
  }

  const asksForAll = !factsOf(step).fields.length;
  const outputs = Object.entries(parsed.output)
    .filter(([field]) => (asksForAll ? answers.counts(field) : fields.includes(field)) && !transformedLater.has(field))
    .filter(([field, value]) => !equal(value, held[field]))
    .map(([field, value]) => ({ field, value, origin: { step: step.name, input: input[field] } }));
  return { issues: parsed.issues, outputs };
}
