import {
  type GraphLink,
  graphOf,
  type GraphReader,
  type GraphState,
  type MachineQueries,
} from '../../machine/index.js';
import type { Reaction } from '../../states/declaration.js';
import type { StateRef } from '../../states/state.js';
import { asksOf, fieldsOf, layoutOf } from '../../wizard/index.js';
import type { LinkDescription, ReactionDescription, StateDescription } from './description.js';
import { ModelPart } from './parts.js';

/** A state's description, joined to its neighbours. */
export class ModelState<S> {
  /** Given last, since it names the state's links and children. */
  description!: StateDescription;
  parent: ModelState<S> | undefined;
  initial: ModelState<S> | undefined;
  readonly children: ModelState<S>[] = [];
  /** A parallel state's children, in declaration order. */
  regions: readonly ModelState<S>[] = [];
  /** The innermost region that it is, or lies in. */
  region: ModelState<S> | undefined;
  /** A hub's tasks, or its list. */
  readonly parts: ModelPart<S>[] = [];
  /** The innermost part that it lies in. */
  part: ModelPart<S> | undefined;
  /** Its own links and reactions, in declaration order. */
  handlers: readonly Handler<S>[] = [];
  depth = 0;
  /** Its place in the model's `outline`. Its substates take the places after it, up to but not including `end`. */
  index = 0;
  end = 0;

  constructor(readonly source: GraphState<S>) {}

  get name(): string {
    return this.source.name;
  }

  /** Where a first visit to it ends: at an innermost state, or at a parallel one. */
  get landing(): ModelState<S> {
    let state = this.initial;
    while (state?.initial) state = state.initial;
    return state ?? this;
  }

  /** Whether this is `other` or one of its substates. */
  isIn(other: ModelState<S>): boolean {
    return other.index <= this.index && this.index < other.end;
  }

  /** This state and its parents, innermost first. */
  lineage(): ModelState<S>[] {
    const states: ModelState<S>[] = [this];
    for (let parent = this.parent; parent; parent = parent.parent) states.push(parent);
    return states;
  }
}

/** A link's description, joined to its states. */
export interface ModelLink<S> {
  readonly description: LinkDescription;
  readonly source: GraphLink<S>;
  /** Undefined for a link of `anyState`. */
  readonly from: ModelState<S> | undefined;
  readonly to: ModelState<S>;
  /** The outermost states that it leads out of, in the order of the outline. */
  readonly scope: readonly ModelState<S>[];
}

export type Handler<S> = ModelLink<S> | ReactionDescription;

export function isLink<S>(handler: Handler<S>): handler is ModelLink<S> {
  return 'to' in handler;
}

/** The description of a graph in the form that the tools walk. It is made in linear time, and without recursion. */
export class Model<S> {
  readonly reader: GraphReader<S>;
  /** In the provider's order. */
  readonly states: readonly ModelState<S>[];
  /** The states that have no parent. */
  readonly roots: readonly ModelState<S>[];
  /** Each state, directly followed by its substates. */
  readonly outline: readonly ModelState<S>[];
  readonly anyLinks: readonly ModelLink<S>[];
  /** Each state's links, then `anyState`'s. */
  readonly links: readonly ModelLink<S>[];
  /** Each hub's parts. */
  readonly parts: readonly ModelPart<S>[];
  private readonly bySource: ReadonlyMap<GraphState<S>, ModelState<S>>;

  constructor(machine: MachineQueries<S>) {
    this.reader = graphOf(machine);
    this.states = this.reader.states().map((source) => new ModelState(source));
    this.bySource = new Map(this.states.map((state) => [state.source, state]));
    for (const state of this.states) {
      const { parent, initial, regions } = state.source;
      state.parent = parent && this.bySource.get(parent);
      state.initial = initial && this.bySource.get(initial);
      if (regions.length) state.regions = regions.map((region) => this.bySource.get(region)!);
      state.parent?.children.push(state);
    }
    this.roots = this.states.filter((state) => !state.parent);
    this.outline = numberInOutline(this.roots);
    this.parts = this.reader.isEmbedded ? this.joinParts() : [];
    for (const state of this.states) {
      state.handlers = state.source.handlers.map((handler) =>
        'trigger' in handler ? describeReaction(handler) : this.join(handler, state),
      );
      state.description = describeState(state);
    }
    this.anyLinks = this.reader.anyLinks.map((link) => this.join(link, undefined));
    this.links = this.states.flatMap((state) => state.handlers.filter(isLink)).concat(this.anyLinks);
  }

  /** Throws `UnknownStateError`. */
  stateOf(ref: StateRef<S>): ModelState<S> {
    return this.bySource.get(this.reader.stateOf(ref))!;
  }

  /** All that applies while `state` is current: its own, its parents', `anyState`'s. It costs the state's depth. */
  handlersIn(state: ModelState<S>): Handler<S>[] {
    const lines: Handler<S>[][] = [];
    for (let tip: ModelState<S> | undefined = state; tip; tip = tip.region?.parent) {
      lines.push(this.handlersOfLine(tip, [state]));
    }
    return lines.flat();
  }

