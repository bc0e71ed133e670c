import type { MachineQueries } from '../../machine/index.js';
import type { StateRef } from '../../states/state.js';
import type { GraphDescription } from './description.js';
import { type Handler, isLink, Model } from './model.js';

/** A machine's graph as frozen data, which also answers questions about any state. It reads no guard. */
export function describeGraph<S>(machine: MachineQueries<S>): GraphDescription<S> {
  const model = new Model(machine);
  const links = Object.freeze(model.links.map((link) => link.description));
  const handlersIn = (ref: StateRef<S>): Handler<S>[] => model.handlersIn(model.stateOf(ref));

  const graph: GraphDescription<S> = {
    states: Object.freeze(model.states.map((state) => state.description)),
    links,
    triggers: Object.freeze(triggersAmong(model.states.flatMap((state) => state.handlers).concat(model.anyLinks))),
    stateOf: (ref) => model.stateOf(ref).description,
    parentsOf(ref) {
      const [, ...parents] = model.stateOf(ref).lineage();
      return parents.reverse().map((parent) => parent.description);
    },
    linksFrom: (ref) => handlersIn(ref).flatMap((handler) => (isLink(handler) ? [handler.description] : [])),
    linksTo(ref) {
      const { name } = model.stateOf(ref);
      return links.filter((link) => link.to === name);
    },
    triggersOf: (ref) => triggersAmong(handlersIn(ref)),
  };
  for (const [key, member] of Object.entries(graph)) {
    Object.defineProperty(graph, key, { enumerable: typeof member !== 'function' });
  }
  return Object.freeze(graph);
}

function triggersAmong<S>(handlers: readonly Handler<S>[]): string[] {
  return [...new Set(handlers.flatMap((each) => (isLink(each) ? each.description.triggers : [each.trigger])))];
}
