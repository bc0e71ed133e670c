import type { AbortableContext } from '../machine/pilot.js';
import type { Awaitable } from '../states/state.js';

/** One navigation or validation, which can be ended without waiting for user code. */
export class Attempt<A> {
  /** Set when the machine did something else than this navigation asked for. */
  detour: 'redirected' | 'failed' | undefined;
  /** The context of the `onValidate` in hand. */
  context: AbortableContext<A> | undefined;
  private ending: { readonly error: unknown } | undefined;
  private stopWaiting: ((error: unknown) => void) | undefined;

  /** Throws if the attempt was aborted. */
  check(): void {
    if (this.ending) throw this.ending.error;
  }

  /** Gives what `work` gives, or rejects as soon as the attempt is aborted. */
  wait<T>(work: () => Awaitable<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.check();
      this.stopWaiting = reject;
      Promise.resolve(work()).then(resolve, reject);
    });
  }

  abort(error: unknown, reason: unknown = error): void {
    this.ending ??= { error };
    this.stopWaiting?.(error);
    this.context?.abort(reason);
  }
}
