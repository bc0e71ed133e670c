import { waysOn, finishesPart } from '../../../wizard/index.js';
import { AUTO, type Claim, claimsIn, holds, SKIP } from '../../describe/claims.js';
import { isLink, type Model, type ModelLink, type ModelState } from '../../describe/model.js';
import { inFlowOrder } from '../dominators.js';
import type { Intent } from '../intent.js';
import { endsRegion, regionsAround } from '../regions.js';
import { leadsAside } from '../side-pages.js';
import type { Budget } from './budget.js';
import { NONE } from './combinations.js';
import { type Passage, type PassageKind, Position, type Whereabouts } from './position.js';
import { isByEvent } from './ways-on.js';

/**
 * The positions that links lead to from the start, whatever their guards say. The start is first, and but for loops each
 * comes after all that lead to it, so that the ways into it have merged before it is explored.
 */
export function positionsFrom<S>(model: Model<S>, intent: Intent<S>, budget: Budget): Position<S>[] {
  const atlas = new Atlas(model, intent, budget);
  return inFlowOrder(atlas.positionAt(atlas.enter(intent.start)), (position) => atlas.open(position));
}

/** Makes the positions and their passages. A hub's parts are put in a row and regions side by side, so neither multiply. */
class Atlas<S> {
  private readonly known = new Map<string, Position<S>>();

  constructor(
    private readonly model: Model<S>,
    private readonly intent: Intent<S>,
    private readonly budget: Budget,
  ) {}

  positionAt(at: Whereabouts<S>): Position<S> {
    const { state, memory, step, turn, entry, origin, detours, isStray } = at;
    this.budget.spend(1 + state.depth + memory.size);
    const remembered = Array.from(memory.values(), (child) => child.index).sort();
    const key = [state.index, step?.index, turn, entry?.index, origin?.id, detours, isStray, ...remembered].join();
    if (!this.known.has(key)) this.known.set(key, new Position(this.known.size, at));
    return this.known.get(key)!;
  }

  enter(target: ModelState<S>, from?: Position<S>): Whereabouts<S> {
    const memory = memoryAfter(from);
    const parallels = regionsAround(target).map(({ parent }) => parent!);
    let state = parallels.filter((parallel) => !from?.state.isIn(parallel)).at(-1) ?? target;
    while (state.initial) state = memory.get(state) ?? state.initial;
    for (const each of state.lineage()) memory.delete(each);
    return {
      state,
      memory,
      step: this.model.reader.isEmbedded && !state.description.transient ? state : from?.at.step,
      turn: state.parts.length ? 0 : undefined,
      entry: state.regions.length ? (target.isIn(state) ? target : state) : undefined,
    };
  }

  /** Gives a position its claims and passages, and returns where these lead. */
  open(from: Position<S>): Position<S>[] {
    const { state, at } = from;
    if (at.isStray) return [];
    if (at.entry) {
      for (const region of state.regions)
        this.add(from, 'fork', this.enter(at.entry.isIn(region) ? at.entry : region, from));
    } else {
      this.addLinks(from);
      if (at.turn !== undefined) this.addTurn(from, at.turn);
      else if (endsRegion(state)) this.add(from, 'join', { state: state.region!.parent!, memory: at.memory });
      else if (at.step === state && !state.description.ending) this.addWayBack(from);
    }
    return from.passages.map(({ to }) => to);
  }

  private addLinks(from: Position<S>): void {
    const { model, budget } = this;
    const { state } = from;
    const claims = claimsIn(model, state);
    const asides = [...new Set(claims.map(({ handler }) => handler).filter(isLink))].filter((link) =>
      leadsAside(model, link),
    );
    from.claims = claims.filter((claim) => isOffered(claim, from, asides));
    budget.spend(claims.length + model.anyLinks.length);
    for (const { handler: link, needs } of from.claims) {
      const isSkip = needs.includes(SKIP);
      if (!isLink(link) || holds(link, state) || (!isSkip && from.byLink.has(link))) continue;
      budget.spend(state.depth);
      const passage = this.add(from, isSkip ? 'skip' : 'link', this.along(link, from, asides.indexOf(link) + 1), link);
      if (!isSkip) from.byLink.set(link, passage);
    }
  }

