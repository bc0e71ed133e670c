import type { Context } from './context.js';
import type { Engine } from './engine.js';
import type { Node } from './node.js';
import type { Observation } from './observers.js';
import type { Run } from './run.js';

interface Subject {
  readonly name: string;
}

/** One call, of user code or of the engine's own. A command is carried out as lists of these, which both drivers walk. */
export interface Step<S> {
  /** With the subject's name, says whose code it was when that returned a promise. */
  readonly hook: string;
  readonly subject: Subject;
  /** Whether throwing ends the list and refuses the command. If not, it is a notification. */
  readonly refuses: boolean;
  readonly call: (subject: never, context: Context<S>, run: Run<S>) => unknown;
}

type Call<S, T> = (subject: T, context: Context<S>, run: Run<S>) => unknown;

export function notification<S, T extends Subject>(hook: string, subject: T, call: Call<S, T>): Step<S> {
  return { hook, subject, refuses: false, call };
}

export function action<S, T extends Subject>(hook: string, subject: T, call: Call<S, T>): Step<S> {
  return { hook, subject, refuses: true, call };
}

/** The two commonest calls are made by name, which lets the optimiser see through them to the state's hook. */
export function callStep<S>({ call, subject }: Step<S>, context: Context<S>, run: Run<S>): unknown {
  if (call === callOnLeave) return callOnLeave(subject as Node<S>, context);
  if (call === callOnEnter) return callOnEnter(subject as Node<S>, context);
  return call(subject as never, context, run);
}

export function addObservers<S>(
  steps: Step<S>[],
  observations: readonly Observation<S>[],
  hook: 'onLeave' | 'onTransition' | 'onEnter' | 'onReset' | 'onFinal',
): void {
  for (const each of observations) {
    if (!each.observer[hook]) continue;
    steps.push(notification(hook, each, ({ observer, removed }, change) => removed || observer[hook]?.(change)));
  }
}

export function leave<S>(node: Node<S>): Step<S> {
  return notification('onLeave', node, callOnLeave);
}

export function enter<S>(node: Node<S>): Step<S> {
  return notification('onEnter', node, callOnEnter);
}

export function activation<S>(node: Node<S>): Step<S> {
  return notification('onActivate', node, callOnActivate);
}

export function deactivation<S>(node: Node<S>): Step<S> {
  return notification('onDeactivate', node, callOnDeactivate);
}

/** Only these states are listed as active, so that the others cost a move nothing. */
export function caresForActivation<S>({ state }: Node<S>): boolean {
  return state.onActivate !== undefined || state.onDeactivate !== undefined;
}

/** Deactivates the active states, child first; with `kept`, only those that `kept` is not in. */
export function deactivations<S>(engine: Engine<S>, kept?: Node<S>): Step<S>[] {
  return engine.active
    .filter((node) => !kept?.isIn(node))
    .sort((a, b) => b.situation.path.length - a.situation.path.length)
    .map(deactivation);
}

/** Activates `node` and its parents, parent first. */
export function activations<S>(node: Node<S>): Step<S>[] {
  return node.situation.path.filter(caresForActivation).map(activation);
}

function callOnLeave<S>({ state }: Node<S>, change: Context<S>): unknown {
  return state.onLeave?.(change);
}

function callOnEnter<S>({ state }: Node<S>, change: Context<S>): unknown {
  return state.onEnter?.(change);
}

function callOnActivate<S>(node: Node<S>, context: Context<S>, { engine }: Run<S>): unknown {
  if (engine.active.includes(node)) return undefined;
  engine.active = [...engine.active, node];
  return node.state.onActivate?.(context);
}

function callOnDeactivate<S>(node: Node<S>, context: Context<S>, { engine }: Run<S>): unknown {
  if (!engine.active.includes(node)) return undefined;
  engine.active = engine.active.filter((other) => other !== node);
  return node.state.onDeactivate?.(context);
}
