import { DefinitionError, InvalidTransitionError, StateMachineError } from '../../states/errors.js';

/** For a command or a query that needs a current state. */
export function notStarted(): InvalidTransitionError {
  return new InvalidTransitionError('The machine has not started. Call start or resetTo first.', {
    code: 'NOT_STARTED',
    reasons: ['the machine has not started'],
  });
}

/** For a command after `dispose`. */
export function disposed(): StateMachineError {
  return new StateMachineError('The machine was disposed. Make a new one.', { code: 'DISPOSED' });
}

/** For user code that returned a promise to the synchronous machine. */
export function promiseRefused(hook: string, owner: string): DefinitionError {
  return new DefinitionError(
    `The ${hook} of ${owner} returned a promise, which StateMachine cannot wait for. Use AsyncStateMachine.`,
    { code: 'ASYNC_HOOK' },
  );
}
