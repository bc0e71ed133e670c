export { syncUrl, type UrlSync, type UrlSyncOptions } from './sync-url.js';
export type { UrlHistory } from './url-history.js';