  /**
   * The handlers of `tip` and its parents, up to its region. In no region, also those of `anyState` that apply to one of
   * the `current` states. A final state ends the links of just this line.
   */
  handlersOfLine(tip: ModelState<S>, current: readonly ModelState<S>[]): Handler<S>[] {
    const handlers: Handler<S>[] = [];
    for (let state: ModelState<S> | undefined = tip; state && state.region === tip.region; state = state.parent) {
      for (const handler of state.handlers) handlers.push(handler);
    }
    if (tip.description.ending) return handlers.filter((handler) => !isLink(handler));
    const applies = ({ scope }: ModelLink<S>): boolean =>
      scope === this.roots || scope.some((top) => current.some((state) => state.isIn(top)));
    return tip.region ? handlers : handlers.concat(this.anyLinks.filter(applies));
  }

  private joinParts(): ModelPart<S>[] {
    const { partsOf, ownerOf } = layoutOf(this.reader);
    return [...partsOf.values()].flat().map((plan) => {
      const part = new ModelPart(plan, this.bySource.get(plan.hub)!, this.bySource.get(plan.first)!);
      part.hub.parts.push(part);
      for (const state of plan.states) if (ownerOf.get(state) === plan) this.bySource.get(state)!.part = part;
      return part;
    });
  }

  private join(source: GraphLink<S>, from: ModelState<S> | undefined): ModelLink<S> {
    const scope = from ? [from] : this.pickedBy(source);
    const onlyFrom = from || scope === this.roots ? undefined : namesOf(scope);
    const description = describeLink(this.reader, source, onlyFrom);
    return { description, source, from, to: this.bySource.get(source.target)!, scope };
  }

  private pickedBy(link: GraphLink<S>): readonly ModelState<S>[] {
    if (!link.isRestricted) return this.roots;
    const picked: ModelState<S>[] = [];
    for (let state = this.outline[0]; state;) {
      const isPicked = link.picks(state.source);
      if (isPicked) picked.push(state);
      state = this.outline[isPicked ? state.end : state.index + 1];
    }
    return picked;
  }
}

function numberInOutline<S>(roots: readonly ModelState<S>[]): ModelState<S>[] {
  const outline: ModelState<S>[] = [];
  const waiting = [...roots].reverse();
  for (let state = waiting.pop(); state; state = waiting.pop()) {
    state.index = outline.push(state) - 1;
    state.depth = state.parent ? state.parent.depth + 1 : 0;
    state.region = state.parent?.regions.length ? state : state.parent?.region;
    for (const child of [...inOrder(state)].reverse()) waiting.push(child);
  }
  for (const state of [...outline].reverse()) state.end = inOrder(state).at(-1)?.end ?? state.index + 1;
  return outline;
}

function inOrder<S>({ regions, children }: ModelState<S>): readonly ModelState<S>[] {
  return regions.length ? regions : children;
}

function namesOf(named: readonly { readonly name: string }[]): readonly string[] {
  return Object.freeze(named.map(({ name }) => name));
}

function describeState<S>(state: ModelState<S>): StateDescription {
  const { name, source, parent, children, regions, initial, handlers, parts, part } = state;
  const fields = fieldsOf(source);
  const always = new Set(asksOf(source).flatMap(({ names, guards }) => (guards.length ? [] : names)));
  return Object.freeze({
    name,
    parent: parent?.name,
    children: namesOf(children),
    regions: namesOf(regions),
    startsIn: initial?.name,
    resumes: source.resumes,
    transient: source.transient,
    ending: source.ending,
    reversible: source.reversible,
    fields: Object.freeze(fields),
    revealed: Object.freeze(fields.filter((field) => !always.has(field))),
    parts: Object.freeze(parts.map(({ description }) => description)),
    partOf: part && Object.freeze({ hub: part.hub.name, first: part.first.name }),
    links: Object.freeze(handlers.filter(isLink).map((link) => link.description)),
    reactions: Object.freeze(handlers.flatMap((handler) => (isLink(handler) ? [] : [handler]))),
  });
}

function describeLink<S>(
  reader: GraphReader<S>,
  link: GraphLink<S>,
  onlyFrom: readonly string[] | undefined,
): LinkDescription {
  const { kind, triggers = [], conditions, filter, time, throttle, oneWay, aside, skippable } = link.definition;
  return Object.freeze({
    from: link.source?.name,
    onlyFrom,
    to: link.target.name,
    kind,
    triggers: namesOf(triggers),
    guards: Object.freeze(
      conditions.map(({ description, whileIn }) =>
        Object.freeze({
          description: typeof description === 'string' ? description : undefined,
          whileIn: whileIn && reader.stateOf(whileIn.stateClass).name,
        }),
      ),
    ),
    filtered: filter !== undefined,
    delay: typeof time === 'number' ? time : undefined,
    atMostEvery: throttle,
    oneWay: oneWay === true,
    aside: aside === true,
    skippable: skippable === true,
  });
}

function describeReaction<S>({ trigger, action, filter }: Reaction<S>): ReactionDescription {
  return Object.freeze({
    kind: action ? 'reactTo' : 'ignoreTrigger',
    trigger: trigger.name,
    filtered: filter !== undefined,
  });
}
