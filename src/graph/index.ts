export { describeGraph } from './describe/describe-graph.js';
export type {
  GraphDescription,
  LinkDescription,
  PartDescription,
  ReactionDescription,
  StateDescription,
} from './describe/description.js';

export { type Exploration, explore, type ExploreOptions } from './check/explore/explore.js';
export type { RouteCommand } from './check/explore/moves.js';
export type { Route } from './check/explore/routes.js';
export type { Stuck } from './check/explore/stuck.js';
export type { Unchecked } from './check/explore/unchecked.js';
export type { GraphOptions } from './check/intent.js';
export type { Problem } from './check/problem.js';
export { assertValid, validate } from './check/validate.js';

export { toD2 } from './draw/d2.js';
export { toDot } from './draw/dot.js';
export { toMermaid } from './draw/mermaid.js';
export type { DiagramOptions } from './draw/picture.js';
