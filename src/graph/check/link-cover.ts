import { type Claim, claimsOf } from '../describe/claims.js';
import { type Handler, isLink, type Model, type ModelLink, type ModelState } from '../describe/model.js';
import { type Range, Territory } from './ranges.js';

/**
 * The states in which each link can be taken, if its guards allow.
 *
 * Each state that links lead out of has a seat in one row, in the order of the outline, so a state and its substates
 * fill one range of seats however many they are. A transient state has a second seat, for the outcome of its `onRun`.
 * A parallel state's own seat is where its regions have ended.
 */
export class LinkCover<S> {
  readonly seats: ModelState<S>[] = [];
  /** The seats from which each link can be taken. */
  readonly rangesOf = new Map<ModelLink<S>, readonly Range[]>();
  /** For each link, what is taken in its place in some seats. */
  private readonly winners = new Map<ModelLink<S>, Set<Handler<S>>>();
  /** For each place in the outline, the first seat of a state at or after it. */
  private readonly ordinarySeats: readonly number[];
  private readonly onRunSeats: readonly number[];
  private readonly contests = new Map<string, Territory<Handler<S>>>();

  constructor(model: Model<S>) {
    this.ordinarySeats = this.addSeats(model, (state) => !state.initial && !state.description.ending);
    this.onRunSeats = this.addSeats(model, ({ description }) => description.transient && !description.ending);

    const substatesFirst = [...model.outline].sort((a, b) => a.end - b.end || b.index - a.index);
    const owners = new Map(substatesFirst.flatMap((state) => state.handlers.map((each) => [each, state] as const)));
    for (const claim of claimsOf(model, [...owners.keys(), ...model.anyLinks])) {
      this.settle(claim, isLink(claim.handler) ? claim.handler.scope : [owners.get(claim.handler)!]);
    }
    // A region's final state has no seat, but a link of `anyState` that picks it still applies.
    for (const link of model.anyLinks) {
      const picked = link.scope.filter(({ region, description }) => region && description.ending);
      const seats = picked.flatMap(({ region }) => this.ownSeatOf(region!.parent!));
      if (seats.length) this.rangesOf.set(link, seats.concat(this.rangesOf.get(link) ?? []));
    }
  }

  /** What is always taken in place of a link. Empty if the link gets its turn anywhere. */
  shadowsOf(link: ModelLink<S>): Handler<S>[] {
    return this.rangesOf.get(link)?.length ? [] : [...(this.winners.get(link) ?? [])];
  }

  /** A state's ordinary seat, if it has one. */
  seatOf({ index }: ModelState<S>): number | undefined {
    const seat = this.ordinarySeats[index];
    return seat === this.ordinarySeats[index + 1] ? undefined : seat;
  }

  private ownSeatOf(state: ModelState<S>): Range[] {
    const first = this.seatOf(state);
    return first === undefined ? [] : [{ first, end: first + 1 }];
  }

  private addSeats(model: Model<S>, hasSeat: (state: ModelState<S>) => boolean): number[] {
    const firstSeats = [this.seats.length];
    for (const state of model.outline) {
      if (hasSeat(state)) this.seats.push(state);
      firstSeats.push(this.seats.length);
    }
    return firstSeats;
  }

  private settle({ handler, needs, wins, isOfOnRun = false }: Claim<S>, scope: readonly ModelState<S>[]): void {
    const isOnDone = isLink(handler) && handler.description.kind === 'onDone';
    const wanted = isOnDone ? this.ownSeatOf(handler.from!) : this.seatsIn(scope, isOfOnRun);
    if (!wanted.length) return;
    if (isLink(handler)) {
      const winners = this.winners.get(handler) ?? new Set();
      let free = wanted;
      for (const contest of needs) free = free.flatMap((range) => this.contest(contest).freeIn(range, winners));
      this.rangesOf.set(handler, free.concat(this.rangesOf.get(handler) ?? []));
      if (winners.size) this.winners.set(handler, winners);
    }
    if (wins === undefined || (isLink(handler) && handler.description.guards.length)) return;
    for (const range of wanted) this.contest(wins).take(range, handler);
  }

  /** The seats of these states and their substates, in as few ranges as can be. */
  private seatsIn(scope: readonly ModelState<S>[], isOfOnRun: boolean): Range[] {
    const firstSeats = isOfOnRun ? this.onRunSeats : this.ordinarySeats;
    const ranges: Range[] = [];
    for (const state of scope) {
      const [first, end] = [firstSeats[state.index]!, firstSeats[state.end]!];
      if (first < end) ranges.push({ first: ranges.at(-1)?.end === first ? ranges.pop()!.first : first, end });
    }
    return ranges;
  }

  private contest(name: string): Territory<Handler<S>> {
    if (!this.contests.has(name)) this.contests.set(name, new Territory());
    return this.contests.get(name)!;
  }
}
