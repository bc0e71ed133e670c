import type { StateChange } from '../states/context.js';
import type { GraphLink, GraphState } from './graph-reader.js';
import type { StoredSnapshot } from './snapshot/format.js';

/** A move, as a host sees it. */
export interface HostedMove<S> {
  readonly from: GraphState<S> | undefined;
  readonly to: GraphState<S>;
  readonly edge: GraphLink<S> | undefined;
  /** Whether it cuts an `onRun` short. */
  readonly cuts: boolean;
}

/** What the engine asks of the wizard that it runs inside. */
export interface Host<S> {
  /** What the current state's guards may see. */
  guardSwitches(): S;
  /** The state has just changed, and no hook has heard of it yet. */
  onMove(move: HostedMove<S>, change: StateChange<S>): void;
  /** The machine has turned busy, awaits an `onRun`, or has come to rest. */
  onPublish(): void;
  /** Whether the wizard is complete, so that no timer, `auto` link or kept context may move it. */
  isOver(): boolean;
  /** Where to go back to from a transient state that failed, or whose work a restore found interrupted. */
  retreat(interruption: unknown): GraphState<S> | undefined;
  /** Takes an error that has no caller. */
  report(error: unknown): void;
  /** The answers that the wizard was constructed with. */
  initialAnswers(): S;
  /** Every answer, which a snapshot holds in place of the switches. */
  allAnswers(): S;
  /** The snapshot's `wizard`, with nothing in it of the omitted fields. */
  save(omitted: readonly string[]): unknown;
  /** Checks the snapshot, which is the host's to keep, and returns the function that applies it. */
  load(snapshot: StoredSnapshot, stateNamed: (name: string) => GraphState<S>): () => void;
}
