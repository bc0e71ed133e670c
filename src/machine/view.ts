import { NONE } from '../states/declaration.js';
import type { State } from '../states/state.js';
import { isPlainObject } from '../values/kinds.js';
import { chooseBack, chooseForward, chooseOverdue, isOffered } from './choosing/choose.js';
import { reasonsOfAll } from './choosing/refusals.js';
import type { LinkNode } from './definition/nodes.js';
import type { Position, Target } from './definition/position.js';
import type { Engine } from './running/engine.js';

/** All that a user interface needs to draw a machine. */
export interface MachineView<S, TState extends State<S> = State<S>> {
  /** Undefined before the start. */
  readonly state: TState | undefined;
  /** The innermost states, one for each region. */
  readonly states: readonly TState[];
  /** A shallow copy; switches that are an instance of a class are shown as they are. */
  readonly switches: Readonly<S>;
  /** The plain links' targets, and why each inactive one is so. */
  readonly targets: readonly { state: TState; active: boolean; reasons: readonly string[] }[];
  readonly canGoBack: boolean;
  readonly canGoForward: boolean;
  readonly busy: boolean;
}

type ShownTargets<S> = MachineView<S>['targets'];

const EMPTY: readonly never[] = Object.freeze([]);

/** The position in which a command given now would be judged: overdue `at` links are taken first. */
export function judgedPosition<S>(engine: Engine<S>): Position<S> | undefined {
  let position = engine.locate();
  if (position === undefined || engine.disposed) return undefined;
  // More hops than there are states would be a cycle.
  for (let hops = 0; position.isTimed && hops < engine.graph.catalog.entries.length; hops++) {
    const overdue: LinkNode<S> | undefined = chooseOverdue(engine, position);
    if (!overdue) break;
    position = engine.topology.along(overdue, position, engine.memory).to;
  }
  return position;
}

/** Whether a user may take one of the links to this target now. */
export function isOpen<S>(engine: Engine<S>, { links }: Target<S>, from: Position<S>, switches: S): boolean {
  for (let place = 0; place < links.length; place++) if (isOffered(engine, links[place]!, from, switches)) return true;
  return false;
}

/** Whether `back` would be accepted in the judged position. */
export function canGoBack<S>(engine: Engine<S>, from: Position<S> | undefined): boolean {
  return from !== undefined && chooseBack(engine, from) !== undefined;
}

/** Whether `forward` would be accepted. An overdue link would drop the way forward. */
export function canGoForward<S>(engine: Engine<S>, from: Position<S> | undefined): boolean {
  return from !== undefined && from === engine.cursor.position && chooseForward(engine, from) !== undefined;
}

/** A spread is slower to freeze, but an assignment would take a field named `__proto__` for the prototype. */
function frozenCopy<T extends object>(fields: T): T {
  return Object.freeze(Object.hasOwn(fields, '__proto__') ? { ...fields } : Object.assign({}, fields));
}

/** Makes the views of one machine. Freezing is most of their cost, so the lists that are as they were are used again. */
export class ViewBuilder<S> {
  private readonly states = new WeakMap<Position<S>, readonly State<S>[]>();
  private readonly targets = new WeakMap<Position<S>, ShownTargets<S>>();

  constructor(private readonly engine: Engine<S>) {}

  build(): MachineView<S> {
    const { engine } = this;
    const from = judgedPosition(engine);
    const { switches } = engine;
    const { position } = engine.cursor;
    const seen = engine.guardSwitches();
    const targets = from ? this.targetsOf(from, seen) : EMPTY;
    return Object.freeze({
      state: position?.holder.state,
      states: position ? this.statesOf(position) : EMPTY,
      switches: isPlainObject(switches) ? frozenCopy(switches) : switches,
      targets,
      canGoBack: canGoBack(engine, from),
      canGoForward: canGoForward(engine, from),
      busy: engine.mailbox.busy,
    });
  }

  private statesOf(position: Position<S>): readonly State<S>[] {
    let states = this.states.get(position);
    if (!states) this.states.set(position, (states = Object.freeze(position.leaves.map(({ state }) => state))));
    return states;
  }

  private targetsOf(from: Position<S>, switches: S): ShownTargets<S> {
    const { engine } = this;
    const last = this.targets.get(from) ?? NONE;
    let isSame = last !== NONE;
    const targets = from.targets.map((target, place) => {
      const active = isOpen(engine, target, from, switches);
      const old = last[place];
      if (active && old?.active) return old;
      isSame = false;
      const reasons = active ? EMPTY : Object.freeze(reasonsOfAll(engine, target.links, from, true));
      return Object.freeze({ state: target.node.state, active, reasons });
    });
    if (isSame) return last;
    this.targets.set(from, Object.freeze(targets));
    return targets;
  }
}
