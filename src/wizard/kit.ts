import type { GraphReader, GraphState } from '../machine/index.js';
import type { Answers } from './answers/answers.js';
import { Navigator } from './navigation/navigator.js';
import { Planner } from './route/planner.js';
import { WizardSnapshots } from './snapshot/wizard-snapshots.js';
import { KIT } from './steps/kit-key.js';
import { ViewBuilder } from './view/view-builder.js';

/** The classes that a wizard is made of. A hub brings its own, so a bundle with no hub holds nothing of them. */
export interface Kit {
  readonly Planner: new <A>(
    graph: GraphReader<A>,
    answers: Answers<A>,
    first: GraphState<A>,
    previous?: Planner<A>,
  ) => Planner<A>;
  readonly Navigator: typeof Navigator;
  readonly ViewBuilder: typeof ViewBuilder;
  readonly WizardSnapshots: typeof WizardSnapshots;
}

/** The kit that these states need. */
export function kitFor<A>(graph: GraphReader<A>): Kit {
  const kits = graph.states().map(({ state }) => (state as { [KIT]?: Kit })[KIT]);
  return kits.find(Boolean) ?? { Planner, Navigator, ViewBuilder, WizardSnapshots };
}
