import { NONE } from '../states/declaration.js';
import type { State } from '../states/state.js';
import { isPlainObject } from '../values/kinds.js';
import { chooseForward, chooseOverdue, destinationOf, isOffered } from './choose.js';
import type { Engine } from './engine.js';
import type { Node, Target } from './node.js';
import { reasonsOfAll } from './refusals.js';

/** All that a user interface needs to draw a machine. */
export interface MachineView<S, TState extends State<S> = State<S>> {
  /** Undefined before the start. */
  readonly state: TState | undefined;
  /** A shallow copy; switches that are an instance of a class are shown as they are. */
  readonly switches: Readonly<S>;
  /** The plain links' targets, and why each inactive one is so. */
  readonly targets: readonly { state: TState; active: boolean; reasons: readonly string[] }[];
  readonly canGoBack: boolean;
  readonly canGoForward: boolean;
  readonly busy: boolean;
}

const NO_REASONS: readonly string[] = Object.freeze([]);

/** The state in which a command given now would be judged: overdue `at` links are taken first. */
export function judgedState<S>(engine: Engine<S>): Node<S> | undefined {
  const node = engine.locate();
  if (node === undefined || engine.disposed) return undefined;
  return node.situation.isTimed ? pastOverdueLinks(engine, node) : node;
}

function pastOverdueLinks<S>(engine: Engine<S>, node: Node<S>): Node<S> {
  // More hops than there are states would be a cycle.
  for (let hops = engine.graph.catalog.entries.length; hops > 0; hops--) {
    const overdue = chooseOverdue(engine, node);
    if (!overdue) break;
    node = destinationOf(overdue, node);
  }
  return node;
}

export function isOpen<S>(engine: Engine<S>, { edges }: Target<S>, from: Node<S>, switches: S): boolean {
  if (edges.length === 1) return isOffered(engine, edges[0]!, from, switches);
  for (let place = 0; place < edges.length; place++) if (isOffered(engine, edges[place]!, from, switches)) return true;
  return false;
}

export function canGoBack<S>(engine: Engine<S>, from: Node<S> | undefined): boolean {
  return from !== undefined && (!from.ending || from.reversible) && engine.history?.previous !== undefined;
}

export function canGoForward<S>(engine: Engine<S>, from: Node<S> | undefined): boolean {
  return from !== undefined && from === engine.current && chooseForward(engine, from) !== undefined;
}

export function viewOf<S>(engine: Engine<S>): MachineView<S> {
  const from = judgedState(engine);
  const { switches } = engine;
  const seen = engine.guardSwitches();
  const targets = (from?.targets ?? NONE).map((target) => {
    const active = isOpen(engine, target, from!, seen);
    const reasons = active ? NO_REASONS : Object.freeze(reasonsOfAll(engine, target.edges, from));
    return Object.freeze({ state: target.node.state, active, reasons });
  });
  return Object.freeze({
    state: engine.current?.state,
    switches: isPlainObject(switches) ? Object.freeze({ ...switches }) : switches,
    targets: Object.freeze(targets),
    canGoBack: canGoBack(engine, from),
    canGoForward: canGoForward(engine, from),
    busy: engine.driver.busy,
  });
}
