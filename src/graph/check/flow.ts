import type { Model, ModelLink, ModelState } from '../describe/model.js';
import type { LinkCover } from './link-cover.js';
import type { Range } from './ranges.js';
import { endsRegion, regionsAround } from './regions.js';
import { leadsAside } from './side-pages.js';
import { spread } from './spread.js';

class Junction {
  readonly next: Junction[] = [];
  readonly previous: Junction[] = [];

  leadTo(other: Junction): void {
    this.next.push(other);
    other.previous.push(this);
  }
}

/**
 * Where the machine can go if any guard may pass.
 *
 * An edge from each substate for each link of its parents would make a deep hierarchy quadratic. So the seats are the
 * leaves of a binary tree, each leading up to the root, and a link leaves from the few branches that make up its range.
 */
export class Flow<S> {
  /** By place in the outline: about to enter the state, and resting in it. */
  private readonly entering: readonly Junction[];
  private readonly resting: readonly Junction[];
  /** The branch at `n` has those at `2n` and `2n + 1` under it. The second half are the seats. */
  private readonly tree: readonly Junction[];
  /** The branches that a link leaves from, not counting one of `anyState`'s in its own target. */
  private readonly departures = new Set<Junction>();

  constructor(
    private readonly model: Model<S>,
    private readonly cover: LinkCover<S>,
  ) {
    const { seats, rangesOf } = cover;
    this.entering = model.outline.map(() => new Junction());
    this.resting = model.outline.map(() => new Junction());
    this.tree = Array.from({ length: 2 * seats.length }, () => new Junction());

    for (const state of model.outline) {
      const { index, initial, regions, region, parts } = state;
      this.entering[index]!.leadTo(initial ? this.entering[initial.index]! : this.resting[index]!);
      for (const each of regions) this.entering[index]!.leadTo(this.entering[each.index]!);
      if (endsRegion(state)) this.resting[index]!.leadTo(this.resting[region!.parent!.index]!);
      for (const { first } of parts) this.resting[index]!.leadTo(this.entering[first.index]!);
    }
    seats.forEach((state, seat) => this.resting[state.index]!.leadTo(this.tree[seats.length + seat]!));
    for (let branch = 2; branch < this.tree.length; branch++) this.tree[branch]!.leadTo(this.tree[branch >> 1]!);
    for (const [link, ranges] of rangesOf) {
      const target = this.arrivalIn(link.to, link.scope);
      for (const range of this.withoutOwnTarget(link, ranges))
        this.addDeparture(range, target, leadsAside(model, link));
    }
  }

  /** The states that can become current. */
  reachedFrom(start: ModelState<S>): Set<ModelState<S>> {
    return this.restingAmong(spread([this.arrivalIn(start)], (junction) => junction.next));
  }

  /** The states that some link leads out of. */
  withWayOut(): Set<ModelState<S>> {
    return this.restingAmong(spread(this.departures, (junction) => junction.previous));
  }

  /** The states that lead to one of `ends`, given that a parent which resumes may start in any `visited` child. */
  leadingTo(ends: ReadonlySet<ModelState<S>>, visited: ReadonlySet<ModelState<S>>): Set<ModelState<S>> {
    const resumedFrom = new Map<Junction, Junction>();
    for (const { index, parent } of visited) {
      if (parent?.description.resumes) resumedFrom.set(this.entering[index]!, this.entering[parent.index]!);
    }
    const goals = Array.from(ends, (state) => this.resting[state.index]!);
    return this.restingAmong(spread(goals, (junction) => junction.previous.concat(resumedFrom.get(junction) ?? [])));
  }

  /** Entering `target` from outside a parallel state starts that state's other regions too. */
  private arrivalIn(target: ModelState<S>, from?: readonly ModelState<S>[]): Junction {
    const entered = regionsAround(target).filter(({ parent }) => !from?.every((state) => state.isIn(parent!)));
    if (!entered.length) return this.entering[target.index]!;
    const arrival = new Junction();
    arrival.leadTo(this.entering[target.index]!);
    for (const region of entered) {
      arrival.leadTo(this.resting[region.parent!.index]!);
      for (const other of region.parent!.regions) if (other !== region) arrival.leadTo(this.entering[other.index]!);
    }
    return arrival;
  }

  private restingAmong(junctions: ReadonlySet<Junction>): Set<ModelState<S>> {
    return new Set(this.model.outline.filter((state) => junctions.has(this.resting[state.index]!)));
  }

  private withoutOwnTarget({ from, to }: ModelLink<S>, ranges: readonly Range[]): readonly Range[] {
    const seat = from ? undefined : this.cover.seatOf(to);
    if (seat === undefined) return ranges;
    return ranges.flatMap(({ first, end }) => [
      { first, end: Math.min(end, seat) },
      { first: Math.max(first, seat + 1), end },
    ]);
  }

  /** A detour reaches its target, but is no way out or to an end, so it is never followed backwards. */
  private addDeparture({ first, end }: Range, target: Junction, isDetour: boolean): void {
    const leaveFrom = (branch: number): void => {
      if (isDetour) return void this.tree[branch]!.next.push(target);
      this.tree[branch]!.leadTo(target);
      this.departures.add(this.tree[branch]!);
    };
    const leaves = this.cover.seats.length;
    for (let low = leaves + first, high = leaves + end; low < high; low >>= 1, high >>= 1) {
      if (low % 2) leaveFrom(low++);
      if (high % 2) leaveFrom(--high);
    }
  }
}
