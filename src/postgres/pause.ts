const LONGEST_PAUSE = 250;

/** Waits longer after each failed try, but not past `deadline`, and at random so that rivals fall out of step. */
export function pause(failedTries: number, deadline: number): Promise<void> {
  const longest = Math.min(10 * 2 ** failedTries, LONGEST_PAUSE);
  const milliseconds = Math.min(longest * (0.5 + Math.random() / 2), deadline - performance.now());
  return new Promise((resolve) => setTimeout(resolve, Math.max(milliseconds, 0)));
}
