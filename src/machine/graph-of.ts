import { explicitNameOf } from '../states/declaration.js';
import { DefinitionError } from '../states/errors.js';
import { guardsPass, isActive, reasonsOf } from './choosing/guards.js';
import { landing } from './choosing/topology.js';
import type { GraphReader } from './definition/graph-reader.js';
import type { LinkNode, StateNode } from './definition/nodes.js';
import { engineOf, type Subject } from './engine-of.js';
import type { Extension } from './extension.js';

/** The read-only description of a machine's graph. */
export function graphOf<S>(subject: Subject<S>): GraphReader<S> {
  const engine = engineOf(subject);
  const { cursor } = engine;
  const extension = engine.extension as Extension<S> | undefined;
  const ask = <T>(read: () => T): T => engine.ask('the view', read);
  return {
    isEmbedded: extension !== undefined,
    get anyLinks() {
      return engine.graph.anyLinks;
    },
    initialSwitches: () => extension?.initialSwitches() ?? engine.switches,
    states: () => engine.graph.states(),
    stateOf: (ref) => engine.graph.stateOf(ref),
    landing: (state) => landing(state as StateNode<S>, engine.memory),
    guardsPass: (link, switches) => ask(() => guardsPass(link as LinkNode<S>, switches)),
    reasonsOf: (link) => ask(() => reasonsOf(engine, link as LinkNode<S>, cursor.position, true)),
    isActive: (link, switches) => ask(() => isActive(engine, link as LinkNode<S>, cursor.position, switches)),
  };
}

/** Refuses states whose names a minifier would change, for a `feature` that keeps names outside the program. */
export function requireNames<S>(subject: Subject<S>, feature: string, trustClassNames: boolean | undefined): void {
  const { entries } = engineOf(subject).graph.catalog;
  const unnamed = entries.filter(({ stateClass }) => !explicitNameOf(stateClass)).map(({ name }) => name);
  if (trustClassNames || !unnamed.length) return;
  throw new DefinitionError(
    `${feature} keeps the names of states, and a minifier renames classes. Give a static stateName, or a name in @state, to: ${unnamed.join(', ')}. If the code is never minified, pass trustClassNames.`,
    { code: 'UNNAMED_STATES' },
  );
}
