import type { State, StateRef } from './state.js';
import type { AnyTrigger, Trigger } from './trigger.js';

/** What user code gets. Its commands are follow-ups: they run once the present move is complete. */
export interface StateContext<S, TPayload = unknown> {
  readonly switches: S;
  /** What came with the trigger or the tick. */
  readonly payload: TPayload;
  /** Aborted when this work is cancelled. From then on the context's commands are discarded. */
  readonly signal: AbortSignal;
  /** Takes a plain link, as a follow-up. */
  transitionTo(target: StateRef<S>): void;
  /** Fires a trigger, as a follow-up. */
  fire(trigger: Trigger): void;
  fire<P>(trigger: Trigger<P>, payload: P): void;
  /** Like `fire`, but ahead of the follow-ups that already wait. */
  fireFirst(trigger: Trigger): void;
  fireFirst<P>(trigger: Trigger<P>, payload: P): void;
}

/** The context of a move. */
export interface StateChange<S, TPayload = unknown> extends StateContext<S, TPayload> {
  /** Undefined when the machine had not started. */
  readonly from: State<S> | undefined;
  /** The innermost state that the move reaches. */
  readonly to: State<S>;
  readonly cause: 'start' | 'link' | 'back' | 'forward' | 'reset' | (string & {});
  readonly trigger: AnyTrigger | undefined;
  /** What `onRun` threw, on an `onError` link. */
  readonly error: unknown;
  /** Whether `trigger` caused the move; it narrows `payload`. */
  firedBy<P>(trigger: Trigger<P>): this is StateChange<S, P>;
}
