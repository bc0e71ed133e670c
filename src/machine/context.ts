import type { StateChange } from '../states/context.js';
import type { State, StateRef } from '../states/state.js';
import type { AnyTrigger, Trigger } from '../states/trigger.js';
import type { Engine } from './engine.js';

type Fire = (trigger: AnyTrigger, payload?: unknown) => void;

/**
 * What hooks and actions get; outside a move it is shown as a `StateContext`.
 * Its commands are getters so that they survive destructuring, at no cost to the hooks that do not use them.
 */
export class Context<S> implements StateChange<S> {
  readonly switches: S;
  readonly #engine: Engine<S>;
  #controller: AbortController | undefined;

  constructor(
    engine: Engine<S>,
    readonly payload: unknown,
    readonly trigger: AnyTrigger | undefined = undefined,
    readonly from: State<S> | undefined = undefined,
    readonly to: State<S> = undefined as never,
    readonly cause: string = undefined as never,
    readonly error: unknown = undefined,
  ) {
    this.#engine = engine;
    this.switches = engine.switches;
  }

  /** Made on demand: a signal costs more than a whole move. */
  get signal(): AbortSignal {
    return (this.#controller ??= new AbortController()).signal;
  }

  get transitionTo(): (target: StateRef<S>) => void {
    return (target) => this.#give('transitionTo', target);
  }

  get fire(): Fire {
    return (trigger, payload) => this.#give('fire', trigger, payload);
  }

  get fireFirst(): Fire {
    return (trigger, payload) => this.#give('fire', trigger, payload, true);
  }

  firedBy<P>(trigger: Trigger<P>): this is StateChange<S, P> {
    return trigger === this.trigger;
  }

  abort(reason: unknown): void {
    (this.#controller ??= new AbortController()).abort(reason);
  }

  #give(name: 'transitionTo' | 'fire', subject: unknown, payload?: unknown, first = false): void {
    if (!this.#controller?.signal.aborted) this.#engine.followUp(this, name, subject, payload, first);
  }
}
