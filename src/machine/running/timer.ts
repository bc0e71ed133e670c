import { deadlineOf } from '../choosing/deadlines.js';
import type { Facts } from '../choosing/facts.js';
import type { Position } from '../definition/position.js';

/** `setTimeout`, which a user's clock may call too, fires at once for a longer delay. */
const LONGEST_WAIT = 2 ** 31 - 1;

/** The one real timer of a machine. It only wakes the machine, which then looks at what is due in its present visit. */
export class Timer<S> {
  /** Whether `deactivate` has stopped it. */
  isStopped = false;
  /** Deadlines up to this time were tried, and their links were not taken: they need no waking. */
  triedUntil = -Infinity;
  private setFor: number | undefined;
  private cancel: (() => void) | undefined;

  constructor(
    private readonly facts: Facts<S>,
    private readonly wake: () => void,
  ) {}

  /** After a move, it runs, and no deadline has been tried. */
  renew(): void {
    this.isStopped = false;
    this.triedUntil = -Infinity;
  }

  nextDeadline(position: Position<S> | undefined): number | undefined {
    let next = Infinity;
    for (const link of position?.automatic ?? []) {
      const deadline = deadlineOf(this.facts, link, position!);
      if (deadline !== undefined && deadline > this.triedUntil) next = Math.min(next, deadline);
    }
    return next < Infinity ? next : undefined;
  }

  /** Sets it for `time`, or for never. */
  set(time?: number): void {
    if (time === this.setFor) return;
    this.cancel?.();
    this.cancel = undefined;
    this.setFor = time;
    if (time === undefined) return;
    const { clock } = this.facts;
    const ring = (): void => {
      this.setFor = this.cancel = undefined;
      if (clock.now() < time) this.set(time);
      else this.wake();
    };
    this.cancel = clock.schedule(ring, Math.min(Math.max(time - clock.now(), 0), LONGEST_WAIT));
  }
}
