import { brand } from './brand.js';

/** Names an error class in a way that survives a minifier. */
export function nameError(type: abstract new (...args: never[]) => Error, name: string): void {
  brand(type, name);
  Object.defineProperty(type.prototype, 'name', { value: name, writable: true, configurable: true });
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  const message = (error as Partial<Error> | null | undefined)?.message;
  if (typeof message === 'string') return message;
  return Object(error) === error ? 'an object with no message' : String(error);
}

/** The base of every error that stateyard raises. */
export class StateMachineError extends Error {
  static {
    nameError(this, 'StateMachineError');
  }

  /** Stable, unlike the message: compare this in code. */
  readonly code: string;

  constructor(message?: string, options?: { code?: string; cause?: unknown }) {
    super(message, options);
    this.code = options?.code ?? 'FAILED';
  }
}

/** The graph or its wiring is wrong. */
export class DefinitionError extends StateMachineError {
  static {
    nameError(this, 'DefinitionError');
  }

  constructor(message?: string, options?: { code?: string; cause?: unknown }) {
    super(message, { code: 'INVALID_DEFINITION', ...options });
  }
}

/** A name, class or instance is none of the machine's states. */
export class UnknownStateError extends StateMachineError {
  static {
    nameError(this, 'UnknownStateError');
  }

  constructor(message?: string, options?: { cause?: unknown }) {
    super(message, { code: 'UNKNOWN_STATE', ...options });
  }
}

/** The command was refused and nothing changed. */
export class InvalidTransitionError extends StateMachineError {
  static {
    nameError(this, 'InvalidTransitionError');
  }

  /** Why, in the words of the links' descriptions. */
  readonly reasons: readonly string[];

  constructor(message?: string, options?: { code?: string; cause?: unknown; reasons?: readonly string[] }) {
    super(message, { code: 'INVALID_TRANSITION', ...options });
    this.reasons = options?.reasons ?? [];
  }
}

/** The move stands, but some of its notifications threw. */
export class NotificationError extends StateMachineError {
  static {
    nameError(this, 'NotificationError');
  }

  /** What was thrown, in order. */
  readonly errors: readonly unknown[];

  constructor(message?: string, options?: { cause?: unknown; errors?: readonly unknown[] }) {
    super(message, { code: 'NOTIFICATION_FAILED', cause: options?.errors?.[0], ...options });
    this.errors = options?.errors ?? [];
  }
}

/** The move stands, but a follow-up failed with `cause`. */
export class FollowUpError extends StateMachineError {
  static {
    nameError(this, 'FollowUpError');
  }

  constructor(message?: string, options?: { cause?: unknown }) {
    super(message, { code: 'FOLLOW_UP_FAILED', ...options });
  }
}

/** A snapshot cannot be written, read or restored. The machine is unchanged. */
export class SnapshotError extends StateMachineError {
  static {
    nameError(this, 'SnapshotError');
  }

  constructor(message?: string, options?: { code?: string; cause?: unknown }) {
    super(message, { code: 'INVALID_SNAPSHOT', ...options });
  }
}

/** The error of work that was cut short on purpose. */
export function abortError(message: string, cause?: unknown): StateMachineError {
  return new StateMachineError(message, cause === undefined ? { code: 'ABORTED' } : { code: 'ABORTED', cause });
}

/** Throws from a timer of its own, so that the error is neither lost, nor a rejection, nor caught by a stranger. */
export function throwUncaught(error: unknown): void {
  setTimeout(() => {
    throw error;
  });
}
