import { isObject } from '../values/kinds.js';
import { wrongArgument } from './arguments.js';

declare const payloadType: unique symbol;

/** A registered symbol, so that both builds of the package know a trigger. */
const TRIGGER = Symbol.for('stateyard.trigger');

/** An event that links and reactions wait for. The object, not its name, is its identity. */
export interface Trigger<TPayload = void> {
  readonly name: string;
  /** Exists only for the type checker. */
  readonly [payloadType]: (payload: TPayload) => TPayload;
}

/** A trigger with any payload. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a trigger is invariant in its payload, so only `any` admits all
export type AnyTrigger = Trigger<any>;

/** Makes a trigger: `const Assign = trigger<{ to: string }>('assign')`. */
export function trigger<TPayload = void>(name: string): Trigger<TPayload> {
  if (typeof name !== 'string' || !name) throw wrongArgument("A trigger's name", 'a text', name);
  return Object.freeze({ name, [TRIGGER]: true }) as unknown as Trigger<TPayload>;
}

/** Whether `trigger()` made it, in either build. */
export function isTrigger(value: unknown): value is AnyTrigger {
  return isObject(value) && TRIGGER in value;
}

/** Throws unless `value` is a trigger. `what` names it in the error. */
export function checkTrigger(what: string, value: unknown): void {
  if (isTrigger(value)) return;
  throw wrongArgument(what, 'a trigger, from trigger(name) or machine.triggerFor(name)', value);
}
