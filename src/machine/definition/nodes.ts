import type { Entry } from '../../providers/catalog.js';
import {
  type Declaration,
  declarationOf,
  isLink,
  type LinkDefinition,
  type LinkKind,
  NONE,
  type Reaction,
} from '../../states/declaration.js';
import type { Guard } from '../../states/link.js';
import type { State, StateClass } from '../../states/state.js';
import type { AnyTrigger } from '../../states/trigger.js';
import type { GraphLink, GraphState } from './graph-reader.js';

// A declaration names classes, and several machines may share it. These are one machine's states and links, joined up.

/** Finds the node of a class, an instance or a name. */
export interface NodeSource<S> {
  stateOf(ref: unknown): StateNode<S>;
}

/** What may take a trigger. */
export type Handler<S> = LinkNode<S> | Reaction<S>;

/** Whether the handler is a link, and not a reaction. */
export const isLinkNode = <S>(handler: Handler<S>): handler is LinkNode<S> => !('trigger' in handler);

/** The links among `handlers`. */
export function linksAmong<S>(handlers: readonly Handler<S>[]): readonly LinkNode<S>[] {
  return handlers.every(isLinkNode) ? handlers : handlers.filter(isLinkNode);
}

/** The triggers that these handlers wait for, each once. */
export function triggersOf<S>(handlers: readonly (GraphLink<S> | Reaction<S>)[]): AnyTrigger[] {
  return [
    ...new Set(handlers.flatMap((each) => ('trigger' in each ? each.trigger : (each.definition.triggers ?? [])))),
  ];
}

/** A state of one machine. Its lists are made on first use, since most machines visit few of their states. */
export class StateNode<S> implements GraphState<S> {
  readonly declaration: Declaration<S>;
  readonly transient: boolean;
  /** A cache: the position in just this state and its parents. */
  position: unknown = undefined;
  private knownHandlers: readonly Handler<S>[] | undefined = undefined;
  private knownPath: readonly StateNode<S>[] | undefined = undefined;
  private knownEnding: 'final' | 'exit' | undefined | null = null;

  constructor(
    private readonly graph: NodeSource<S>,
    readonly entry: Entry<S>,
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

  get parent(): StateNode<S> | undefined {
    const { parent } = this.declaration;
    return parent && this.graph.stateOf(parent.stateClass);
  }

  get initial(): StateNode<S> | undefined {
    const { initial } = this.declaration;
    return initial && this.graph.stateOf(initial.stateClass);
  }

  get regions(): readonly StateNode<S>[] {
    return this.declaration.parallel?.regions.map((region) => this.graph.stateOf(region)) ?? NONE;
  }

  get resumes(): boolean {
    return this.declaration.initial?.resume === true;
  }

  get ending(): 'final' | 'exit' | undefined {
    if (!this.declaration.parent) return this.declaration.ending;
    // Each parent on the way up is told the answer too, so that asking every state of a deep hierarchy stays linear.
    const unknown: StateNode<S>[] = [];
    let node: StateNode<S> | undefined = this as StateNode<S>;
    for (; node && node.knownEnding === null; node = node.parent) unknown.push(node);
    let ending = node?.knownEnding ?? undefined;
    for (const each of unknown.reverse()) each.knownEnding = ending = each.declaration.ending ?? ending;
    return ending;
  }

  get reversible(): boolean {
    const { ending, reversible } = this.declaration;
    return ending ? !!reversible : !!this.ending && this.parent!.reversible;
  }

  get handlers(): readonly Handler<S>[] {
    return (this.knownHandlers ??= this.declaration.handlers.map((handler) =>
      isLink(handler) ? new LinkNode(this.graph, handler, this) : handler,
    ));
  }

  get links(): readonly LinkNode<S>[] {
    return linksAmong(this.handlers);
  }

  /** The state and its parents, outermost first. */
  get path(): readonly StateNode<S>[] {
    if (this.knownPath) return this.knownPath;
    const path: StateNode<S>[] = [this];
    for (let { parent } = this; parent; parent = parent.parent) path.push(parent);
    return (this.knownPath = path.length > 1 ? path.reverse() : path);
  }

  /** Whether this is `other` or one of its substates. */
  isIn(other: StateNode<S>): boolean {
    return this.path.includes(other);
  }
}

/** A link of one machine. */
export class LinkNode<S> implements GraphLink<S> {
  readonly kind: LinkKind;
  /** The class by which `transitionTo` asks for it. Only a plain link has one. */
  readonly plainTarget: StateClass<S> | undefined;
  /** Whether it is an `after` or `at` link. */
  readonly isTimed: boolean;
  /** Whether the machine takes it by itself. */
  readonly isAutomatic: boolean;
  /** The guard, if one alone decides. That is the usual case, and reading it here spares a walk through the list. */
  readonly soleGuard: Guard<S> | undefined;
  /** A cache: the place of the guard that was last found false, so that giving reasons need not read it again. */
  refusedBy = 0;
  /** A cache: the plan of the last move along this link, since the next is most often the same. */
  lastPlan: unknown = undefined;
  private knownTarget: StateNode<S> | undefined = undefined;

  constructor(
    readonly graph: NodeSource<S>,
    readonly definition: LinkDefinition<S>,
    readonly source: StateNode<S> | undefined,
    private readonly picker?: (state: State<S>, stateClass: unknown) => boolean,
  ) {
    const { kind, conditions, throttle } = definition;
    this.kind = kind;
    this.plainTarget = kind === 'plain' ? definition.target : undefined;
    this.isTimed = kind === 'after' || kind === 'at';
    this.isAutomatic = this.isTimed || kind === 'auto' || kind === 'onDone';
    const isSole = conditions.length === 1 && throttle === undefined && !conditions[0]!.whileIn;
    this.soleGuard = isSole ? conditions[0]!.guard : undefined;
  }

  get target(): StateNode<S> {
    return (this.knownTarget ??= this.graph.stateOf(this.definition.target));
  }

  get name(): string {
    return `the link from ${this.source?.name ?? 'anyState'} to ${this.target.name}`;
  }

  get isRestricted(): boolean {
    return this.picker !== undefined;
  }

  picks({ state, stateClass }: GraphState<S>): boolean {
    return !this.picker || !!this.picker(state, stateClass);
  }

  /** Whether an `anyState` link's `from` picks one of `states`. */
  picksAny(states: readonly StateNode<S>[]): boolean {
    return states.some((state) => this.picks(state));
  }
}
