import type { StateRef } from '../../states/state.js';

/** One state, as it was declared. States and triggers are given by name. */
export interface StateDescription {
  readonly name: string;
  readonly parent: string | undefined;
  /** In the provider's order. */
  readonly children: readonly string[];
  /** A parallel state's regions, in declaration order. Empty for any other state. */
  readonly regions: readonly string[];
  /** The child of `startIn`. */
  readonly startsIn: string | undefined;
  /** Whether a later visit starts in the child that was left. */
  readonly resumes: boolean;
  /** Whether it has an `onRun`. */
  readonly transient: boolean;
  /** How `markFinal` marked this state or one of its parents. */
  readonly ending: 'final' | 'exit' | undefined;
  /** Whether the user may go back from it although it is final. */
  readonly reversible: boolean;
  /** The answers that a wizard's step asks for, as fields or paths. */
  readonly fields: readonly string[];
  /** Those of `fields` that it asks for only while a guard holds. */
  readonly revealed: readonly string[];
  /** A hub's tasks, or its one list. Empty for any other state. */
  readonly parts: readonly PartDescription[];
  /** The innermost part that it lies in, by that part's hub and first step. */
  readonly partOf: { readonly hub: string; readonly first: string } | undefined;
  /** Its own links, in declaration order. */
  readonly links: readonly LinkDescription[];
  /** Its own `reactTo`s and `ignoreTrigger`s, in declaration order. */
  readonly reactions: readonly ReactionDescription[];
}

/** One task of a hub, or its list, as it was declared. */
export interface PartDescription {
  readonly kind: 'task' | 'list';
  /** The step that opening it leads to: `startIn` is followed. */
  readonly first: string;
  /** Its steps, from `first` on. A hub among them lists its own. */
  readonly states: readonly string[];
  /** A task's own title, unless a function gives it. */
  readonly title: string | undefined;
  /** Whether it is a task with a `when`. */
  readonly conditional: boolean;
  readonly optional: boolean;
  /** The first steps of the tasks that it waits for. */
  readonly after: readonly string[];
  /** The path of a list, and the field that holds its open entry. */
  readonly list: string | undefined;
  readonly as: string | undefined;
  /** A list's limits, unless functions give them. */
  readonly min: number | undefined;
  readonly max: number | undefined;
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
  /** Each guard's description, unless a function gives it, and the state of a `whileIn`. */
  readonly guards: readonly { readonly description: string | undefined; readonly whileIn: string | undefined }[];
  /** Whether it takes only some payloads, or some errors. */
  readonly filtered: boolean;
  /** The milliseconds of `after`, unless a function gives them. */
  readonly delay: number | undefined;
  /** The milliseconds of `atMostEvery`. */
  readonly atMostEvery: number | undefined;
  readonly oneWay: boolean;
  /** Whether it leads to a side page. */
  readonly aside: boolean;
  /** Whether `skip` may take it. */
  readonly skippable: boolean;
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
