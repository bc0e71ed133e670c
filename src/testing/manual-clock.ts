import type { Clock } from '../machine/index.js';
import { DURATION, isDuration, wrongArgument } from '../states/arguments.js';

interface Timer {
  readonly due: number;
  readonly callback: () => void;
}

/** A clock that a test turns by hand. Give it to a machine as its configuration's `clock`. */
export class ManualClock implements Clock {
  #time: number;
  readonly #timers = new Set<Timer>();

  /** Starts at `start`: by default 0, the beginning of 1970. */
  constructor(start: Date | number = 0) {
    this.#time = +start;
    if (!Number.isFinite(this.#time)) throw wrongArgument("A clock's start", 'a valid Date or a timestamp', start);
  }

  /** Vue leaves an object with a tag of its own unwrapped. Its proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return 'ManualClock';
  }

  /** How many timers are waiting. */
  get pending(): number {
    return this.#timers.size;
  }

  now(): number {
    return this.#time;
  }

  schedule(callback: () => void, milliseconds: number): () => void {
    const timer = { due: this.#time + milliseconds, callback };
    this.#timers.add(timer);
    return () => void this.#timers.delete(timer);
  }

  /** Moves time on, and calls each timer at its own moment, those that are set on the way too. */
  advance(milliseconds: number): void {
    const end = this.#endAfter(milliseconds);
    while (this.#ringNext(end));
  }

  /** Like `advance`, for an async machine: before and after each timer it lets the promises settle that can. */
  async advanceAsync(milliseconds: number): Promise<void> {
    const end = this.#endAfter(milliseconds);
    do await new Promise((resolve) => setTimeout(resolve));
    while (this.#ringNext(end));
  }

  #endAfter(milliseconds: number): number {
    if (!isDuration(milliseconds)) throw wrongArgument('The time to advance by', DURATION, milliseconds);
    return this.#time + milliseconds;
  }

  /** Calls the first timer that is due by `end`. With none, goes to `end` and returns false. */
  #ringNext(end: number): boolean {
    let next: Timer | undefined;
    for (const timer of this.#timers) if (timer.due <= end && timer.due < (next?.due ?? Infinity)) next = timer;
    this.#time = Math.max(this.#time, next?.due ?? end);
    if (!next) return false;
    this.#timers.delete(next);
    next.callback();
    return true;
  }
}
