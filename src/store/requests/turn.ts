import type { Snapshot } from '../../machine/index.js';

/** One request's say in what is stored, for the library's own commands. Users see only `restored`. */
export interface Turn {
  /** Whether the store had the id. */
  readonly restored: boolean;
  /** Whether it was saved in mid-work by a process that is gone. The failure is stored, `discard` or not. */
  readonly interrupted: boolean;
  /** Whether an `onRun` was let start in this request. */
  readonly hasWorked: boolean;
  /** What the store would hold if the turn ended now. */
  readonly stored: Snapshot | undefined;
  /** Plain data that is stored beside the snapshot, in the same write. It stays until a later turn replaces it. */
  note: unknown;
  /**
   * Takes the lease now, so that what follows is not run again after a conflict, and other requests wait. If another
   * was first, it rejects, and the request begins again. A machine that was not restored must have been started.
   */
  hold(): Promise<void>;
  /** Puts the machine and the note, as they are now, out of `discard`'s reach. */
  keep(): void;
  /**
   * Stores nothing that the command has changed or will change since `keep`, or since the restore. What the restore
   * did, such as taking an overdue link, is stored. So is everything if an `onRun` has started since: else its outcome
   * would be lost.
   */
  discard(): void;
}

/** What a command is told. */
export interface Found {
  /** Whether the store had the id. If not, start the machine. */
  readonly restored: boolean;
}

/** A registered symbol, so that the tools of one build reach a store of the other. */
export const TURN_TAKER: unique symbol = Symbol.for('stateyard.turn-taker');

/** Whoever wants a request's turns. It travels in the options, through any store that hands `withMachine` on to ours. */
export interface TurnTaker {
  /** Set before any machine is made, if the `withMachine` is the library's. */
  isServed: boolean;
  /** That of the attempt in hand. */
  turn?: Turn;
}
