export type { StateChange, StateContext } from './states/context.js';
export {
  DefinitionError,
  FollowUpError,
  InvalidTransitionError,
  NotificationError,
  SnapshotError,
  StateMachineError,
  UnknownStateError,
} from './states/errors.js';
export type { Guard, Link, PayloadFilter } from './states/link.js';
export { type Awaitable, type Next, State, type StateClass, type StateRef } from './states/state.js';
export { type Trigger, trigger } from './states/trigger.js';

export { ManualStateProvider } from './providers/manual-state-provider.js';
export type { StateProvider, StateScope } from './providers/provider.js';
export { ScanningStateProvider, state, type StateGroup, stateGroup } from './providers/scanning/index.js';

export { AsyncStateMachine } from './machine/async-state-machine.js';
export type { Clock } from './machine/definition/clock.js';
export type { LinkSource, MachineConfiguration, MachineObserver } from './machine/definition/configuration.js';
export type { ViewSource } from './machine/running/publisher.js';
export type { MachineQueries } from './machine/queries.js';
export type { Codec, Migration, Snapshot } from './machine/definition/snapshot-types.js';
export { ParallelState } from './machine/parallel-state.js';
export { StateMachine } from './machine/state-machine.js';
export type { MachineView } from './machine/view.js';

export { Hub } from './wizard/hubs/hub.js';
export type { Navigation } from './wizard/navigation/outcome.js';
export type { Asked } from './wizard/steps/asks.js';
export { type Issue, issuesAt, IssuesError } from './wizard/steps/issues.js';
export type { Path, ValueAt } from './wizard/steps/path.js';
export { Step, type ValidationContext } from './wizard/steps/step.js';
export type { Part, RouteStep, WizardView } from './wizard/view/view.js';
export { Wizard } from './wizard/wizard.js';
