import { AUTO, DONE, SKIP } from '../../describe/claims.js';
import { isLink, type Model, type ModelLink, type ModelState } from '../../describe/model.js';
import type { Intent } from '../intent.js';
import { awaiting, isBeside } from '../regions.js';
import type { Budget } from './budget.js';
import { ALL, type Cases, Combinations, NONE } from './combinations.js';
import type { Passage, Position } from './position.js';
import { positionsFrom } from './positions.js';
import { markStandstills } from './standstill.js';
import { Switchboard } from './switchboard.js';
import { isByEvent, mayRest, waysOn } from './ways-on.js';
import { type Takers, WizardRules } from './wizard-rules.js';

/** Finds out which cases get to each position, take each passage, and are stuck. A case keeps its values all the way. */
export class Survey<S> {
  readonly sets: Combinations;
  readonly switchboard: Switchboard<S>;
  readonly wizard: WizardRules<S> | undefined;
  /** The start is first. */
  readonly positions: readonly Position<S>[];
  /** The links that some case takes, or is held by. */
  readonly activeLinks = new Set<ModelLink<S>>();
  /** The links whose `whileIn` looks into another region, and so was taken to hold wherever it could. */
  readonly guessedLinks = new Set<ModelLink<S>>();
  /** For each state that such a `whileIn` names, the cases that get into it, and the positions that wait for them. */
  private readonly watched = new Map<ModelState<S>, { cases: Cases; readonly by: Set<Position<S>> }>();
  /** For the position in which a parallel state's regions have all ended, the cases in which each has. */
  private readonly ended = new Map<Position<S>, Map<ModelState<S>, Cases>>();

  constructor(
    readonly model: Model<S>,
    readonly intent: Intent<S>,
    readonly budget: Budget,
    values: unknown,
  ) {
    this.sets = new Combinations(budget);
    this.switchboard = new Switchboard(model, this.sets, budget, values);
    this.wizard = model.reader.isEmbedded ? new WizardRules(this.sets, this.switchboard, budget) : undefined;
    this.positions = positionsFrom(model, intent, budget);
    for (const state of model.links.flatMap((link) => this.statesNeededBy(link))) {
      if (state.region) this.watched.set(state, { cases: NONE, by: new Set() });
    }
    this.arrive(this.start, ALL);
    while (this.positions.some(({ waiting }) => waiting !== NONE)) {
      budget.spend(this.positions.length);
      for (const position of this.positions) if (position.waiting !== NONE) this.goOn(position);
    }
    for (const passage of this.positions.flatMap(({ passages }) => passages)) {
      if (passage.kind === 'join') passage.cases = this.sets.and(passage.cases, passage.to.reached);
    }
    markStandstills(this.positions, this.sets);
    this.shareReads();
  }

  get start(): Position<S> {
    return this.positions[0]!;
  }

  private arrive(position: Position<S>, cases: Cases): void {
    const { sets } = this;
    const newcomers = sets.minus(cases, position.reached);
    position.reached = sets.or(position.reached, newcomers);
    position.waiting = sets.or(position.waiting, newcomers);
    for (const state of this.watched.size ? position.state.lineage() : []) {
      const watch = this.watched.get(state);
      const unheardOf = watch ? sets.minus(newcomers, watch.cases) : NONE;
      if (unheardOf === NONE) continue;
      watch!.cases = sets.or(watch!.cases, unheardOf);
      for (const other of watch!.by) other.waiting = sets.or(other.waiting, sets.and(other.reached, unheardOf));
    }
  }

  private goOn(position: Position<S>): void {
    const { sets, wizard } = this;
    const { state, at, waiting } = position;
    position.waiting = NONE;
    const skips = wizard?.skips(position, waiting) ?? new Map<Passage<S>, Cases>();
    const cases = [...skips.values()].reduce((left, skipping) => sets.minus(left, skipping), waiting);
    wizard?.ask(position, cases);

    const { takers, resting } = this.offer(position, cases);
    this.budget.task = `following the links from ${state.name}`;
    const barred = at.turn === undefined || at.isStray ? NONE : wizard!.takeTurn(position, resting, takers);
    const isMidway = position.isAtRest && !this.intent.ends.has(state);
    const halted = (): Cases => sets.minus(resting, this.goingOn(position, takers));
    const stuck = isMidway && !mayRest(position) ? halted() : barred;
    position.stuck = sets.or(sets.minus(position.stuck, cases), stuck);
    if (isMidway && state.region && !awaiting(state.region) && mayRest(position))
      position.idle = sets.or(sets.minus(position.idle, cases), halted());
    for (const passage of position.passages) {
      if (passage.kind === 'fork' || passage.kind === 'join') takers.set(passage, cases);
      else if (passage.kind === 'return') takers.set(passage, resting);
      // One who is stuck in a part can still go on with the others.
      else if (passage.kind === 'leave' && position.isAtRest) takers.set(passage, stuck);
    }

    wizard?.choose(position, takers);
    for (const [passage, taking] of [...takers, ...skips]) {
      if (passage.link && taking !== NONE) this.activeLinks.add(passage.link);
      passage.cases = sets.or(passage.cases, taking);
      this.arrive(passage.to, passage.kind === 'join' ? this.join(passage) : taking);
    }
  }

