import { wrongArgument } from '../states/arguments.js';
import { explicitNameOf } from '../states/declaration.js';
import { DefinitionError, throwUncaught } from '../states/errors.js';
import { isObject } from '../values/kinds.js';
import { ENGINE } from './base-machine.js';
import { landing } from './choose.js';
import type { Edge } from './edge.js';
import type { Engine } from './engine.js';
import type { GraphReader } from './graph-reader.js';
import { guardsPass, isActive, reasonsOf } from './guards.js';
import type { Node } from './node.js';
import { tellOfError } from './observers.js';
import type { MachineQueries } from './queries.js';
import { takeSnapshot } from './snapshot/take.js';
import type { Storable } from './store-hook.js';

// The only way in for the graph tools, the stores and the adapters.

/** A machine, or a wizard with its machine. */
type Subject<S> = MachineQueries<S> | { readonly machine: MachineQueries<S> };

function engineOf<S>(subject: Subject<S>): Engine<S> {
  const machine: unknown =
    isObject(subject) && 'machine' in subject && !(ENGINE in subject) ? subject.machine : subject;
  if (isObject(machine) && ENGINE in machine) return machine[ENGINE] as Engine<S>;
  throw wrongArgument('The machine', 'a StateMachine, an AsyncStateMachine or a Wizard', subject);
}

/** The read-only description of a machine's graph. */
export function graphOf<S>(subject: Subject<S>): GraphReader<S> {
  const engine = engineOf(subject);
  return {
    get isEmbedded() {
      return engine.host !== undefined;
    },
    get anyLinks() {
      return engine.graph.anyLinks;
    },
    initialSwitches: () => engine.host?.initialSwitches() ?? engine.switches,
    states: () => engine.graph.states(),
    stateOf: (ref) => engine.graph.stateOf(ref),
    landing: (state) => landing(state as Node<S>),
    guardsPass: (link, switches) => engine.ask('the view', () => guardsPass(link as Edge<S>, switches)),
    reasonsOf: (link) => engine.ask('the view', () => reasonsOf(engine, link as Edge<S>, undefined, true)),
    isActive: (link, switches) => engine.ask('the view', () => isActive(engine, link as Edge<S>, switches)),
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

/** What a store needs of a machine or a wizard. */
export function storableOf<S>(subject: Subject<S>): Storable {
  const engine = engineOf(subject);
  return {
    addHook(hook) {
      engine.storeHooks = [...engine.storeHooks, hook];
      return () => void (engine.storeHooks = engine.storeHooks.filter((each) => each !== hook));
    },
    snapshotWithout(omitted) {
      if (!engine.locate()) return undefined;
      return takeSnapshot(engine, omitted);
    },
    nextDeadline: () => engine.openAlarm().nextDeadline(),
    isWorking: () => engine.work !== undefined,
    report(error) {
      if (!tellOfError(engine.observers, error)) throwUncaught(error);
    },
  };
}
