import { show } from '../states/arguments.js';
import { messageOf, nameError, StateMachineError } from '../states/errors.js';

/** Someone else saved or deleted the snapshot since it was loaded. Nothing was written. */
export class ConflictError extends StateMachineError {
  static {
    nameError(this, 'ConflictError');
  }

  constructor(message?: string, options?: { cause?: unknown }) {
    super(message, { ...options, code: 'CONFLICT' });
  }
}

/** The error for a save whose revision is not the stored one. */
export function conflictOver(id: string): ConflictError {
  return new ConflictError(
    `Cannot save ${show(id)}: another tab or process has saved or deleted it meanwhile. Load it again and go on from there.`,
  );
}

/** The error for a store that is full, forbidden or out of reach. */
export function storeFailed(task: string, cause: unknown, mend: string): StateMachineError {
  return new StateMachineError(`Cannot ${task} (${messageOf(cause)}). ${mend}`, { code: 'STORE_FAILED', cause });
}

/** The error of an `onRun` whose state could not be stored before it. */
export function notSaved(cause: unknown): StateMachineError {
  const message = `The work was not started, because its state could not be saved first: ${messageOf(cause)}`;
  return new StateMachineError(message, { code: 'NOT_SAVED', cause });
}
