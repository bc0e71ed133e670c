import type { StateChange } from '../../states/context.js';
import type { GraphLink, GraphState } from '../definition/graph-reader.js';

/** A move, as an extension sees it. */
export interface MoveRecord<S> {
  readonly from: GraphState<S> | undefined;
  readonly to: GraphState<S>;
  readonly edge: GraphLink<S> | undefined;
  /** Whether it cuts an `onRun` short. */
  readonly cuts: boolean;
}

/** Extension point: following a machine from inside its commands. */
export interface RunExtension<S> {
  /** The state has just changed, and no hook has heard of it yet. */
  onMove(move: MoveRecord<S>, change: StateChange<S>): void;
  /** The machine has turned busy, awaits an `onRun`, or has come to rest. */
  onPublish(): void;
  /** Where to go back to from a transient state that failed, or whose work a restore found interrupted. */
  retreat(interruption: unknown): GraphState<S> | undefined;
  /** Takes an error that has no caller. */
  report(error: unknown): void;
}

/** Extension point: keeping a machine somewhere. */
export interface StoreHook {
  /**
   * What a snapshot holds may have changed, and no move is half made. A refused command, `dispose`, and a `restore`
   * that takes no link are no change. In a parallel state it also comes while other regions are still at work. Must
   * not throw.
   */
  onChange(): void;
  /**
   * Awaited before each `onRun` of an async machine. A rejection fails that `onRun`, unstarted. In a parallel state it
   * may be called again before it has settled.
   */
  beforeRun(): Promise<void>;
}

/** One link of a move, or a move with no link. */
export interface TracedMove<S> {
  readonly from: GraphState<S> | undefined;
  readonly to: GraphState<S>;
  readonly link: GraphLink<S> | undefined;
}

/** Extension point: hearing what becomes of one command and all that follows from it. It must not throw. */
export interface CommandListener<S> {
  /** The state has just changed, in one region or several. */
  onMove(moves: readonly TracedMove<S>[], change: StateChange<S>): void;
  /** Something that the command's caller will be told of, or that will be reported. */
  onError(error: unknown): void;
  onEnd(accepted: boolean): void;
}
