import { isWithin, type Keys, KeysSet, overlap } from '../../values/paths.js';
import type { Write } from './mask.js';

/** What was typed into validated places while the machine was at work with them. Only the view and snapshots see it. */
export class LateAnswers {
  writes: readonly Write[] = [];

  /** Holds back the writes that touch a place `inUse`, and returns the others. */
  sort(given: readonly Write[], inUse: readonly Keys[]): readonly Write[] {
    if (!inUse.length && !this.writes.length) return given;
    const used = new KeysSet(inUse);
    return given.filter((write) => {
      const [keys] = write;
      const earlier = this.writes.filter(([held]) => !isWithin(held, keys));
      // One that an earlier write would undo must wait for it.
      const isLate = used.overlaps(keys) || earlier.some(([held]) => overlap(held, keys));
      this.writes = isLate ? [...earlier, write] : earlier;
      return !isLate;
    });
  }

  hold(writes: readonly Write[]): void {
    this.writes = [...this.writes, ...writes];
  }

  /** Returns all that was held back, and forgets it. */
  release(): readonly Write[] {
    const { writes } = this;
    this.writes = [];
    return writes;
  }
}
