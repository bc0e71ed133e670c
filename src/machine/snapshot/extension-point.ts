import type { GraphState } from '../definition/graph-reader.js';
import type { Engine } from '../running/engine.js';
import type { StoredSnapshot } from './format.js';

/** The switches as a snapshot holds them. */
export interface SavedSwitches {
  readonly switches: unknown;
  /** What was kept out of `switches`. */
  readonly omitted: readonly string[];
  /** The oldest format whose readers understand this. */
  readonly format: 1 | 2;
  /** The extension's own member of the snapshot. */
  readonly section?: unknown;
}

/** Extension point: keeping the switches, and a section of one's own, in snapshots. */
export interface SnapshotExtension<S> {
  /** What a snapshot holds in place of the switches. With `omitted` it is for a store, and so holds no file either. */
  save(omitted: readonly string[] | undefined): SavedSwitches;
  /** Checks the snapshot, which is the extension's to keep, and returns the function that applies it. */
  load(snapshot: StoredSnapshot, stateNamed: (name: string) => GraphState<S>): () => void;
}

/** An extension has every point, though the engine, which lies below this folder, knows only some. */
export function snapshotExtensionOf<S>(engine: Engine<S>): SnapshotExtension<S> | undefined {
  return engine.extension as SnapshotExtension<S> | undefined;
}
