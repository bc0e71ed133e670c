import { wrongArgument } from '../../states/arguments.js';
import { throwUncaught } from '../../states/errors.js';
import { isObject } from '../../values/kinds.js';
import type { MachineObserver } from '../definition/configuration.js';
import { type Call, notification } from './calls.js';

/** One `observe` call. A move that has begun keeps its list of them, so a removed one is marked too. */
export interface Observation<S> {
  readonly name: string;
  readonly observer: MachineObserver<S>;
  removed: boolean;
}

/** Throws unless it can be an observer. */
export function checkObserver(observer: unknown): void {
  if (!isObject(observer)) throw wrongArgument('An observer', 'an object such as { onEnter(change) {} }', observer);
}

/** Checks an observer, and wraps it. */
export function observation<S>(observer: MachineObserver<S>): Observation<S> {
  checkObserver(observer);
  return { name: 'an observer', observer, removed: false };
}

/** An observer's hooks that are given a change. */
export type MoveHook = Exclude<keyof MachineObserver<unknown>, 'onError'>;

/** The call of `hook` for each observer that has it. */
export function observerCalls<S>(observations: readonly Observation<S>[], hook: MoveHook, part: number): Call<S>[] {
  return observations
    .filter(({ observer }) => observer[hook])
    .map((each) =>
      notification(hook, each, ({ observer, removed }, change) => removed || observer[hook]?.(change), part),
    );
}

/** Gives `error` to each observer that has an `onError`, and says whether there was one. */
export function tellOfError<S>(observations: readonly Observation<S>[], error: unknown): boolean {
  const listening = observations.filter(({ observer }) => observer.onError);
  for (const { observer, removed } of listening) {
    try {
      if (!removed) observer.onError!(error);
    } catch (thrown) {
      throwUncaught(thrown);
    }
  }
  return listening.length > 0;
}
