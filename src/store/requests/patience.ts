const LONGEST_PAUSE = 250;

/** A time for which something is tried again. */
export class Patience {
  private tries = 0;
  private lookedAt = Date.now();

  constructor(private left: number) {}

  /**
   * Waits longer after each failed try, and at random so that rivals fall out of step. Resolves to false, at once, if
   * the time is up.
   */
  async pause(): Promise<boolean> {
    // Time is summed up piece by piece, so that a clock that is set back or stands still cannot prolong it.
    this.left -= Math.max(Date.now() - this.lookedAt, 0);
    if (this.left <= 0) return false;
    const longest = Math.min(10 * 2 ** this.tries++, LONGEST_PAUSE);
    const milliseconds = Math.min(longest * (0.5 + Math.random() / 2), this.left);
    this.left -= milliseconds;
    this.lookedAt = Date.now() + milliseconds;
    await new Promise((resolve) => setTimeout(resolve, milliseconds));
    return true;
  }
}
