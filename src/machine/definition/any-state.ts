import type { Catalog, Fault } from '../../providers/catalog.js';
import { wrongArgument } from '../../states/arguments.js';
import { Declaration, type LinkDefinition } from '../../states/declaration.js';
import { declareLink } from '../../states/link.js';
import type { State, StateClass } from '../../states/state.js';
import { faultOfReference, faultsOfLink } from './check-graph.js';
import type { LinkSource, MachineConfiguration } from './configuration.js';
import { LinkNode, type NodeSource } from './nodes.js';

type Picks<S> = (state: State<S>, stateClass: unknown) => boolean;

/** Runs the configuration's `anyState`, and returns the links that it declared. Adds a line to `faults` for each wrong one. */
export function declareAnyLinks<S>(
  graph: NodeSource<S> & { readonly catalog: Catalog<S> },
  anyState: NonNullable<MachineConfiguration<S>['anyState']>,
  faults: Fault[],
): LinkNode<S>[] {
  const owner = new Declaration({ name: 'anyState' } as StateClass<S>);
  const pickers: (Picks<S> | undefined)[] = [];
  const source = (picks?: Picks<S>): LinkSource<S> => ({
    linkTo(target, guard, description) {
      pickers.push(picks);
      return declareLink(owner, target, guard, description);
    },
  });

  anyState({
    ...source(),
    from(states) {
      if (typeof states === 'function' && !graph.catalog.find(states)) return source((state) => states(state));
      if (!Array.isArray(states)) throw wrongArgument("anyState's from", 'a list of classes or a predicate', states);
      for (const stateClass of states) faults.push(...faultOfReference(graph.catalog, 'anyState picks', stateClass));
      return source((_, stateClass) => states.includes(stateClass));
    },
  });
  owner.sealed = true;
  return (owner.handlers as readonly LinkDefinition<S>[]).map((link, index) => {
    faults.push(...faultsOfLink(graph.catalog, 'anyState', link));
    return new LinkNode(graph, link, undefined, pickers[index]);
  });
}
