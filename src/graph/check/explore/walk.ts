import type { Combination } from './combinations.js';
import type { Passage, Position } from './positions.js';
import type { Survey } from './survey.js';

/** One way through a surveyed graph, from its start. It reads no guard. */
export class Walk<S> {
  readonly passages: Passage<S>[] = [];
  /** The switches that guards read on the way. */
  readonly keysRead = new Set<string>();

  constructor(
    private readonly survey: Survey<S>,
    public combination: Combination,
  ) {
    this.noteReads();
  }

  get position(): Position<S> {
    return this.passages.at(-1)?.to ?? this.survey.start;
  }

  get positions(): Position<S>[] {
    return [this.survey.start, ...this.passages.map(({ to }) => to)];
  }

  /** The names of the states on the way. */
  get path(): string[] {
    return this.positions.map(({ state }) => state.name);
  }

  /** Goes the shortest way to such a position, unless it is at one. False, and no move, if there is no way. */
  goTo(isGoal: (position: Position<S>) => boolean): boolean {
    return isGoal(this.position) || this.goThrough(({ to }) => isGoal(to));
  }

  /** Goes the shortest way to such a passage, and through it. False, and no move, if there is no way. */
  goThrough(isGoal: (passage: Passage<S>) => boolean): boolean {
    const cameBy = new Map<Position<S>, Passage<S> | undefined>([[this.position, undefined]]);
    for (const position of cameBy.keys()) {
      for (const passage of position.passages.values()) {
        if (!this.survey.sets.has(passage.cases, this.combination)) continue;
        if (isGoal(passage)) {
          const way = [passage];
          for (let before = cameBy.get(position); before; before = cameBy.get(before.from)) way.push(before);
          for (const each of way.reverse()) this.take(each);
          return true;
        }
        if (!cameBy.has(passage.to)) cameBy.set(passage.to, passage);
      }
    }
    return false;
  }

  /** Goes on from here as another combination, which must have the same switches. */
  becomes(combination: Combination): void {
    this.combination = combination;
    this.noteReads();
  }

  private take(passage: Passage<S>): void {
    this.passages.push(passage);
    this.noteReads();
  }

  private noteReads(): void {
    for (const [key, cases] of this.position.reads) {
      if (this.survey.sets.has(cases, this.combination)) this.keysRead.add(key);
    }
  }
}