  /** `detours` counts the `aside` links up to this one, and is 0 for any other. */
  private along(link: ModelLink<S>, from: Position<S>, detours: number): Whereabouts<S> {
    const to = this.enter(targetOf(link, from.state), from);
    const { state, at } = from;
    if (to.state.description.ending) return to;
    if (!at.origin && !detours) return to.state === state.part?.hub ? this.afterPart(from) : to;

    const origin = at.origin ?? this.positionAt({ ...at, detours });
    // A side page that a trigger has left is not done, so the user is back as if there had been no detour.
    if (to.state === origin.state) return isByEvent(link) ? { ...origin.at, detours: undefined } : origin.at;
    const isSidePage = this.intent.sidePages.has(to.state) || to.state.description.transient;
    return isSidePage ? { ...to, turn: undefined, origin } : { ...to, isStray: true };
  }

  private addTurn(from: Position<S>, turn: number): void {
    const { state, at } = from;
    const part = state.parts[turn];
    if (part) this.add(from, 'open', this.enter(part.first, from));
    this.add(from, 'pass', { ...at, turn: part && turn + 1 });
    if (!part && state.part) this.add(from, 'leave', this.afterPart(from));
  }

  private addWayBack(from: Position<S>): void {
    const { state, at } = from;
    if (at.origin) {
      if (!waysOn(state.source).length) this.add(from, 'return', at.origin.at);
    } else if (state.part) this.add(from, 'leave', this.afterPart(from));
  }

  private afterPart(from: Position<S>): Whereabouts<S> {
    const part = from.state.part!;
    return { ...this.enter(part.hub, from), turn: part.hub.parts.indexOf(part) + 1 };
  }

  private add(from: Position<S>, kind: PassageKind, at: Whereabouts<S>, link?: ModelLink<S>): Passage<S> {
    const { state } = from;
    const isUnfinished = link
      ? at.state === state.part?.hub && !!at.turn && !finishesPart(state.source, link.source)
      : kind === 'leave';
    const passage: Passage<S> = {
      kind,
      link,
      from,
      to: this.positionAt(at),
      abandons: isUnfinished ? state.part : undefined,
      covers: kind === 'open' ? state.parts[from.at.turn!] : kind === 'skip' ? link!.description : link,
      cases: NONE,
    };
    from.passages.push(passage);
    return passage;
  }
}

function isOffered<S>(
  { handler, needs }: Claim<S>,
  { state, at }: Position<S>,
  asides: readonly ModelLink<S>[],
): boolean {
  if (!isLink(handler)) return at.turn === undefined;
  // Whether to skip a step is decided on coming to it.
  if (needs.includes(SKIP)) return !at.origin && !at.detours && at.turn === (state.parts.length ? 0 : undefined);
  const { kind, onlyFrom } = handler.description;
  if (at.turn !== undefined) return kind === AUTO;
  if (kind === 'onDone') return handler.from === state;
  if (!asides.includes(handler)) return true;
  // A step's side pages are visited in the order of their links, and what is open from every step is visited from there.
  return at.origin ? !!(handler.from ?? onlyFrom) : asides.indexOf(handler) >= (at.detours ?? 0);
}

/** A parent that is not left has no later visit to resume. */
function targetOf<S>({ from, to }: ModelLink<S>, current: ModelState<S>): ModelState<S> {
  return to.initial && current.isIn(to) && from !== to ? to.initial : to;
}

/** What regions resume is left out, since it would multiply them. Each such state has been explored on the visit before. */
function memoryAfter<S>(left: Position<S> | undefined): Map<ModelState<S>, ModelState<S>> {
  const memory = new Map(left?.at.memory);
  for (const child of left?.state.lineage() ?? []) {
    const { parent } = child;
    if (parent?.description.resumes && parent.initial !== child && !parent.region) memory.set(parent, child);
  }
  return memory;
}
