import { type Claim, claimsIn, holds } from '../../describe/claims.js';
import { isLink, type Model, type ModelLink, type ModelState } from '../../describe/model.js';
import type { Budget } from './budget.js';
import { type Cases, NONE } from './combinations.js';
import type { Reads } from './switchboard.js';

/** For each parent that resumes and is not current, the child that was left, unless it would start there anyway. */
type Memory<S> = ReadonlyMap<ModelState<S>, ModelState<S>>;

/** A link as it leads from one position to another. */
export interface Passage<S> {
  readonly link: ModelLink<S>;
  readonly from: Position<S>;
  readonly to: Position<S>;
  /** The cases that take it. */
  cases: Cases;
}

/** All of a machine that decides where it can go next, but for the switches. */
export class Position<S> {
  claims: readonly Claim<S>[] = [];
  readonly passages = new Map<ModelLink<S>, Passage<S>>();
  /** The cases that get here, those of them that are yet to go on, and those that cannot. */
  reached: Cases = NONE;
  waiting: Cases = NONE;
  stuck: Cases = NONE;
  readonly reads: Reads = new Map();

  constructor(
    readonly state: ModelState<S>,
    readonly memory: Memory<S>,
    /** In a wizard, the current step. A transient state is a new position after each step, since more was asked. */
    readonly step: ModelState<S> | undefined,
  ) {}

  /** The answers that a wizard asks for here. */
  get fields(): readonly string[] {
    return this.step === this.state ? this.state.lineage().flatMap(({ description }) => description.fields) : [];
  }
}

/**
 * The positions that links lead to from `start`, whatever their guards say. The start is first, and but for loops each
 * comes after all that lead to it, so that the ways into it have merged before it is explored.
 */
export function positionsFrom<S>(model: Model<S>, start: ModelState<S>, budget: Budget): Position<S>[] {
  const known = new Map<string, Position<S>>();
  const enter = (target: ModelState<S>, from?: Position<S>): Position<S> => {
    const memory = memoryAfter(from);
    let state = target;
    while (state.initial) state = memory.get(state) ?? state.initial;
    for (const each of state.lineage()) memory.delete(each);
    budget.spend(1 + state.depth + memory.size);
    const step = model.reader.isEmbedded && !state.description.transient ? state : from?.step;
    const key = [state.index, step?.index, ...Array.from(memory.values(), (child) => child.index).sort()].join();
    if (!known.has(key)) known.set(key, new Position(state, memory, step));
    return known.get(key)!;
  };
  const open = (from: Position<S>): Iterator<Passage<S>, undefined> => {
    from.claims = claimsIn(model, from.state);
    budget.spend(from.claims.length + model.anyLinks.length);
    for (const { handler: link } of from.claims) {
      if (!isLink(link) || holds(link, from.state)) continue;
      budget.spend(from.state.depth);
      from.passages.set(link, { link, from, to: enter(targetOf(link, from.state), from), cases: NONE });
    }
    return from.passages.values();
  };

  const first = enter(start);
  const finished: Position<S>[] = [];
  const opened = new Set([first]);
  const trail = [{ position: first, untried: open(first) }];
  while (trail.length) {
    const next = trail.at(-1)!.untried.next().value?.to;
    if (!next) finished.push(trail.pop()!.position);
    else if (!opened.has(next)) {
      opened.add(next);
      trail.push({ position: next, untried: open(next) });
    }
  }
  return finished.reverse();
}

/** A parent that is not left has no later visit to resume. */
function targetOf<S>({ from, to }: ModelLink<S>, current: ModelState<S>): ModelState<S> {
  return to.initial && current.isIn(to) && from !== to ? to.initial : to;
}

function memoryAfter<S>(left: Position<S> | undefined): Map<ModelState<S>, ModelState<S>> {
  const memory = new Map(left?.memory);
  for (const child of left?.state.lineage() ?? []) {
    if (child.parent?.description.resumes && child.parent.initial !== child) memory.set(child.parent, child);
  }
  return memory;
}
