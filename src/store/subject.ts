import { type AsyncStateMachine, isText, listOf, requireNames, type StateMachine } from '../machine/index.js';
import { wrongArgument } from '../states/arguments.js';
import { SnapshotError, StateMachineError } from '../states/errors.js';
import type { Wizard } from '../wizard/index.js';

/** Whatever a store can keep. */
export type Subject<S> = StateMachine<S> | AsyncStateMachine<S> | Wizard<S>;

/** What is stored of a machine or a wizard. */
export interface KeepOptions<S> {
  /** Fields, or paths such as `card.number`, that are never stored. A wizard asks for them again. */
  omit?: readonly ((keyof S & string) | `${keyof S & string}.${string}`)[];
  /** Accepts states with no explicit name. Only for code that is never minified. */
  trustClassNames?: boolean;
}

/** Refuses a subject or options with which `feature` would store the wrong thing. */
export function checkSubject<S>(subject: Subject<S>, feature: string, options: KeepOptions<S>): void {
  const { omit = [], trustClassNames } = options;
  if (!listOf(isText)(omit)) throw wrongArgument('omit', 'an array of field names or paths', omit);
  requireNames(subject, feature, trustClassNames);
}

/** Whether `restore` threw this before it changed anything. After any other error the snapshot is in force. */
export function isRefusal(error: unknown): boolean {
  return error instanceof SnapshotError || isDisposal(error);
}

/** Whether a command failed because its machine had been disposed. */
export function isDisposal(error: unknown): boolean {
  return error instanceof StateMachineError && error.code === 'DISPOSED';
}
