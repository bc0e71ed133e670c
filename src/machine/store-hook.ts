import type { Snapshot } from './snapshot/format.js';

/** Something that keeps a machine or a wizard in a store. */
export interface StoreHook {
  /**
   * What a snapshot holds may have changed, and no move is half made. A refused command, `dispose`, and a `restore`
   * that takes no link are no change. Must not throw.
   */
  onChange(): void;
  /** Awaited before each `onRun` of an async machine or a wizard. A rejection fails that `onRun`, unstarted. */
  beforeRun(): Promise<void>;
}

/** What a store needs of a machine or a wizard beyond its public API. */
export interface Storable {
  /** Returns the function that removes the hook. */
  addHook(hook: StoreHook): () => void;
  /**
   * A snapshot that holds neither the `omitted` fields, raw or transformed, nor any field with a `File` or `Blob` in
   * it. A wizard asks for them again, and `restore` leaves them as they are. Undefined before the start.
   */
  snapshotWithout(omitted: readonly string[]): Snapshot | undefined;
  /** When a timed link next needs the machine woken, by the machine's clock. */
  nextDeadline(): number | undefined;
  /** Whether an `onRun` is due, waits for a hook, or is awaited. */
  isWorking(): boolean;
  /** Hands an error that has no caller to the observers' `onError`, or else throws it uncaught. */
  report(error: unknown): void;
}
