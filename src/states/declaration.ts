import type { StateChange, StateContext } from './context.js';
import { DefinitionError } from './errors.js';
import type { Description, Guard, NotifyingPolicy, PayloadFilter } from './link.js';
import type { State, StateClass } from './state.js';
import type { AnyTrigger } from './trigger.js';

/** Keys a state's declaration. It is a registered symbol, so that both builds of the package find it. */
const DECLARATION: unique symbol = Symbol.for('stateyard.declaration');

interface Declared<S> {
  [DECLARATION]: Declaration<S>;
}

/** The one empty list, which spares each state and link lists of its own. */
export const NONE: readonly never[] = [];

/** What takes a link. */
export type LinkKind = 'plain' | 'on' | 'onAll' | 'onError' | 'onDone' | 'auto' | 'after' | 'at';

/** A guard, and what to tell the user while it is false. */
export interface Condition<S> {
  readonly guard: Guard<S>;
  readonly description: Description<S> | undefined;
  /** Set by `whileIn`, whose own `guard` always passes: the machine must be in this state. */
  readonly whileIn?: { readonly stateClass: StateClass<S> };
}

/** All that was declared of one link. */
export interface LinkDefinition<S> {
  readonly target: StateClass<S>;
  kind: LinkKind;
  conditions: readonly Condition<S>[];
  actions?: readonly ((change: StateChange<S>) => unknown)[];
  /** One for `on`, several for `onAll`. */
  triggers?: readonly AnyTrigger[];
  /** Of the payload for `on`, of the error for `onError`. */
  filter?: PayloadFilter<S, unknown>;
  rethrow?: boolean;
  /** The delay of `after`, or the deadline of `at`. */
  time?: number | ((switches: S) => unknown);
  /** The milliseconds of `atMostEvery`. */
  throttle?: number;
  oneWay?: boolean;
  aside?: boolean;
  skippable?: boolean;
  notifying?: NotifyingPolicy;
}

/** A `reactTo`, or with no action an `ignoreTrigger`. */
export interface Reaction<S> {
  readonly trigger: AnyTrigger;
  readonly action: ((context: StateContext<S>) => unknown) | undefined;
  readonly filter: PayloadFilter<S, unknown> | undefined;
}

/** All that a state declared. Several machines may share it, so it holds nothing of any one machine's progress. */
export class Declaration<S> {
  handlers: readonly (LinkDefinition<S> | Reaction<S>)[] = NONE;
  /** A wrapper, so that an `undefined` class from an import cycle differs from none. */
  parent: { readonly stateClass: StateClass<S> } | undefined;
  initial: { readonly stateClass: StateClass<S>; readonly resume: boolean } | undefined;
  /** Set by `ParallelState`. It brings its `support` along, so that a bundle without it holds none. */
  parallel: { regions: readonly StateClass<S>[]; readonly support: unknown } | undefined;
  ending: 'final' | 'exit' | undefined;
  reversible: boolean | undefined;
  /** Set once a machine has the state. */
  sealed = false;

  /** @param stateClass The class that the state goes by, which for a container's replacement is not its own. */
  constructor(public stateClass: StateClass<S>) {}

  get name(): string {
    return nameOf(this.stateClass);
  }

  /** Returns this declaration for `method` to add to, unless a machine already relies on it. */
  open(method: string): this {
    if (!this.sealed) return this;
    throw new DefinitionError(
      `${this.name} called ${method} after a machine had it. Declare everything in the constructor, and use a guard for what changes.`,
    );
  }

  add(method: string, handler: LinkDefinition<S> | Reaction<S>): void {
    this.open(method).handlers = appended(this.handlers, handler);
  }
}

/** Gives a new state its declaration. */
export function declare<S>(state: State<S>): void {
  (state as unknown as Declared<S>)[DECLARATION] = new Declaration(state.constructor as StateClass<S>);
}

/** What a state declared; undefined for anything that is no state. */
export function declarationOf<S>(state: State<S>): Declaration<S>;
export function declarationOf<S>(value: unknown): Declaration<S> | undefined;
export function declarationOf<S>(value: unknown): Declaration<S> | undefined {
  return (value as Declared<S> | null | undefined)?.[DECLARATION];
}

/** The class's own `stateName`; a subclass is another state, so it does not inherit one. */
export function explicitNameOf<S>(stateClass: StateClass<S>): string | undefined {
  return Object.hasOwn(stateClass, 'stateName') ? (stateClass as { stateName?: string }).stateName : undefined;
}

/** The name that the class goes by. */
export function nameOf<S>(stateClass: StateClass<S>): string {
  return explicitNameOf(stateClass) ?? stateClass.name;
}

/** Whether the handler is a link, and not a reaction. */
export function isLink<S>(handler: LinkDefinition<S> | Reaction<S>): handler is LinkDefinition<S> {
  return 'target' in handler;
}

/** A longer copy of `list`, without the spare room that `push` would reserve. */
export function appended<T>(list: readonly T[] | undefined, item: T): readonly T[] {
  return list?.length ? list.concat([item]) : [item];
}
