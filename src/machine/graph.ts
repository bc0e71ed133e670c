import { Catalog, type Entry, type Fault } from '../providers/catalog.js';
import type { StateProvider, StateScope } from '../providers/provider.js';
import { makeState, releaseState } from '../providers/state-factory.js';
import { wrongArgument } from '../states/arguments.js';
import { isLink, NONE } from '../states/declaration.js';
import { DefinitionError, messageOf } from '../states/errors.js';
import { discard } from '../values/kinds.js';
import { declareAnyLinks } from './any-state.js';
import { faultsOfGraph } from './check-graph.js';
import type { MachineConfiguration } from './configuration.js';
import type { Edge } from './edge.js';
import { Node } from './node.js';

/** What the first machine over a provider found out, so that later ones need not make every state. */
interface Blueprint<S> {
  readonly catalog: Catalog<S>;
  /** The states that snapshots and `dispose` must reach even if they are never visited. */
  readonly eager: readonly Entry<S>[];
  /** The names of the states with an `after` link. */
  readonly delaying: readonly string[];
}

const blueprints = new WeakMap<object, unknown>();

/** One machine's states and links. It makes each state at most once. */
export class Graph<S> {
  readonly catalog: Catalog<S>;
  readonly scope: StateScope<S>;
  readonly anyLinks: readonly Edge<S>[] = NONE;
  private readonly nodes: (Node<S> | undefined)[];

  /** Throws a `DefinitionError` that lists every fault. */
  constructor(
    readonly provider: StateProvider<S>,
    { anyState, stateField }: MachineConfiguration<S>,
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

    if (faults.length) {
      this.abandon();
      throw refusal(faults);
    }
    if (!known) blueprints.set(provider, blueprint);
  }

  /** The state that a user means by a class, an instance or a name. */
  stateOf(ref: unknown): Node<S> {
    return this.nodeOf(this.catalog.resolve(ref));
  }

  /** The state with exactly this name. */
  find(name: unknown): Node<S> | undefined {
    const entry = typeof name === 'string' ? this.catalog.find(name) : undefined;
    return entry && this.nodeOf(entry);
  }

  states(): Node<S>[] {
    return this.catalog.entries.map((entry) => this.nodeOf(entry));
  }

  /** The states that were made so far. */
  made(): Node<S>[] {
    return this.nodes.filter((node) => node !== undefined);
  }

  private nodeOf(entry: Entry<S>): Node<S> {
    return (this.nodes[entry.index] ??= new Node(this, entry, makeState(this.scope, entry)));
  }

  private survey(faults: Fault[]): Blueprint<S> {
    const { catalog } = this;
    const nodes = this.made();
    for (const fault of faultsOfGraph(catalog, nodes)) faults.push(fault);
    return {
      catalog,
      eager: nodes
        .filter(({ state }) => state.onSave ?? state.onLoad ?? state.onDispose)
        .map((node) => catalog.resolve(node.stateClass)),
      delaying: nodes
        .filter((node) => node.declaration.handlers.some((handler) => isLink(handler) && handler.kind === 'after'))
        .map((node) => node.name),
    };
  }

  private faultsOfDelays({ delaying }: Blueprint<S>): string[] {
    const owners = this.anyLinks.some((edge) => edge.kind === 'after') ? [...delaying, 'anyState'] : delaying;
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
  const lines = faults.map(messageOf);
  const message = lines.length > 1 ? [`The machine has ${lines.length} faults:`, ...lines].join('\n- ') : lines[0];
  const cause = faults.find((fault) => typeof fault !== 'string');
  return new DefinitionError(message, cause && { cause });
}
