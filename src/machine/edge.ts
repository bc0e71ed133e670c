import type { LinkDefinition, LinkKind } from '../states/declaration.js';
import type { Guard } from '../states/link.js';
import type { State } from '../states/state.js';
import type { GraphLink, GraphState } from './graph-reader.js';
import type { Graph } from './graph.js';
import type { Move } from './move.js';
import type { Node } from './node.js';

/** A link as one machine has it: the definition, which machines may share, and this machine's progress with it. */
export class Edge<S> implements GraphLink<S> {
  readonly kind: LinkKind;
  /** Whether it is an `auto`, `after` or `at` link. */
  readonly isAutomatic: boolean;
  /** The guard, if one alone decides. That is the usual case, and reading it here spares a walk through the list. */
  readonly soleGuard: Guard<S> | undefined;
  /** The last move along this link, kept because the next is most often the same. */
  move: Move<S> | undefined = undefined;
  /** The place of the guard that was false when they were last read, so that giving reasons need not read it again. */
  refusedBy = 0;
  takenAt: number | undefined = undefined;
  /** When an `after` link's time is up, during a visit. */
  deadline: number | undefined = undefined;
  /** The names of the `onAll` triggers fired during a visit. */
  fired: readonly string[] | undefined = undefined;
  private targetNode: Node<S> | undefined = undefined;

  constructor(
    private readonly graph: Graph<S>,
    readonly definition: LinkDefinition<S>,
    readonly source: Node<S> | undefined,
    private readonly picker?: (state: State<S>, stateClass: unknown) => boolean,
  ) {
    this.kind = definition.kind;
    this.isAutomatic = this.kind === 'auto' || this.isTimed;
    const { conditions, throttle } = definition;
    this.soleGuard = conditions.length === 1 && throttle === undefined ? conditions[0]!.guard : undefined;
  }

  get target(): Node<S> {
    return (this.targetNode ??= this.graph.stateOf(this.definition.target));
  }

  get name(): string {
    return `the link from ${this.source?.name ?? 'anyState'} to ${this.target.name}`;
  }

  get isTimed(): boolean {
    return this.kind === 'after' || this.kind === 'at';
  }

  get isRestricted(): boolean {
    return this.picker !== undefined;
  }

  picks({ state, stateClass }: GraphState<S>): boolean {
    return !this.picker || !!this.picker(state, stateClass);
  }

  /** Whether an `anyState` link's `from` picks this state or one of its parents. */
  appliesTo(state: GraphState<S>): boolean {
    for (let each: GraphState<S> | undefined = state; each; each = each.parent) if (this.picks(each)) return true;
    return false;
  }

  /** Forgets what belongs to one visit. */
  endVisit(): void {
    this.deadline = this.fired = undefined;
  }
}
