import { explore, type ExploreOptions, type GraphOptions, validate } from 'stateyard/graph';
import { type AnySketch, machineOf, type Sketch, wizardOf } from './sketch.js';

type Subject = { any?: AnySketch; switches?: object; wizard?: boolean };
type Options = Partial<GraphOptions<any>> & Subject;

function graphOf(sketch: Sketch, { any, switches = {}, wizard }: Subject) {
  return wizard ? wizardOf(sketch, switches, any).machine : machineOf(sketch, switches, any);
}

/** The problems of a graph that starts in its first state. */
export function problemsOf(sketch: Sketch, { any, switches, wizard, ...options }: Options = {}): string[] {
  const problems = validate(graphOf(sketch, { any, switches, wizard }), { start: Object.keys(sketch)[0]!, ...options });
  return problems.map(({ code, state }) => `${code} ${state}`);
}

/** Explores a graph that starts in its first state. */
export function explored(
  sketch: Sketch,
  { any, switches, wizard, ...options }: Omit<ExploreOptions<any>, 'start'> & Subject,
) {
  return explore(graphOf(sketch, { any, switches, wizard }), { start: Object.keys(sketch)[0]!, ...options });
}

export const problemsOfWizard = (sketch: Sketch, options?: Options) => problemsOf(sketch, { ...options, wizard: true });

export const exploredWizard = (sketch: Sketch, switches: object, values: object, any?: AnySketch) =>
  explored(sketch, { switches, values, any, wizard: true });
