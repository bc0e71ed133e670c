// The only way into the machine for the folders above it.

export type { AsyncStateMachine } from './async-state-machine.js';
export type { Clock } from './clock.js';
export type { MachineConfiguration, MachineObserver } from './configuration.js';
export { type AbortableContext, EmbeddedMachine } from './embedded-machine.js';
export type { Extension, MoveRecord, SavedSwitches } from './extension.js';
export type { GraphLink, GraphReader, GraphState } from './graph-reader.js';
export { graphOf, requireNames, storableOf } from './insides.js';
export { checkObserver } from './observers.js';
export { Publisher, type ViewSource } from './publisher.js';
export type { MachineQueries } from './queries.js';
export { type Codec, copyAround } from './snapshot/codecs.js';
export {
  checkFormat,
  checkMembers,
  FORMAT,
  isFlag,
  isRecord,
  isText,
  isVersion,
  listOf,
  type Shape,
  type Snapshot,
  type StoredSnapshot,
} from './snapshot/format.js';
export type { StateMachine } from './state-machine.js';
export type { Storable, StoreHook } from './store-hook.js';
