import { asksOf } from '../../../wizard/index.js';
import { SKIP } from '../../describe/claims.js';
import type { ModelPart } from '../../describe/parts.js';
import type { Budget } from './budget.js';
import { ALL, type Cases, type Combinations, NONE } from './combinations.js';
import type { Passage, Position } from './position.js';
import type { Switchboard } from './switchboard.js';

/** The cases that can take each passage. */
export type Takers<S> = Map<Passage<S>, Cases>;

/**
 * What a wizard adds to a survey. What its guards see depends on the route. So where a case could go two ways, the choice
 * becomes one more variable, and each case has just one route. That route ends when it comes to a step for the second
 * time, which loses nothing: the wizard cuts its route back to that step.
 */
export class WizardRules<S> {
  /** The cases that have left some part unfinished. */
  abandoning: Cases = NONE;
  private readonly unsettled = new Map<ModelPart<S>, Cases>();
  /** For a passage or a position's skip, the cases that choose it when they have the choice. */
  private readonly choices = new Map<object, Cases>();

  constructor(
    private readonly sets: Combinations,
    private readonly switchboard: Switchboard<S>,
    private readonly budget: Budget,
  ) {}

  /** Those of `cases` that skip the step. Its links' guards are read before it has asked for anything. */
  skips(position: Position<S>, cases: Cases): Takers<S> {
    const takers: Takers<S> = new Map();
    if (!position.claims.some(({ needs }) => needs.includes(SKIP))) return takers;
    let willing = this.sets.and(cases, this.choosing(position));
    for (const passage of position.passages.filter(({ kind }) => kind === 'skip')) {
      takers.set(passage, this.switchboard.passing(passage.link!, willing, position));
      willing = this.sets.minus(willing, takers.get(passage)!);
    }
    return takers;
  }

  /** Lets guards see what the step asks for: first its own fields, then a hub's parts, then what is revealed. */
  ask(position: Position<S>, cases: Cases): void {
    const { switchboard } = this;
    const { state, at } = position;
    if (at.step !== state || at.isStray) return;
    const asks = state.lineage().flatMap(({ source }) => asksOf(source));
    for (const { names, guards } of asks) if (!guards.length) switchboard.ask(position, names, cases);
    const list = state.parts[0]?.description.list;
    if (at.turn !== undefined) return;
    if (list !== undefined) switchboard.ask(position, [list], cases);
    for (const { names, guards } of asks.filter(({ guards }) => guards.length)) {
      const owner = `${state.name}'s question for ${names.join(', ')}`;
      const revealing = guards.reduce((left, guard) => switchboard.where(guard, owner, left, position), cases);
      switchboard.ask(position, names, revealing);
    }
  }

  /**
   * At a hub, which cases open the part whose turn it is, and which go by it. After the last, which may leave the hub.
   * Returns the cases for which no length of a list would do.
   */
  takeTurn(position: Position<S>, cases: Cases, takers: Takers<S>): Cases {
    const { sets, switchboard } = this;
    const { state, at } = position;
    const part = state.parts[at.turn!];
    const offer = (kind: 'open' | 'pass' | 'leave', taking: Cases): void => {
      const passage = position.passageOf(kind);
      if (passage) takers.set(passage, taking);
    };
    const waitingFor = (parts: readonly ModelPart<S>[], among: Cases): Cases =>
      parts.reduce((all, each) => sets.or(all, sets.and(among, this.unsettled.get(each) ?? NONE)), NONE);
    if (!part) {
      const held = waitingFor(state.parts, cases);
      offer('pass', sets.minus(cases, held));
      offer('leave', held);
      return NONE;
    }

    const { task, list } = part.plan;
    const owner = list ? `${state.name}'s list ${list.list}` : `${state.name}'s task ${part.first.name}`;
    const where = (guard: (answers: S) => unknown): Cases => switchboard.where(guard, owner, cases, position);
    if (list) {
      const { length } = switchboard.sight.initialEntries(part);
      const limitOf = (limit: typeof list.min, answers: S): number | undefined =>
        typeof limit === 'function' ? limit(answers) : limit;
      const min = (answers: S): number => limitOf(list.min, answers) ?? 0;
      const max = (answers: S): number => limitOf(list.max, answers) ?? Infinity;
      const adding = where((answers) => Math.max(length + 1, min(answers)) <= max(answers));
      const passing = where((answers) => min(answers) <= Math.min(length, max(answers)));
      offer('open', adding);
      offer('pass', passing);
      return sets.minus(cases, sets.or(adding, passing));
    }
    const existing = task!.when ? where(task!.when) : cases;
    const locked = waitingFor(part.after, existing);
    const opening = sets.minus(existing, locked);
    if (!task!.optional) this.leaveUnsettled(part, locked);
    offer('open', opening);
    offer('pass', task!.optional ? cases : sets.minus(cases, opening));
    return NONE;
  }

  /** Leaves each case with one passage, by default the first that is no detour, and notes what that does to the parts. */
  choose(position: Position<S>, takers: Takers<S>): void {
    const { sets } = this;
    const placed: Passage<S>[] = [];
    let spokenFor = NONE;
    const isDetour = ({ link }: Passage<S>): number => Number(link?.description.aside ?? false);
    for (const [passage, taking] of [...takers].sort(([a], [b]) => isDetour(a) - isDetour(b))) {
      const contested = sets.and(taking, spokenFor);
      if (contested !== NONE) {
        const choosing = sets.minus(taking, sets.minus(contested, this.choosing(passage)));
        this.budget.spend(placed.length);
        for (const rival of placed) takers.set(rival, sets.minus(takers.get(rival)!, choosing));
        takers.set(passage, choosing);
      }
      placed.push(passage);
      spokenFor = sets.or(spokenFor, taking);
    }

    const { added } = this.switchboard.sight;
    for (const [{ kind, abandons }, taking] of takers) {
      if (abandons) this.leaveUnsettled(abandons, taking);
      const part = kind === 'open' && position.state.parts[position.at.turn!];
      if (part) added.set(part, sets.or(added.get(part) ?? NONE, taking));
    }
  }

  private leaveUnsettled(part: ModelPart<S>, cases: Cases): void {
    this.unsettled.set(part, this.sets.or(this.unsettled.get(part) ?? NONE, cases));
    this.abandoning = this.sets.or(this.abandoning, cases);
  }

  private choosing(choice: object): Cases {
    if (!this.choices.has(choice)) this.choices.set(choice, this.sets.split(ALL, this.sets.variable(2))[1]!.cases);
    return this.choices.get(choice)!;
  }
}
