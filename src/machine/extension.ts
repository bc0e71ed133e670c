import type { ChoiceExtension } from './choosing/facts.js';
import type { RunExtension } from './running/extension-points.js';
import type { SnapshotExtension } from './snapshot/extension-point.js';

/** Extension point: what the graph tools try guards with. */
export interface GraphExtension<S> {
  /** The switches as they were at the construction. */
  initialSwitches(): S;
}

/** What an embedded machine asks of whatever it runs inside. Each point is declared by the folder that needs it. */
export type Extension<S> = ChoiceExtension<S> & RunExtension<S> & SnapshotExtension<S> & GraphExtension<S>;
