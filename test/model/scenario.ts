/** A graph and what is done to it, as plain data, so that a failing case prints and shrinks. */
export interface Scenario {
  graph: GraphSpec;
  commands: Command[];
}

export const FLAGS = ['a', 'b', 'c'] as const;
export const TRIGGERS = ['x', 'y', 'z'] as const;
export type Flag = (typeof FLAGS)[number];
export type TriggerName = (typeof TRIGGERS)[number];

/** `deadline` is what `at` links read. */
export type Switches = Record<Flag, boolean> & { deadline: Date };

export type Effect =
  | { do: 'flip'; flag: Flag }
  | { do: 'transitionTo'; to: string }
  | { do: 'fire' | 'fireFirst'; trigger: TriggerName; payload: number };

/** What a hook or an action does, beside logging that it was called. */
export interface Script {
  effects: Effect[];
  throwsIf?: Flag;
}

export interface GuardSpec {
  flag: Flag;
  is: boolean;
  /** Throws where it would be false. */
  throws?: boolean;
}

export type Taker =
  | { by: 'plain' }
  | { by: 'trigger'; trigger: TriggerName; onlyPayload?: number }
  | { by: 'all'; triggers: TriggerName[] }
  | { by: 'error'; rethrow: boolean; onlyFrom?: string }
  | { by: 'auto' }
  /** With `longerIf`, the delay is a function of the switches. */
  | { by: 'after'; delay: number; longerIf?: Flag }
  | { by: 'at'; offset: number };

export interface Notifying {
  reach: 'changed' | 'shared-parent' | 'all' | 'none';
  leave: 'child-first' | 'parent-first';
  enter: 'parent-first' | 'child-first';
}

export interface LinkSpec {
  kind: 'link';
  id: string;
  /** The state that declares it; none for a link of `anyState`. */
  owner?: string;
  /** For a link of `anyState`, the states that it is narrowed to. */
  from?: string[];
  to: string;
  taker: Taker;
  guards: GuardSpec[];
  action?: Script;
  atMostEvery?: number;
  oneWay?: boolean;
  notifying?: Notifying;
}

export interface ReactionSpec {
  kind: 'reaction';
  id: string;
  trigger: TriggerName;
  onlyPayload?: number;
  /** With none, the trigger is ignored. */
  action?: Script;
}

export type Rule = LinkSpec | ReactionSpec;

export interface RunSpec {
  script: Script;
  returns?: { state: string } | { trigger: TriggerName };
}

export type StateHook = 'onEnter' | 'onLeave' | 'onActivate' | 'onDeactivate' | 'onTick';
export type ObserverHook = 'onLeave' | 'onTransition' | 'onEnter' | 'onReset' | 'onFinal';

export interface StateSpec {
  name: string;
  parent?: string;
  startIn?: { child: string; resume: boolean };
  final?: boolean;
  run?: RunSpec;
  /** Counts its entries in a field, which it saves and loads. */
  counts?: boolean;
  rules: Rule[];
  hooks: Partial<Record<StateHook, Script>>;
}

export interface GraphSpec {
  states: StateSpec[];
  anyState: LinkSpec[];
  observer: Partial<Record<ObserverHook, Script>>;
  onUnhandled?: Script;
  historyLimit?: number;
  subscribed: boolean;
  /** Another machine came first over the provider, so this one may make its states lazily. */
  later: boolean;
}

/** What the machine itself is told. */
export type MachineCommand =
  | { do: 'start' | 'resetTo' | 'transitionTo' | 'tryTransitionTo'; to: string }
  | { do: 'back' | 'forward' | 'activate' | 'deactivate' | 'dispose' }
  | { do: 'fire'; trigger: TriggerName; payload: number }
  | { do: 'tick'; payload: number }
  | { do: 'setSwitches'; flag: Flag; value: boolean }
  | { do: 'setDeadline'; within: number };

export type Command =
  | MachineCommand
  /** Changes a switch behind the machine's back. */
  | { do: 'write'; flag: Flag }
  | { do: 'wait'; milliseconds: number }
  /** `rewind` restores into the same machine what `save` took. */
  | { do: 'save' | 'rewind' }
  /** Drops the machine, and restores its snapshot into a fresh one. */
  | { do: 'reload'; asText: boolean };

/** What can be seen of one command. */
export interface Step {
  /** The calls of user code, in order. */
  log: string[];
  outcome: string;
  /** What the queries answer afterwards. */
  answers: Record<string, unknown>;
}
