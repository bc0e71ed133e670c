// The only way into the machine for the folders above it.

export type { AsyncStateMachine } from './async-state-machine.js';
export type { Clock } from './definition/clock.js';
export type { MachineConfiguration, MachineObserver } from './definition/configuration.js';
export type { GraphLink, GraphReader, GraphState } from './definition/graph-reader.js';
export { triggersOf } from './definition/nodes.js';
export { isFlag, isRecord, isText, isVersion, listOf, type Shape } from './definition/shapes.js';
export type { Snapshot } from './definition/snapshot-types.js';
export { type AbortableContext, EmbeddedMachine } from './embedded-machine.js';
export type { Extension } from './extension.js';
export { graphOf, requireNames } from './graph-of.js';
export { checkObserver } from './moving/observers.js';
export type { MachineQueries } from './queries.js';
export type { CommandListener, MoveRecord, TracedMove } from './running/extension-points.js';
export { Publisher, type ViewSource } from './running/publisher.js';
export type { SavedSwitches } from './snapshot/extension-point.js';
export { checkFormat, checkMembers, FORMAT, type StoredSnapshot } from './snapshot/format.js';
export type { StateMachine } from './state-machine.js';
export { type Storable, storableOf } from './storable.js';
export { trace } from './trace.js';
