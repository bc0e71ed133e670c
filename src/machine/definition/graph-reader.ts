import type { LinkDefinition, Reaction } from '../../states/declaration.js';
import type { State, StateClass, StateRef } from '../../states/state.js';

/** One state of a machine's graph, read-only. */
export interface GraphState<S> {
  readonly name: string;
  readonly stateClass: StateClass<S>;
  readonly state: State<S>;
  readonly parent: GraphState<S> | undefined;
  /** The child of `startIn`. */
  readonly initial: GraphState<S> | undefined;
  /** A parallel state's regions, in declaration order. Empty for any other state. */
  readonly regions: readonly GraphState<S>[];
  /** Whether a later visit starts in the child that was left. */
  readonly resumes: boolean;
  /** Whether it has an `onRun`. */
  readonly transient: boolean;
  /** How `markFinal` marked this state or one of its parents. No link leads out of a marked state. */
  readonly ending: 'final' | 'exit' | undefined;
  /** Whether `back` may leave it although it is final. */
  readonly reversible: boolean;
  /** Its own links, in declaration order. */
  readonly links: readonly GraphLink<S>[];
  /** Its own links, `reactTo`s and `ignoreTrigger`s, in declaration order. */
  readonly handlers: readonly (GraphLink<S> | Reaction<S>)[];
}

/** One link of a machine's graph, read-only. */
export interface GraphLink<S> {
  readonly definition: Readonly<LinkDefinition<S>>;
  /** Undefined for a link of `anyState`. */
  readonly source: GraphState<S> | undefined;
  /** As declared: `startIn` is not followed. */
  readonly target: GraphState<S>;
  /** Whether it is an `anyState` link with a `from`. */
  readonly isRestricted: boolean;
  /** Whether an `anyState` link's `from` picks this very state, whatever its parents. True with no `from`. */
  picks(state: GraphState<S>): boolean;
}

/** The read-only description of a machine's graph. Nothing here runs a hook or an action, or changes the machine. */
export interface GraphReader<S> {
  /** Whether the machine is a wizard's. */
  readonly isEmbedded: boolean;
  /** A wizard's initial answers, or a bare machine's own switches. */
  initialSwitches(): S;
  /** In the provider's order. */
  states(): readonly GraphState<S>[];
  /** The links of `anyState`, in declaration order. */
  readonly anyLinks: readonly GraphLink<S>[];
  /** Throws `UnknownStateError`. */
  stateOf(ref: StateRef<S>): GraphState<S>;
  /** Where following `startIn` from `state` would end now: at an innermost state, or at a parallel one. */
  landing(state: GraphState<S>): GraphState<S>;
  /** Whether the link's guards pass for these switches; `atMostEvery` and `whileIn` are left out. Throws what a guard throws. */
  guardsPass(link: GraphLink<S>, switches: S): boolean;
  /** The descriptions of the false guards of a link that `isActive` has just refused. */
  reasonsOf(link: GraphLink<S>): string[];
  /** Whether the link's guards, `atMostEvery` included, pass now. Throws what a guard throws. */
  isActive(link: GraphLink<S>, switches?: S): boolean;
}
