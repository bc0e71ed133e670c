export { describeGraph } from './describe/describe-graph.js';
export type {
  GraphDescription,
  LinkDescription,
  PartDescription,
  ReactionDescription,
  StateDescription,
} from './describe/description.js';

export { type Exploration, explore, type ExploreOptions } from './check/explore/explore.js';
export type { Route } from './check/explore/routes.js';
export type { Stuck } from './check/explore/stuck.js';
export type { GraphOptions } from './check/intent.js';
export { assertValid, type Problem, validate } from './check/validate.js';

export { toD2 } from './draw/d2.js';
export { toDot } from './draw/dot.js';
export { toMermaid } from './draw/mermaid.js';
export type { DiagramOptions } from './draw/picture.js';
