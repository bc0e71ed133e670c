export type { WithMachineOptions } from '../store/requests/serve-request.js';
export type { Queryable } from './connection.js';
export { PostgresStore } from './postgres-store.js';
