import type { StateChange } from '../../states/context.js';
import type { State, StateRef } from '../../states/state.js';
import type { AnyTrigger, Trigger } from '../../states/trigger.js';

/** A command that user code gave through its context. */
export interface FollowUp {
  /** Whether `subject` is a trigger, and not a target. */
  readonly isFired: boolean;
  readonly subject: unknown;
  readonly payload?: unknown;
  /** Whether it goes ahead of those that already wait. */
  readonly first?: boolean;
}

/** The machine, as far as a context needs it. */
export interface ContextSource<S> {
  readonly switches: S;
  followUp(giver: Context<S>, followUp: FollowUp): void;
}

type Fire = (trigger: AnyTrigger, payload?: unknown) => void;

/**
 * What hooks and actions get; outside a move it is shown as a `StateContext`.
 * Its commands are getters so that they survive destructuring, at no cost to the hooks that do not use them.
 */
export class Context<S> implements StateChange<S> {
  readonly switches: S;
  readonly #source: ContextSource<S>;
  #controller: AbortController | undefined;

  constructor(
    source: ContextSource<S>,
    readonly payload: unknown,
    readonly trigger: AnyTrigger | undefined = undefined,
    readonly from: State<S> | undefined = undefined,
    readonly to: State<S> = undefined as never,
    readonly cause: string = undefined as never,
    readonly error: unknown = undefined,
  ) {
    this.#source = source;
    this.switches = source.switches;
  }

  /** Made on demand: a signal costs more than a whole move. */
  get signal(): AbortSignal {
    return (this.#controller ??= new AbortController()).signal;
  }

  get transitionTo(): (target: StateRef<S>) => void {
    return (subject) => this.#give({ isFired: false, subject });
  }

  get fire(): Fire {
    return (subject, payload) => this.#give({ isFired: true, subject, payload });
  }

  get fireFirst(): Fire {
    return (subject, payload) => this.#give({ isFired: true, subject, payload, first: true });
  }

  firedBy<P>(trigger: Trigger<P>): this is StateChange<S, P> {
    return trigger === this.trigger;
  }

  abort(reason: unknown): void {
    (this.#controller ??= new AbortController()).abort(reason);
  }

  #give(followUp: FollowUp): void {
    if (!this.#controller?.signal.aborted) this.#source.followUp(this, followUp);
  }
}
