import { NONE } from '../../states/declaration.js';
import type { Facts } from '../choosing/facts.js';
import type { Move } from '../choosing/topology.js';
import type { StateNode } from '../definition/nodes.js';
import type { Position } from '../definition/position.js';
import type { Context } from './context.js';
import type { Cursor } from './cursor.js';

/** A machine, as far as moving it goes. */
export interface Mover<S> extends Facts<S> {
  readonly cursor: Cursor<S>;
}

/** Whoever makes the calls of a move: what they act on, and whom they tell. */
export interface Caller<S> {
  readonly engine: Mover<S>;
  /** Nothing can refuse the move any more, and it leaves a transient state. */
  onDepart(move: Move<S>): void;
  /** The position has changed, and no hook has heard of it yet. */
  onCommit(move: Move<S>, change: Context<S>): void;
}

interface Subject {
  readonly name: string;
}

type Callee<S, T> = (subject: T, context: Context<S>, caller: Caller<S>) => unknown;

/** One call, of user code or of the engine's own. A command is carried out as lists of these, which both drivers walk. */
export interface Call<S> {
  /** With the subject's name, says whose code it was when that returned a promise. */
  readonly hook: string;
  readonly subject: Subject;
  /** Whether throwing ends the list and refuses the command. If not, it is a notification. */
  readonly refuses: boolean;
  readonly callee: Callee<S, never>;
  /** The place, among its move's transitions, of the one that it is for. */
  readonly part: number;
}

/** A call whose failure is noted, while the rest go on. */
export function notification<S, T extends Subject>(hook: string, subject: T, callee: Callee<S, T>, part = 0): Call<S> {
  return { hook, subject, refuses: false, callee, part };
}

/** A call whose failure refuses the command. */
export function action<S, T extends Subject>(hook: string, subject: T, callee: Callee<S, T>, part = 0): Call<S> {
  return { hook, subject, refuses: true, callee, part };
}

/** The two commonest calls are made by name, which lets the optimiser see through them to the state's hook. */
export function make<S>({ callee, subject }: Call<S>, context: Context<S>, caller: Caller<S>): unknown {
  if (callee === callOnLeave) return callOnLeave(subject as StateNode<S>, context);
  if (callee === callOnEnter) return callOnEnter(subject as StateNode<S>, context);
  return callee(subject as never, context, caller);
}

/** The call of a state's `onLeave`. */
export function leave<S>(node: StateNode<S>, part: number): Call<S> {
  return notification('onLeave', node, callOnLeave, part);
}

/** The call of a state's `onEnter`. */
export function enter<S>(node: StateNode<S>, part: number): Call<S> {
  return notification('onEnter', node, callOnEnter, part);
}

/** The call that activates a state, unless it is active. */
export function activation<S>(node: StateNode<S>, part?: number): Call<S> {
  return notification('onActivate', node, callOnActivate, part);
}

/** The call that deactivates a state, if it is active. */
export function deactivation<S>(node: StateNode<S>, part?: number): Call<S> {
  return notification('onDeactivate', node, callOnDeactivate, part);
}

/** Only these states are listed as active, so that the others cost a move nothing. */
export function caresForActivation<S>({ state }: StateNode<S>): boolean {
  return state.onActivate !== undefined || state.onDeactivate !== undefined;
}

/** Activates the states of `position`, in the order of entering. */
export function activations<S>(position: Position<S>): Call<S>[] {
  return position.states.filter(caresForActivation).map((node) => activation(node));
}

/** Deactivates the active states, in the order of leaving; with `kept`, only those that it does not have. */
export function deactivations<S>({ active, position }: Cursor<S>, kept?: Position<S>): Call<S>[] {
  // A state that was left through `stateField` is in the position no more, and goes by its depth.
  const rank = (node: StateNode<S>): number => Math.max(position?.indexOf(node) ?? 0, node.path.length - 1);
  return [...(active ?? NONE)]
    .filter((node) => !kept?.has(node))
    .sort((a, b) => rank(b) - rank(a))
    .map((node) => deactivation(node));
}

function callOnLeave<S>({ state }: StateNode<S>, change: Context<S>): unknown {
  return state.onLeave?.(change);
}

function callOnEnter<S>({ state }: StateNode<S>, change: Context<S>): unknown {
  return state.onEnter?.(change);
}

function callOnActivate<S>(node: StateNode<S>, context: Context<S>, { engine: { cursor } }: Caller<S>): unknown {
  if (cursor.active?.has(node)) return undefined;
  (cursor.active ??= new Set()).add(node);
  return node.state.onActivate?.(context);
}

function callOnDeactivate<S>(node: StateNode<S>, context: Context<S>, { engine: { cursor } }: Caller<S>): unknown {
  return cursor.active?.delete(node) && node.state.onDeactivate?.(context);
}
