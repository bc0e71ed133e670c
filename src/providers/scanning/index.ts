export { type StateGroup, stateGroup } from './group.js';
export { ScanningStateProvider } from './scanning-state-provider.js';
export { state } from './state-decorator.js';
