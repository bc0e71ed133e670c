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

/** The two states that a change names. */
export interface Ends<S> {
  readonly from?: State<S>;
  readonly to?: State<S>;
}

/** The ends of a transition, or with none those of a context outside a move. */
export function endsOf<S>(transition?: { from?: { state: State<S> }; to: { state: State<S> } }): Ends<S> {
  return { from: transition?.from?.state, to: transition?.to.state };
}

type Fire = (trigger: AnyTrigger, payload?: unknown) => void;

/**
 * What hooks and actions get; outside a move it is shown as a `StateContext`.
 * Its commands are getters so that they survive destructuring, at no cost to the hooks that do not use them.
 */
export class Context<S> implements StateChange<S> {
  readonly payload: unknown;
  readonly trigger: AnyTrigger | undefined;
  readonly from: State<S> | undefined;
  readonly to: State<S>;
  readonly cause: string;
  readonly error: unknown;
  readonly switches: S;
  readonly #source: ContextSource<S>;

  constructor(
    source: ContextSource<S>,
    payload?: unknown,
    trigger?: AnyTrigger,
    ends: Ends<S> = endsOf(),
    cause?: string,
    error?: unknown,
  ) {
    this.payload = payload;
    this.trigger = trigger;
    this.from = ends.from;
    this.to = ends.to!;
    this.cause = cause!;
    this.error = error;
    this.#source = source;
    this.switches = source.switches;
  }

  /** Made on demand: a signal costs more than a whole move. */
  get signal(): AbortSignal {
    return controllerOf(this).signal;
  }

  get transitionTo(): (target: StateRef<S>) => void {
    return (subject) => give(this.#source, this, { isFired: false, subject });
  }

  get fire(): Fire {
    return (subject, payload) => give(this.#source, this, { isFired: true, subject, payload });
  }

  get fireFirst(): Fire {
    return (subject, payload) => give(this.#source, this, { isFired: true, subject, payload, first: true });
  }

  firedBy<P>(trigger: Trigger<P>): this is StateChange<S, P> {
    return trigger === this.trigger;
  }

  abort(reason: unknown): void {
    controllerOf(this).abort(reason);
  }
}

/** Kept beside the contexts, since few have one and each field adds to the cost of every move. */
const controllers = new WeakMap<object, AbortController>();

function controllerOf(context: object): AbortController {
  if (!controllers.has(context)) controllers.set(context, new AbortController());
  return controllers.get(context)!;
}

function give<S>(source: ContextSource<S>, giver: Context<S>, followUp: FollowUp): void {
  if (!controllers.get(giver)?.signal.aborted) source.followUp(giver, followUp);
}
