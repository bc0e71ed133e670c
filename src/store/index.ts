export { ConflictError } from './errors.js';
export { MemoryStore } from './memory-store.js';
export { persist, type LostDraft, type Persistence, type PersistOptions } from './persist.js';
export type { WithMachineOptions } from './requests/serve-request.js';
export { withMachine } from './requests/with-machine.js';
export type { SnapshotStore } from './snapshot-store.js';
export { deserialize } from './text/deserialize.js';
export { serialize } from './text/serialize.js';
export { WebStorageStore } from './web-storage-store.js';
