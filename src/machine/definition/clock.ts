/** A machine's source of time. */
export interface Clock {
  /** Milliseconds since 1970, as `Date.now()` gives them. */
  now(): number;
  /** Returns the function that cancels the call. A call that comes early is harmless: the machine waits on. */
  schedule(callback: () => void, milliseconds: number): () => void;
}

/** `setTimeout` stands still while the computer sleeps, so during a long wait the time is read again this often. */
const LONGEST_UNCHECKED_WAIT = 10_000;

/** `Date.now()` and `setTimeout`. */
export const systemClock: Clock = {
  now: () => Date.now(),
  schedule(callback, milliseconds) {
    const timer = setTimeout(callback, Math.min(milliseconds, LONGEST_UNCHECKED_WAIT));
    return () => clearTimeout(timer);
  },
};
