import { AUTO } from '../../describe/claims.js';
import { isLink, type Model, type ModelLink } from '../../describe/model.js';
import type { Intent } from '../intent.js';
import type { Budget } from './budget.js';
import { ALL, type Cases, Combinations, NONE, type Variable } from './combinations.js';
import { type Passage, type Position, positionsFrom } from './positions.js';
import { Switchboard } from './switchboard.js';
import { isAside, waysOn } from './ways-on.js';

/** Finds out which cases get to each position, take each passage, and are stuck. A case keeps its values all the way. */
export class Survey<S> {
  readonly sets: Combinations;
  readonly switchboard: Switchboard<S>;
  /** The start is first. */
  readonly positions: readonly Position<S>[];
  /** The links that some case takes, or is held by. */
  readonly activeLinks = new Set<ModelLink<S>>();
  private readonly choices = new Map<Passage<S>, Variable>();

  constructor(
    readonly model: Model<S>,
    readonly intent: Intent<S>,
    readonly budget: Budget,
    values: unknown,
  ) {
    this.sets = new Combinations(budget);
    this.switchboard = new Switchboard(model, this.sets, budget, values);
    this.positions = positionsFrom(model, intent.start, budget);
    this.arrive(this.start, ALL);
    while (this.positions.some(({ waiting }) => waiting !== NONE)) {
      budget.spend(this.positions.length);
      for (const position of this.positions) if (position.waiting !== NONE) this.goOn(position);
    }
  }

  get start(): Position<S> {
    return this.positions[0]!;
  }

  private arrive(position: Position<S>, cases: Cases): void {
    const newcomers = this.sets.minus(cases, position.reached);
    position.reached = this.sets.or(position.reached, newcomers);
    position.waiting = this.sets.or(position.waiting, newcomers);
  }

  private goOn(position: Position<S>): void {
    const { sets } = this;
    const { isEmbedded } = this.model.reader;
    const cases = position.waiting;
    position.waiting = NONE;
    if (isEmbedded) this.switchboard.ask(position.fields, cases);

    const { takers, resting } = this.offer(position, cases);
    this.budget.task = `following the links from ${position.state.name}`;
    if (!this.intent.ends.has(position.state)) {
      position.stuck = sets.or(position.stuck, sets.minus(resting, this.goingOn(position, takers)));
    }
    if (isEmbedded) this.giveEachCaseOnePassage(takers);
    for (const [passage, taking] of takers) {
      passage.cases = sets.or(passage.cases, taking);
      this.arrive(passage.to, taking);
    }
  }

  /** Which of `cases` can take each passage, and which of them no `auto` link carries off. */
  private offer(position: Position<S>, cases: Cases): { takers: Map<Passage<S>, Cases>; resting: Cases } {
    const { sets } = this;
    const takers = new Map<Passage<S>, Cases>();
    const closed = new Map<string, Cases>();
    let resting = cases;
    for (const { handler, needs, wins } of position.claims) {
      this.budget.spend();
      const open = needs.reduce((left, contest) => sets.minus(left, closed.get(contest) ?? NONE), resting);
      const taking = isLink(handler) ? this.switchboard.passing(handler, open, position.reads) : open;
      if (wins !== undefined) closed.set(wins, sets.or(closed.get(wins) ?? NONE, taking));
      if (!isLink(handler) || taking === NONE) continue;

      this.activeLinks.add(handler);
      const passage = position.passages.get(handler);
      if (passage) takers.set(passage, sets.or(takers.get(passage) ?? NONE, taking));
      // An `onRun` has its turn before the `auto` links.
      if (passage && wins === AUTO && !position.state.description.transient) resting = sets.minus(resting, taking);
    }
    return { takers, resting };
  }

  /** The cases that have a way on. Where a wizard offers `next()`, a trigger back is none, any more than `previous()` is. */
  private goingOn(position: Position<S>, takers: ReadonlyMap<Passage<S>, Cases>): Cases {
    const { sets } = this;
    const ways = waysOn(position);
    const offersNext = this.model.reader.isEmbedded && ways.some(({ link }) => link.description.kind === 'plain');
    return ways.reduce((going, way) => {
      const goingBack = offersNext && isAside(way.link) ? way.to.reached : NONE;
      return sets.or(going, sets.minus(takers.get(way) ?? NONE, goingBack));
    }, NONE);
  }

  /**
   * What a wizard's guards see depends on the route. So where a case could go two ways, as by `next()` or by a trigger,
   * the choice becomes one more variable, and each case has just one route. That route ends when it comes to a step for
   * the second time, which loses nothing: the wizard cuts its route back to that step.
   */
  private giveEachCaseOnePassage(takers: Map<Passage<S>, Cases>): void {
    const { sets } = this;
    const placed: Passage<S>[] = [];
    let spokenFor = NONE;
    for (const [passage, taking] of takers) {
      const contested = sets.and(taking, spokenFor);
      if (contested !== NONE) {
        if (!this.choices.has(passage)) this.choices.set(passage, sets.variable(2));
        const declining = sets.and(contested, sets.split(ALL, this.choices.get(passage)!)[0]!.cases);
        const choosing = sets.minus(taking, declining);
        this.budget.spend(placed.length);
        for (const rival of placed) takers.set(rival, sets.minus(takers.get(rival)!, choosing));
        takers.set(passage, choosing);
      }
      placed.push(passage);
      spokenFor = sets.or(spokenFor, taking);
    }
  }
}
