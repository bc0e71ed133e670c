export type { SetUp } from './owner.js';
export { useMachine, useWizard } from './use-machine.js';
export { useObserver } from './use-observer.js';
export { useView } from './use-view.js';
