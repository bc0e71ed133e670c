import {
  type GraphLink,
  graphOf,
  type GraphReader,
  type GraphState,
  type MachineQueries,
} from '../../machine/index.js';
import type { Reaction } from '../../states/declaration.js';
import type { StateRef } from '../../states/state.js';
import { fieldsOf } from '../../wizard/index.js';
import type { LinkDescription, ReactionDescription, StateDescription } from './description.js';

/** A state's description, joined to its neighbours. */
export class ModelState<S> {
  /** Given last, since it names the state's links and children. */
  description!: StateDescription;
  parent: ModelState<S> | undefined;
  initial: ModelState<S> | undefined;
  readonly children: ModelState<S>[] = [];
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
  private readonly bySource: ReadonlyMap<GraphState<S>, ModelState<S>>;

  constructor(machine: MachineQueries<S>) {
    this.reader = graphOf(machine);
    this.states = this.reader.states().map((source) => new ModelState(source));
    this.bySource = new Map(this.states.map((state) => [state.source, state]));
    for (const state of this.states) {
      const { parent, initial } = state.source;
      state.parent = parent && this.bySource.get(parent);
      state.initial = initial && this.bySource.get(initial);
      state.parent?.children.push(state);
    }
    this.roots = this.states.filter((state) => !state.parent);
    this.outline = numberInOutline(this.roots);
    for (const state of this.states) {
      state.handlers = state.source.handlers.map((handler) =>
        'definition' in handler ? this.join(handler, state) : describeReaction(handler),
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
    const handlers = state.lineage().flatMap((each) => each.handlers);
    if (state.description.ending) return handlers.filter((handler) => !isLink(handler));
    const applies = ({ scope }: ModelLink<S>): boolean => scope === this.roots || scope.some((top) => state.isIn(top));
    return handlers.concat(this.anyLinks.filter(applies));
  }

  private join(source: GraphLink<S>, from: ModelState<S> | undefined): ModelLink<S> {
    const scope = from ? [from] : this.pickedBy(source);
    const onlyFrom = from || scope === this.roots ? undefined : namesOf(scope);
    return { description: describeLink(source, onlyFrom), source, from, to: this.bySource.get(source.target)!, scope };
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
    for (const child of [...state.children].reverse()) waiting.push(child);
  }
  for (const state of [...outline].reverse()) state.end = state.children.at(-1)?.end ?? state.index + 1;
  return outline;
}

function namesOf(named: readonly { readonly name: string }[]): readonly string[] {
  return Object.freeze(named.map(({ name }) => name));
}

function describeState<S>({ name, source, parent, children, initial, handlers }: ModelState<S>): StateDescription {
  return Object.freeze({
    name,
    parent: parent?.name,
    children: namesOf(children),
    startsIn: initial?.name,
    resumes: source.resumes,
    transient: source.transient,
    ending: source.ending,
    fields: Object.freeze(fieldsOf(source)),
    links: Object.freeze(handlers.filter(isLink).map((link) => link.description)),
    reactions: Object.freeze(handlers.flatMap((handler) => (isLink(handler) ? [] : [handler]))),
  });
}

function describeLink<S>(link: GraphLink<S>, onlyFrom: readonly string[] | undefined): LinkDescription {
  const { kind, triggers = [], conditions, filter, time, throttle, oneWay } = link.definition;
  return Object.freeze({
    from: link.source?.name,
    onlyFrom,
    to: link.target.name,
    kind,
    triggers: namesOf(triggers),
    guards: Object.freeze(
      conditions.map(({ description }) =>
        Object.freeze({ description: typeof description === 'string' ? description : undefined }),
      ),
    ),
    filtered: filter !== undefined,
    delay: typeof time === 'number' ? time : undefined,
    atMostEvery: throttle,
    oneWay: oneWay === true,
  });
}

function describeReaction<S>({ trigger, action, filter }: Reaction<S>): ReactionDescription {
  return Object.freeze({
    kind: action ? 'reactTo' : 'ignoreTrigger',
    trigger: trigger.name,
    filtered: filter !== undefined,
  });
}
