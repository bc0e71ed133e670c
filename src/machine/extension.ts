import type { StateChange } from '../states/context.js';
import type { GraphLink, GraphState } from './graph-reader.js';
import type { StoredSnapshot } from './snapshot/format.js';

/** A move, as a host sees it. */
export interface MoveRecord<S> {
  readonly from: GraphState<S> | undefined;
  readonly to: GraphState<S>;
  readonly edge: GraphLink<S> | undefined;
  /** Whether it cuts an `onRun` short. */
  readonly cuts: boolean;
}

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

/** What the engine asks of the wizard that it runs inside. */
export interface Extension<S> {
  /** What the current state's guards may see. */
  guardSwitches(): S;
  /** The state has just changed, and no hook has heard of it yet. */
  onMove(move: MoveRecord<S>, change: StateChange<S>): void;
  /** The machine has turned busy, awaits an `onRun`, or has come to rest. */
  onPublish(): void;
  /** Whether the wizard is complete, so that no timer, `auto` link or kept context may move it. */
  isOver(): boolean;
  /** Where to go back to from a transient state that failed, or whose work a restore found interrupted. */
  retreat(interruption: unknown): GraphState<S> | undefined;
  /** Takes an error that has no caller. */
  report(error: unknown): void;
  /** The answers that the wizard was constructed with. */
  initialSwitches(): S;
  /** What a snapshot holds in place of the switches. With `omitted` it is for a store, and so holds no file either. */
  save(omitted: readonly string[] | undefined): SavedSwitches;
  /** Checks the snapshot, which is the host's to keep, and returns the function that applies it. */
  load(snapshot: StoredSnapshot, stateNamed: (name: string) => GraphState<S>): () => void;
}
