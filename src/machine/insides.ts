import { isObject, wrongArgument } from '../states/arguments.js';
import { explicitNameOf } from '../states/declaration.js';
import { DefinitionError, throwUncaught } from '../states/errors.js';
import { ENGINE } from './base-machine.js';
import { landing } from './choose.js';
import type { Edge } from './edge.js';
import type { Engine } from './engine.js';
import type { GraphReader } from './graph-reader.js';
import { guardsPass, isActive } from './guards.js';
import type { Keepable } from './keeper.js';
import type { Node } from './node.js';
import { tellOfError } from './observers.js';
import type { MachineQueries } from './queries.js';
import { fieldsWithFiles } from './snapshot/files.js';
import { takeSnapshot } from './snapshot/take.js';

// The only way in for the graph tools, the stores and the adapters.

export { checkObserver } from './observers.js';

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
    get isWizard() {
      return engine.host !== undefined;
    },
    get anyLinks() {
      return engine.graph.anyLinks;
    },
    initialSwitches: () => engine.host?.initialAnswers() ?? engine.switches,
    states: () => engine.graph.states(),
    stateOf: (ref) => engine.graph.stateOf(ref),
    landing: (state) => landing(state as Node<S>),
    guardsPass: (link, switches) => guardsPass(link as Edge<S>, switches),
    isActive: (link, switches) => isActive(engine, link as Edge<S>, switches),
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
export function keepableOf<S>(subject: Subject<S>): Keepable {
  const engine = engineOf(subject);
  return {
    keep(keeper) {
      engine.keepers = [...engine.keepers, keeper];
      return () => void (engine.keepers = engine.keepers.filter((each) => each !== keeper));
    },
    snapshotWithout(omitted) {
      if (!engine.locate()) return undefined;
      const files = fieldsWithFiles(engine.host?.allAnswers() ?? engine.switches);
      return takeSnapshot(engine, [...new Set([...omitted, ...files])]);
    },
    nextDeadline: () => engine.openAlarm().nextDeadline(),
    isWorking: () => engine.work !== undefined,
    report(error) {
      if (!tellOfError(engine.observers, error)) throwUncaught(error);
    },
  };
}
