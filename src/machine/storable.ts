import { throwUncaught } from '../states/errors.js';
import type { Snapshot } from './definition/snapshot-types.js';
import { engineOf, type Subject } from './engine-of.js';
import { tellOfError } from './moving/observers.js';
import type { StoreHook } from './running/extension-points.js';
import { snapshotExtensionOf } from './snapshot/extension-point.js';
import { saveSwitchesWithout } from './snapshot/omit.js';
import { takeSnapshot } from './snapshot/take.js';

/** What a store needs of a machine or a wizard beyond its public API. */
export interface Storable {
  /** Returns the function that removes the hook. */
  addHook(hook: StoreHook): () => void;
  /**
   * A snapshot that holds neither the `omitted` fields and paths, raw or transformed, nor any field with a `File` or
   * `Blob` in it. A wizard asks for them again, and `restore` leaves them as they are. Undefined before the start.
   */
  snapshotWithout(omitted: readonly string[]): Snapshot | undefined;
  /** When a timed link next needs the machine woken, by the machine's clock. */
  nextDeadline(): number | undefined;
  /** Whether an `onRun` is due, waits for a hook, or is awaited. */
  isWorking(): boolean;
  /** Hands an error that has no caller to the observers' `onError`, or else throws it uncaught. */
  report(error: unknown): void;
}

/** What a store needs of a machine or a wizard. */
export function storableOf<S>(subject: Subject<S>): Storable {
  const engine = engineOf(subject);
  return {
    addHook(hook) {
      engine.isWatched = true;
      engine.storeHooks = [...engine.storeHooks, hook];
      return () => void (engine.storeHooks = engine.storeHooks.filter((each) => each !== hook));
    },
    snapshotWithout: (omitted) =>
      engine.locate() &&
      takeSnapshot(engine, snapshotExtensionOf(engine)?.save(omitted) ?? saveSwitchesWithout(engine.switches, omitted)),
    nextDeadline: () => engine.nextDeadline(),
    isWorking: () => engine.workload.pending.length > 0,
    report(error) {
      if (!tellOfError(engine.observers, error)) throwUncaught(error);
    },
  };
}
