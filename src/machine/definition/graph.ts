import { Catalog, type Entry, type Fault } from '../../providers/catalog.js';
import type { StateProvider, StateScope } from '../../providers/provider.js';
import { makeState, releaseState } from '../../providers/state-factory.js';
import { wrongArgument } from '../../states/arguments.js';
import { isLink, NONE } from '../../states/declaration.js';
import { DefinitionError, messageOf } from '../../states/errors.js';
import { discard } from '../../values/kinds.js';
import { declareAnyLinks } from './any-state.js';
import { faultsOfGraph } from './check-graph.js';
import type { MachineConfiguration } from './configuration.js';
import { type LinkNode, StateNode } from './nodes.js';
import { type Position, positionIn } from './position.js';

/** Extension point: what `ParallelState` brings to a graph that has one. */
export interface RegionSupport {
  /** The faults in what the states declared about regions. */
  faultsOf<S>(catalog: Catalog<S>, nodes: readonly StateNode<S>[]): string[];
  /** The faults of running them under `stateField`, or embedded. */
  faultsOfUse<S>(nodes: readonly StateNode<S>[], isEmbedded: boolean): string[];
  /** Gives the `RegionRules` of one machine. */
  topologyOf<S>(graph: Graph<S>): unknown;
}

/** What the first machine over a provider found out, so that later ones need not make every state. */
interface Blueprint<S> {
  readonly catalog: Catalog<S>;
  /** The states that snapshots and `dispose` must reach even if they are never visited, and the parallel ones. */
  readonly eager: readonly Entry<S>[];
  /** The names of the states with an `after` link. */
  readonly delaying: readonly string[];
  readonly regionSupport: RegionSupport | undefined;
}

const blueprints = new WeakMap<object, unknown>();

/** One machine's states and links. It makes each state at most once. */
export class Graph<S> {
  readonly catalog: Catalog<S>;
  readonly scope: StateScope<S>;
  readonly anyLinks: readonly LinkNode<S>[] = NONE;
  readonly regionSupport: RegionSupport | undefined;
  private readonly nodes: (StateNode<S> | undefined)[];

  /** Throws a `DefinitionError` that lists every fault. */
  constructor(
    readonly provider: StateProvider<S>,
    { anyState, stateField }: MachineConfiguration<S>,
    isEmbedded: boolean,
  ) {
    if (typeof provider?.createScope !== 'function') {
      throw wrongArgument("A machine's provider", 'a StateProvider, such as new ManualStateProvider([...])', provider);
    }
    const faults: Fault[] = [];
    const known = blueprints.get(provider) as Blueprint<S> | undefined;
    this.catalog = known?.catalog ?? new Catalog(provider.stateClasses ?? NONE, faults);
    this.nodes = new Array<undefined>(this.catalog.entries.length);
    this.scope = provider.createScope();

    for (const entry of known?.eager ?? this.catalog.entries) {
      try {
        this.nodeOf(entry);
      } catch (error) {
        faults.push(error as DefinitionError);
      }
    }
    const blueprint = known ?? this.survey(faults);
    try {
      if (anyState) this.anyLinks = declareAnyLinks(this, anyState, faults);
    } catch (error) {
      faults.push(error as Error);
    }
    if (stateField) faults.push(...this.faultsOfDelays(blueprint));
    const support = (this.regionSupport = blueprint.regionSupport);
    if (support && (stateField || isEmbedded)) faults.push(...support.faultsOfUse(this.made(), isEmbedded));

    if (faults.length) {
      this.abandon();
      throw refusal(faults);
    }
    if (!known) blueprints.set(provider, blueprint);
  }

  /** The state that a user means by a class, an instance or a name. */
  stateOf(ref: unknown): StateNode<S> {
    return this.nodeOf(this.catalog.resolve(ref));
  }

  /** The state with exactly this name. */
  find(name: unknown): StateNode<S> | undefined {
    const entry = typeof name === 'string' ? this.catalog.find(name) : undefined;
    return entry && this.nodeOf(entry);
  }

  /** The position in just this state and its parents. */
  positionOf(leaf: StateNode<S>): Position<S> {
    return (leaf.position ??= positionIn(leaf, this.anyLinks)) as Position<S>;
  }

  states(): StateNode<S>[] {
    return this.catalog.entries.map((entry) => this.nodeOf(entry));
  }

  /** The states that were made so far. */
  made(): StateNode<S>[] {
    return this.nodes.filter((node) => node !== undefined);
  }

  private nodeOf(entry: Entry<S>): StateNode<S> {
    return (this.nodes[entry.index] ??= new StateNode(this, entry, makeState(this.scope, entry)));
  }

  private survey(faults: Fault[]): Blueprint<S> {
    const { catalog } = this;
    const nodes = this.made();
    const parallel = nodes.find((node) => node.declaration.parallel)?.declaration.parallel;
    const regionSupport = parallel?.support as RegionSupport | undefined;
    for (const fault of faultsOfGraph(catalog, nodes)) faults.push(fault);
    for (const fault of regionSupport?.faultsOf(catalog, nodes) ?? NONE) faults.push(fault);
    return {
      catalog,
      regionSupport,
      eager: nodes
        .filter(({ state, declaration }) => state.onSave ?? state.onLoad ?? state.onDispose ?? declaration.parallel)
        .map((node) => node.entry),
      delaying: nodes
        .filter((node) => node.declaration.handlers.some((handler) => isLink(handler) && handler.kind === 'after'))
        .map((node) => node.name),
    };
  }

  private faultsOfDelays({ delaying }: Blueprint<S>): string[] {
    const owners = this.anyLinks.some((link) => link.kind === 'after') ? [...delaying, 'anyState'] : delaying;
    return owners.map(
      (name) =>
        `${name} has an after link, which with stateField would restart at each load. Store the deadline in the entity, and use at.`,
    );
  }

  /** Gives back what a machine that failed to be constructed had taken. The faults matter more than a failure here. */
  private abandon(): void {
    for (const node of this.made()) releaseState(node.state);
    discard(new Promise((resolve) => resolve(this.scope.dispose?.())));
  }
}

function refusal(faults: readonly Fault[]): DefinitionError {
  const [first] = faults;
  if (faults.length === 1 && first instanceof DefinitionError) return first;
  const lines = [...new Set(faults.map(messageOf))];
  const message = lines.length > 1 ? [`The machine has ${lines.length} faults:`, ...lines].join('\n- ') : lines[0];
  const cause = faults.find((fault) => typeof fault !== 'string');
  return new DefinitionError(message, cause && { cause });
}
