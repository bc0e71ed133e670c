import type { Combination } from './combinations.js';
import type { Passage, Position, Reads } from './position.js';
import type { Survey } from './survey.js';

type Test<S> = (passage: Passage<S>) => boolean;

/** One way through a surveyed graph, from its start. It reads no guard. */
export class Walk<S> {
  readonly passages: Passage<S>[] = [];
  /** The switches that guards read on the way. */
  readonly keysRead = new Set<string>();
  /** Those that a wizard's steps ask for. */
  readonly keysAsked = new Set<string>();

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

  /** The passages that move the machine. */
  get moves(): Passage<S>[] {
    return this.passages.filter(({ kind }) => kind !== 'pass');
  }

  /** The names of the states on the way. */
  get path(): string[] {
    return [this.survey.start, ...this.moves.map(({ to }) => to)].map(({ state }) => state.name);
  }

  /** Goes the shortest way to such a position, unless it is at one. False, and no move, if there is no way. */
  goTo(isGoal: (position: Position<S>) => boolean): boolean {
    return isGoal(this.position) || this.goThrough(({ to }) => isGoal(to));
  }

  /** Goes the shortest way to such a passage, and through it. False, and no move, if there is no way. */
  goThrough(isGoal: (passage: Passage<S>) => boolean): boolean {
    const way = this.wayThrough(this.position, isGoal, () => true);
    for (const passage of way) this.take(passage);
    return way.length > 0;
  }

  /** Goes on from here as another combination, which must have the same switches. */
  becomes(combination: Combination): void {
    this.combination = combination;
    this.noteReads();
  }

  /** Empty if there is no way. */
  private wayThrough(start: Position<S>, isGoal: Test<S>, mayTake: Test<S>): Passage<S>[] {
    const cameBy = new Map<Position<S>, Passage<S> | undefined>([[start, undefined]]);
    for (const position of cameBy.keys()) {
      for (const passage of position.passages) {
        if (!this.survey.sets.has(passage.cases, this.combination)) continue;
        if (isGoal(passage)) {
          const way = [passage];
          for (let before = cameBy.get(position); before; before = cameBy.get(before.from)) way.push(before);
          return way.reverse();
        }
        if (!cameBy.has(passage.to) && mayTake(passage)) cameBy.set(passage.to, passage);
      }
    }
    return [];
  }

  private take(passage: Passage<S>, endsOthers = true): void {
    this.passages.push(passage);
    this.noteReads();
    if (passage.kind === 'join' && endsOthers) this.endOtherRegions(passage);
  }

  /** One region has ended, so the others are taken from their starts to their ends, one after another. */
  private endOtherRegions({ from, to: joined }: Passage<S>): void {
    const fork = this.positions.filter(({ state, at }) => state === joined.state && at.entry).at(-1)!;
    for (const region of joined.state.regions.filter((each) => !from.state.isIn(each))) {
      const isJoin: Test<S> = ({ kind, to }) => kind === 'join' && to === joined;
      const way = this.wayThrough(fork, isJoin, ({ to }) => to.state.isIn(region));
      for (const passage of way) this.take(passage, !isJoin(passage));
    }
  }

  private noteReads(): void {
    const note = (reads: Reads, keys: Set<string>): void => {
      for (const [key, cases] of reads) if (this.survey.sets.has(cases, this.combination)) keys.add(key);
    };
    note(this.position.reads, this.keysRead);
    note(this.position.asks, this.keysAsked);
  }
}
