export { PostgresStore } from './postgres-store.js';
export type { Queryable } from './table.js';
export type { WithMachineOptions } from './with-machine.js';
