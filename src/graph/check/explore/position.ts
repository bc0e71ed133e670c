import type { Claim } from '../../describe/claims.js';
import type { ModelLink, ModelState } from '../../describe/model.js';
import type { ModelPart } from '../../describe/parts.js';
import { type Cases, NONE } from './combinations.js';

/** For each parent that resumes and is not current, the child that was left, unless it would start there anyway. */
export type Memory<S> = ReadonlyMap<ModelState<S>, ModelState<S>>;

/** For each switch or path, the cases in which it was used. */
export type Reads = Map<string, Cases>;

/**
 * - `link`, `skip`: along a link.
 * - `open`: from a hub into a part. `pass`: on to the hub's next part, with no move. `leave`: back to the hub, unfinished.
 * - `return`: from a side page that has no plain link.
 * - `fork`: from a parallel state into one region. `join`: from that region's end.
 */
export type PassageKind = 'link' | 'skip' | 'open' | 'pass' | 'leave' | 'return' | 'fork' | 'join';

/** A way from one position to another. */
export interface Passage<S> {
  readonly kind: PassageKind;
  readonly link: ModelLink<S> | undefined;
  readonly from: Position<S>;
  readonly to: Position<S>;
  /** The part that it leaves unfinished. */
  readonly abandons: ModelPart<S> | undefined;
  /** What some route must take by this passage or by another: a link, a link's skip, or a part. */
  readonly covers: object | undefined;
  /** The cases that take it. */
  cases: Cases;
}

/** All of a machine that decides where it can go next, but for the switches. Of its regions, just one is followed. */
export interface Whereabouts<S> {
  readonly state: ModelState<S>;
  readonly memory: Memory<S>;
  /** In a wizard, the current step. A transient state is a new position after each step, since more was asked. */
  readonly step?: ModelState<S> | undefined;
  /** At a hub, how many of its parts have had their turn. A hub with none given is ready to be left. */
  readonly turn?: number | undefined;
  /** In a parallel state that is being entered, the state to enter. One with none given is where its regions have ended. */
  readonly entry?: ModelState<S> | undefined;
  /** On a side page, the position to come back to. */
  readonly origin?: Position<S> | undefined;
  /** How many of the step's `aside` links lie behind it. */
  readonly detours?: number | undefined;
  /** Whether a detour has led to another step of the route. That step is explored as the route comes to it. */
  readonly isStray?: boolean;
}

/** Whereabouts, and what the survey has found out about them. */
export class Position<S> {
  readonly state: ModelState<S>;
  claims: readonly Claim<S>[] = [];
  readonly passages: Passage<S>[] = [];
  readonly byLink = new Map<ModelLink<S>, Passage<S>>();
  /** The cases that get here, those of them that are yet to go on, and those that cannot. */
  reached: Cases = NONE;
  waiting: Cases = NONE;
  stuck: Cases = NONE;
  /** Those that cannot go on either, in a region that may rest while another does. */
  idle: Cases = NONE;
  /** What guards read here, and what a wizard asks for. */
  readonly reads: Reads = new Map();
  readonly asks: Reads = new Map();

  constructor(
    readonly id: number,
    readonly at: Whereabouts<S>,
  ) {
    this.state = at.state;
  }

  /** Whether the machine can end or be stuck here, rather than being on its way through a hub or into regions. */
  get isAtRest(): boolean {
    const { turn, entry, isStray } = this.at;
    return turn === undefined && !entry && !isStray;
  }

  passageOf(kind: PassageKind): Passage<S> | undefined {
    return this.passages.find((passage) => passage.kind === kind);
  }
}
