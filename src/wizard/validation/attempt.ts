import type { AbortableContext } from '../../machine/index.js';
import { abortError } from '../../states/errors.js';
import type { Awaitable } from '../../states/state.js';

/** One navigation or validation, which can be ended without waiting for user code. */
export class Attempt<A> {
  /** Set when the machine did something else than this navigation asked for. */
  detour: 'redirected' | 'failed' | undefined;
  /** Whether the steps that it comes to are not drawn until it ends, since it may go on past them. */
  isQuiet = false;
  /** The context of the `onValidate` in hand. */
  context: AbortableContext<A> | undefined;
  /** Whether it ended because the wizard left the step that it was validating. */
  overtaken = false;
  private ending: { readonly error: unknown } | undefined;
  private stopWaiting: ((error: unknown) => void) | undefined;

  /** Throws if the attempt was aborted. */
  check(): void {
    if (this.ending) throw this.ending.error;
  }

  /** Gives what `work` gives, or rejects as soon as the attempt is aborted. */
  async wait<T>(work: () => Awaitable<T>): Promise<T> {
    this.check();
    try {
      return await new Promise<T>((resolve, reject) => {
        this.stopWaiting = reject;
        Promise.resolve(work()).then(resolve, reject);
      });
    } finally {
      this.stopWaiting = undefined;
    }
  }

  /** The wizard has moved, so a validation that is awaited has become pointless. */
  overtake(): void {
    if (!this.stopWaiting || this.ending) return;
    this.overtaken = true;
    this.abort(abortError('The step was left while it was validated.'));
  }

  abort(error: unknown, reason: unknown = error): void {
    this.ending ??= { error };
    this.stopWaiting?.(error);
    this.context?.abort(reason);
  }
}
