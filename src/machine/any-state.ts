import type { Fault } from '../providers/catalog.js';
import { wrongArgument } from '../states/arguments.js';
import { Declaration, type LinkDefinition } from '../states/declaration.js';
import { declareLink } from '../states/link.js';
import type { State, StateClass } from '../states/state.js';
import { faultOfReference } from './check-graph.js';
import type { LinkSource, MachineConfiguration } from './configuration.js';
import { Edge } from './edge.js';
import type { Graph } from './graph.js';

type Picks<S> = (state: State<S>, stateClass: unknown) => boolean;

/** Runs the configuration's `anyState`, and returns the links that it declared. Adds a line to `faults` for each wrong one. */
export function declareAnyLinks<S>(
  graph: Graph<S>,
  anyState: NonNullable<MachineConfiguration<S>['anyState']>,
  faults: Fault[],
): Edge<S>[] {
  const owner = new Declaration({ name: 'anyState' } as StateClass<S>);
  const pickers: (Picks<S> | undefined)[] = [];
  const check = (verb: string, stateClass: unknown): void => {
    faults.push(...faultOfReference(graph.catalog, `anyState ${verb}`, stateClass));
  };
  const source = (picks?: Picks<S>): LinkSource<S> => ({
    linkTo(target, guard, description) {
      check('links to', target);
      pickers.push(picks);
      return declareLink(owner, target, guard, description);
    },
  });

  anyState({
    ...source(),
    from(states) {
      if (typeof states === 'function' && !graph.catalog.find(states)) return source((state) => states(state));
      if (!Array.isArray(states)) throw wrongArgument("anyState's from", 'a list of classes or a predicate', states);
      for (const stateClass of states) check('picks', stateClass);
      return source((_, stateClass) => states.includes(stateClass));
    },
  });
  owner.sealed = true;
  return owner.handlers.map((link, index) => new Edge(graph, link as LinkDefinition<S>, undefined, pickers[index]));
}
