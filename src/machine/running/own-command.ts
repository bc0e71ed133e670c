/**
 * The promise of a command that a hook gave its own machine. `await` calls the `then` of a subclass of Promise, with
 * both callbacks, and that is how the machine sees a hook begin to wait for what can only come after it.
 */
export class OwnCommand<T> extends Promise<T> {
  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  onAwait: (() => void) | undefined;

  override then<A = T, B = never>(
    onFulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    if (onFulfilled && onRejected) this.onAwait?.();
    return super.then(onFulfilled, onRejected);
  }
}
