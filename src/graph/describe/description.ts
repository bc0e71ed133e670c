import type { StateRef } from '../../states/state.js';

/** One state, as it was declared. States and triggers are given by name. */
export interface StateDescription {
  readonly name: string;
  readonly parent: string | undefined;
  /** In the provider's order. */
  readonly children: readonly string[];
  /** The child of `startIn`. */
  readonly startsIn: string | undefined;
  /** Whether a later visit starts in the child that was left. */
  readonly resumes: boolean;
  /** Whether it has an `onRun`. */
  readonly transient: boolean;
  /** How `markFinal` marked this state or one of its parents. */
  readonly ending: 'final' | 'exit' | undefined;
  /** The answers that a wizard's step asks for. */
  readonly fields: readonly string[];
  /** Its own links, in declaration order. */
  readonly links: readonly LinkDescription[];
  /** Its own `reactTo`s and `ignoreTrigger`s, in declaration order. */
  readonly reactions: readonly ReactionDescription[];
}

/** One link, as it was declared. */
export interface LinkDescription {
  /** Undefined for a link of `anyState`. */
  readonly from: string | undefined;
  /** The outermost states that `anyState`'s `from` picks. Undefined for any other link. */
  readonly onlyFrom: readonly string[] | undefined;
  /** The declared target: `startIn` is not followed. */
  readonly to: string;
  /** What takes the link. */
  readonly kind: 'plain' | 'on' | 'onAll' | 'onError' | 'onDone' | 'auto' | 'after' | 'at';
  /** One for `on`, those of `onAll`, or none. */
  readonly triggers: readonly string[];
  readonly guards: readonly { readonly description: string | undefined }[];
  /** Whether it takes only some payloads, or some errors. */
  readonly filtered: boolean;
  /** The milliseconds of `after`, unless a function gives them. */
  readonly delay: number | undefined;
  /** The milliseconds of `atMostEvery`. */
  readonly atMostEvery: number | undefined;
  readonly oneWay: boolean;
}

/** A trigger that a state takes without being left. */
export interface ReactionDescription {
  readonly kind: 'reactTo' | 'ignoreTrigger';
  readonly trigger: string;
  /** Whether it takes only some payloads. */
  readonly filtered: boolean;
}

/** A machine's graph as frozen data. The methods are not enumerable, so it can be cloned, compared or made JSON. */
export interface GraphDescription<S> {
  /** In the provider's order. */
  readonly states: readonly StateDescription[];
  /** Each state's links, then `anyState`'s. */
  readonly links: readonly LinkDescription[];
  /** The triggers that any link or reaction waits for, each once. */
  readonly triggers: readonly string[];
  /** Throws `UnknownStateError`, as do the other questions. */
  stateOf(state: StateRef<S>): StateDescription;
  /** Outermost first. */
  parentsOf(state: StateRef<S>): StateDescription[];
  /** The links that lead out of a state, whatever their guards say: its own, its parents', then `anyState`'s. */
  linksFrom(state: StateRef<S>): LinkDescription[];
  /** The links whose declared target is this state. */
  linksTo(state: StateRef<S>): LinkDescription[];
  /** The triggers that a state takes, whatever the guards say: its own, its parents', then `anyState`'s. */
  triggersOf(state: StateRef<S>): string[];
}
