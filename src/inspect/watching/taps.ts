import { type CommandListener, type MachineQueries, trace } from '../../machine/index.js';
import { isThenable } from '../../values/kinds.js';
import type { Assembly } from '../../wizard/index.js';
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

/** A machine has room for one tracer, and so has a wizard. All their inspectors share it. */
const shared = new WeakMap<object, { readonly taps: Set<unknown>; readonly stop: () => void }>();

/** Tells `tap` of all that `watched` does, and returns the function that stops it. Nothing that it throws gets out. */
export function addTap<S>({ machine, assembly }: Watched<S>, tap: Tap<S>): () => void {
  const stops = [share(machine, tap, traceCommands), assembly && share(assembly, tap, traceCalls)];
  return () => stops.forEach((stop) => stop?.());
}

function share<T extends object, S>(
  traced: T,
  tap: Tap<S>,
  start: (traced: T, taps: ReadonlySet<Tap<S>>) => () => void,
): () => void {
  if (!shared.has(traced)) {
    const taps = new Set<Tap<S>>();
    shared.set(traced, { taps, stop: start(traced, taps) });
  }
  const { taps, stop } = shared.get(traced)!;
  taps.add(tap);
  return () => {
    if (!taps.delete(tap) || taps.size) return;
    shared.delete(traced);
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

function traceCommands<S>(machine: MachineQueries<S>, taps: ReadonlySet<Tap<S>>): () => void {
  return trace(machine, (name, argument) => {
    const listeners = tell(taps, (tap) => tap.onCommand(name, argument));
    return {
      onMove: (moves, change) => tell(listeners, (each) => each.onMove(moves, change)),
      onError: (error) => tell(listeners, (each) => each.onError(error)),
      onEnd: (accepted) => tell(listeners, (each) => each.onEnd(accepted)),
    };
  });
}

function traceCalls<S>(assembly: Assembly<S>, taps: ReadonlySet<Tap<S>>): () => void {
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