  /** Which of `cases` can take each link, and which of them no `auto` link carries off. */
  private offer(position: Position<S>, cases: Cases): { takers: Takers<S>; resting: Cases } {
    const { sets } = this;
    const takers: Takers<S> = new Map();
    const closed = new Map<string, Cases>();
    let resting = cases;
    for (const { handler, needs, wins } of position.claims) {
      if (needs.includes(SKIP)) continue;
      this.budget.spend();
      const open = needs.reduce((left, contest) => sets.minus(left, closed.get(contest) ?? NONE), resting);
      const taking = isLink(handler) ? this.passing(handler, open, position) : open;
      const isSure = !isLink(handler) || !this.statesNeededBy(handler).some((state) => isBeside(position.state, state));
      if (wins !== undefined && isSure) closed.set(wins, sets.or(closed.get(wins) ?? NONE, taking));
      if (!isLink(handler) || taking === NONE) continue;

      this.activeLinks.add(handler);
      if (!isSure) this.guessedLinks.add(handler);
      const passage = position.byLink.get(handler);
      if (!passage) continue;
      takers.set(passage, sets.or(takers.get(passage) ?? NONE, taking));
      // An `onRun` has its turn before the `auto` links.
      const carriesOff = (wins === AUTO || wins === DONE) && isSure && !position.state.description.transient;
      if (carriesOff && !isBeside(position.state, handler.to)) resting = sets.minus(resting, taking);
    }
    return { takers, resting };
  }

  /** Those of `cases` in which the link's guards pass. A `whileIn` for another region does if that region can get there. */
  private passing(link: ModelLink<S>, cases: Cases, position: Position<S>): Cases {
    for (const state of this.statesNeededBy(link)) {
      if (position.state.isIn(state)) continue;
      const watch = isBeside(position.state, state) ? this.watched.get(state) : undefined;
      watch?.by.add(position);
      cases = this.sets.and(cases, watch?.cases ?? NONE);
    }
    return this.switchboard.passing(link, cases, position);
  }

  /** What decides where a region goes also decides for those that wait for it. */
  private shareReads(): void {
    for (const [{ region }, { by }] of this.watched) {
      const reads = this.positions.flatMap(({ state, reads }) => (state.isIn(region!) ? [...reads] : []));
      this.budget.spend(reads.length * by.size);
      for (const waiter of by) for (const [name, cases] of reads) this.switchboard.note(waiter.reads, name, cases);
    }
  }

  private statesNeededBy({ description }: ModelLink<S>): ModelState<S>[] {
    return description.guards.flatMap(({ whileIn }) => (whileIn === undefined ? [] : this.model.stateOf(whileIn)));
  }

  /** The cases in which all regions have ended, now that one more has. */
  private join({ from, to, cases }: Passage<S>): Cases {
    const { sets } = this;
    const ended = this.ended.get(to) ?? new Map<ModelState<S>, Cases>();
    const region = from.state.region!;
    this.ended.set(to, ended.set(region, sets.or(ended.get(region) ?? NONE, cases)));
    if (ended.size < to.state.regions.length) return NONE;
    this.budget.spend(ended.size);
    return [...ended.values()].reduce((all, each) => sets.and(all, each));
  }

  /** The cases that have a way on. Where a wizard offers `next()`, a trigger back is none, any more than `previous()` is. */
  private goingOn(position: Position<S>, takers: Takers<S>): Cases {
    const { sets } = this;
    const { isEmbedded } = this.model.reader;
    const ways = waysOn(position, isEmbedded);
    const offersNext = isEmbedded && ways.some(({ link }) => link.description.kind === 'plain');
    return ways.reduce((going, way) => {
      const goingBack = offersNext && isByEvent(way.link) ? way.to.reached : NONE;
      return sets.or(going, sets.minus(takers.get(way) ?? NONE, goingBack));
    }, NONE);
  }
}
