import type { Entry } from '../providers/catalog.js';
import { appended, type Declaration, declarationOf, isLink, NONE, type Reaction } from '../states/declaration.js';
import type { State, StateClass } from '../states/state.js';
import type { AnyTrigger } from '../states/trigger.js';
import { Edge } from './edge.js';
import type { GraphState } from './graph-reader.js';
import type { Graph } from './graph.js';

/** What may take a trigger. */
export type Handler<S> = Edge<S> | Reaction<S>;

export const isEdge = <S>(handler: Handler<S>): handler is Edge<S> => 'definition' in handler;

/** The plain links to one state. */
export interface Target<S> {
  readonly node: Node<S>;
  readonly edges: readonly Edge<S>[];
}

/** What the machine needs at hand while a state is current. */
export interface Situation<S> {
  /** The state and its parents, outermost first. */
  readonly path: readonly Node<S>[];
  /** In the order in which they win: the state's own, its parents', `anyState`'s. */
  readonly handlers: readonly Handler<S>[];
  /** The links among `handlers`. */
  readonly exits: readonly Edge<S>[];
  /** The `auto`, `after` and `at` links, `anyState`'s first. */
  readonly automatic: readonly Edge<S>[];
  /** Whether an `after` or `at` link is among them. */
  readonly isTimed: boolean;
  /** The timed and `onAll` links, whose progress lasts for a visit. */
  readonly visitLinks: readonly Edge<S>[];
  targets: readonly Target<S>[] | undefined;
}

/** A state as one machine has it. Its lists are made on first use, since most machines visit few of their states. */
export class Node<S> implements GraphState<S> {
  readonly declaration: Declaration<S>;
  readonly transient: boolean;
  /** The child in which this state was left, if it resumes. */
  resumed: Node<S> | undefined = undefined;
  private ownHandlers: readonly Handler<S>[] | undefined = undefined;
  private knownEnding: 'final' | 'exit' | undefined | null = null;
  private knownSituation: Situation<S> | undefined = undefined;

  constructor(
    private readonly graph: Graph<S>,
    private readonly entry: Entry<S>,
    readonly state: State<S>,
  ) {
    this.declaration = declarationOf(state);
    this.transient = state.onRun !== undefined;
  }

  get name(): string {
    return this.entry.name;
  }

  get stateClass(): StateClass<S> {
    return this.entry.stateClass;
  }

  get parent(): Node<S> | undefined {
    const { parent } = this.declaration;
    return parent && this.graph.stateOf(parent.stateClass);
  }

  get initial(): Node<S> | undefined {
    const { initial } = this.declaration;
    return initial && this.graph.stateOf(initial.stateClass);
  }

  get resumes(): boolean {
    return this.declaration.initial?.resume === true;
  }

  get ending(): 'final' | 'exit' | undefined {
    if (!this.declaration.parent) return this.declaration.ending;
    // Each parent on the way up is told the answer too, so that asking every state of a deep hierarchy stays linear.
    const unknown: Node<S>[] = [];
    let node: Node<S> | undefined = this as Node<S>;
    for (; node && node.knownEnding === null; node = node.parent) unknown.push(node);
    let ending = node?.knownEnding ?? undefined;
    for (const each of unknown.reverse()) each.knownEnding = ending = each.declaration.ending ?? ending;
    return ending;
  }

  get reversible(): boolean {
    return this.declaration.ending ? this.declaration.reversible === true : this.parent?.reversible === true;
  }

  get fields(): readonly string[] {
    return this.declaration.fields;
  }

  get handlers(): readonly Handler<S>[] {
    return (this.ownHandlers ??= this.declaration.handlers.map((handler) =>
      isLink(handler) ? new Edge(this.graph, handler, this) : handler,
    ));
  }

  get links(): readonly Edge<S>[] {
    return edgesAmong(this.handlers);
  }

  get situation(): Situation<S> {
    return (this.knownSituation ??= this.survey());
  }

  /** The plain links' targets in declaration order, each once. */
  get targets(): readonly Target<S>[] {
    return (this.situation.targets ??= groupByTarget(this.situation.exits));
  }

  /** Whether no link leads out. One of `anyState`'s that points here does not. */
  get isFinal(): boolean {
    return this.situation.exits.every((edge) => !edge.source && edge.target === this);
  }

  /** Whether this is `other` or one of its substates. */
  isIn(other: Node<S>): boolean {
    return this.situation.path.includes(other);
  }

  private survey(): Situation<S> {
    const path: Node<S>[] = [this];
    let { handlers } = this;
    for (let parent = this.parent; parent; parent = parent.parent) {
      path.push(parent);
      handlers = handlers.concat(parent.handlers);
    }
    if (path.length > 1) path.reverse();
    const { anyLinks } = this.graph;
    if (anyLinks.length) handlers = handlers.concat(anyLinks.filter((edge) => edge.appliesTo(this)));
    if (this.ending) handlers = handlers.filter((handler) => !isEdge(handler));

    let automatic: readonly Edge<S>[] = NONE;
    let visitLinks: readonly Edge<S>[] = NONE;
    let isTimed = false;
    const exits = edgesAmong(handlers);
    for (const edge of exits) {
      if (edge.isAutomatic) automatic = appended(automatic, edge);
      if (edge.isTimed || edge.kind === 'onAll') visitLinks = appended(visitLinks, edge);
      isTimed ||= edge.isTimed;
    }
    if (automatic.length > 1) automatic = [...automatic].sort(anyStateFirst);
    return { path, handlers, exits, automatic, isTimed, visitLinks, targets: undefined };
  }
}

function edgesAmong<S>(handlers: readonly Handler<S>[]): readonly Edge<S>[] {
  return handlers.every(isEdge) ? handlers : handlers.filter(isEdge);
}

function anyStateFirst<S>(a: Edge<S>, b: Edge<S>): number {
  return Number(!!a.source) - Number(!!b.source);
}

function groupByTarget<S>(exits: readonly Edge<S>[]): Target<S>[] {
  const groups = new Map<Node<S>, readonly Edge<S>[]>();
  for (const edge of exits) {
    if (edge.kind === 'plain') groups.set(edge.target, appended(groups.get(edge.target), edge));
  }
  return Array.from(groups, ([node, edges]) => ({ node, edges }));
}

/** The triggers that these handlers wait for, each once. */
export function triggersOf<S>(handlers: readonly Handler<S>[]): AnyTrigger[] {
  return [...new Set(handlers.flatMap((each) => (isEdge(each) ? (each.definition.triggers ?? []) : [each.trigger])))];
}
