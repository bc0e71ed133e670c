import { type CommandListener, trace } from '../../machine/index.js';
import { isThenable } from '../../values/kinds.js';
import { attempt } from './text.js';
import type { Watched } from './watched.js';

/** Hears what becomes of one call of a wizard's handler. */
export interface CallListener {
  /** The call has given its result, or its promise. */
  onReturn(): void;
  onResult(result: unknown): void;
  onError(error: unknown): void;
}

/** Hears of a machine's commands, and of a wizard's calls. */
export interface Tap<S> {
  onCommand(name: string | undefined, argument: unknown): CommandListener<S>;
  onCall(name: string, argument: unknown): CallListener;
}

/** A machine has room for one tracer, which all its inspectors share. */
const shared = new WeakMap<object, { readonly taps: Set<unknown>; readonly stop: () => void }>();

/** Tells `tap` of all that `watched` does, and returns the function that stops it. Nothing that it throws gets out. */
export function addTap<S>(watched: Watched<S>, tap: Tap<S>): () => void {
  const key = watched.subject;
  if (!shared.has(key)) {
    const taps = new Set<Tap<S>>();
    const stops = [traceCommands(watched, taps), traceCalls(watched, taps)];
    shared.set(key, { taps, stop: () => stops.forEach((stop) => stop()) });
  }
  const { taps, stop } = shared.get(key)!;
  taps.add(tap);
  return () => {
    if (!taps.delete(tap) || taps.size) return;
    shared.delete(key);
    stop();
  };
}

function tell<T, R>(listeners: Iterable<T>, message: (listener: T) => R): R[] {
  return [...listeners].flatMap((listener) =>
    attempt(
      () => [message(listener)],
      () => [],
    ),
  );
}

function traceCommands<S>({ machine }: Watched<S>, taps: ReadonlySet<Tap<S>>): () => void {
  return trace(machine, (name, argument) => {
    const listeners = tell(taps, (tap) => tap.onCommand(name, argument));
    return {
      onMove: (moves, change) => tell(listeners, (each) => each.onMove(moves, change)),
      onError: (error) => tell(listeners, (each) => each.onError(error)),
      onEnd: (accepted) => tell(listeners, (each) => each.onEnd(accepted)),
    };
  });
}

function traceCalls<S>({ assembly }: Watched<S>, taps: ReadonlySet<Tap<S>>): () => void {
  if (!assembly) return () => {};
  const { tracer } = assembly;
  assembly.tracer = (handler, args, name) => {
    const listeners = tell(taps, (tap) => tap.onCall(name, args[0]));
    const succeed = (result: unknown): unknown => {
      tell(listeners, (each) => each.onResult(result));
      return result;
    };
    const fail = (error: unknown): never => {
      tell(listeners, (each) => each.onError(error));
      throw error;
    };
    const result = attempt(() => tracer(handler, args, name), fail);
    tell(listeners, (each) => each.onReturn());
    // The caller gets the derived promise, so a rejection that nobody handles stays unhandled.
    return isThenable(result) ? result.then(succeed, fail) : succeed(result);
  };
  return () => void (assembly.tracer = tracer);
}
