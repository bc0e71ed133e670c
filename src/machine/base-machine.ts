import { explainName, matchNames } from '../providers/names.js';
import { wrongArgument } from '../states/arguments.js';
import { NONE } from '../states/declaration.js';
import { InvalidTransitionError } from '../states/errors.js';
import type { State, StateClass, StateRef } from '../states/state.js';
import { type AnyTrigger, checkTrigger, isTrigger, type Trigger } from '../states/trigger.js';
import { ANY_PAYLOAD, chooseHandler, choosePlain } from './choosing/choose.js';
import { whyNoPlainLink, whyUnhandled } from './choosing/refusals.js';
import type { MachineObserver } from './definition/configuration.js';
import { type LinkNode, type StateNode, triggersOf } from './definition/nodes.js';
import type { Position } from './definition/position.js';
import type { Snapshot } from './definition/snapshot-types.js';
import type { MachineQueries } from './queries.js';
import type { Engine } from './running/engine.js';
import { notStarted } from './running/errors.js';
import { Publisher } from './running/publisher.js';
import { takeSnapshot } from './snapshot/take.js';
import { canGoBack, canGoForward, isOpen, judgedPosition, type MachineView, ViewBuilder } from './view.js';

/** Keys a machine's engine. It is a registered symbol, so that the tools of one build reach a machine of the other. */
export const ENGINE: unique symbol = Symbol.for('stateyard.engine');

/** The queries of both machines. `MachineQueries` documents them. */
export class BaseMachine<S, TState extends State<S> = State<S>> implements MachineQueries<S, TState> {
  /** @internal */
  declare readonly [ENGINE]: Engine<S>;

  /** @internal */
  constructor(engine: Engine<S>) {
    this[ENGINE] = engine;
  }

  /** Vue leaves an object with a tag of its own unwrapped, so states keep their identity inside `reactive` and `ref`. */
  get [Symbol.toStringTag](): string {
    return 'StateMachine';
  }

  get switches(): S {
    return this[ENGINE].switches;
  }

  get isStarted(): boolean {
    return this[ENGINE].locate() !== undefined;
  }

  get currentState(): TState {
    const engine = this[ENGINE];
    return (engine.locate() ?? engine.started()).holder.state as TState;
  }

  get currentStates(): readonly TState[] {
    return statesOf(this[ENGINE].locate()?.leaves);
  }

  get hierarchy(): readonly TState[] {
    return statesOf(this[ENGINE].locate()?.holder.path);
  }

  get isFinal(): boolean {
    return this[ENGINE].locate()?.isFinal ?? false;
  }

  get allTargetStates(): readonly TState[] {
    return judge(this, 'allTargetStates', (_, from) => statesOf(from?.targets.map(({ node }) => node)));
  }

  get activeTargetStates(): readonly TState[] {
    return judge(this, 'activeTargetStates', targetStates<S, TState>);
  }

  get inactiveTargetStates(): readonly TState[] {
    return judge(this, 'inactiveTargetStates', (engine, from) => targetStates(engine, from, false));
  }

  get permittedTriggers(): readonly AnyTrigger[] {
    return judge(this, 'permittedTriggers', (engine, from) =>
      from ? triggersOf(from.handlers).filter((trigger) => chooseHandler(engine, from, trigger, ANY_PAYLOAD)) : [],
    );
  }

  get history(): readonly TState[] {
    const engine = this[ENGINE];
    engine.locate();
    return statesOf(engine.memory.history?.list().map(({ holder }) => holder));
  }

  get canGoBack(): boolean {
    return judge(this, 'canGoBack', canGoBack);
  }

  get canGoForward(): boolean {
    return judge(this, 'canGoForward', canGoForward);
  }

  get view(): MachineView<S, TState> {
    return publisherOf<S, TState>(this[ENGINE]).view;
  }

  subscribe(listener: (view: MachineView<S, TState>) => void): () => void {
    return publisherOf<S, TState>(this[ENGINE]).subscribe(listener);
  }

  isIn(...states: StateRef<S>[]): boolean {
    const engine = this[ENGINE];
    const position = engine.locate();
    return states.map((state) => engine.graph.stateOf(state)).some((node) => position?.has(node));
  }

  stateFor<T extends State<S>>(stateClass: StateClass<S, T>): T;
  stateFor(name: string): TState;
  stateFor(state: StateRef<S>): State<S> {
    return this[ENGINE].graph.stateOf(state).state;
  }

  triggerFor(name: string): AnyTrigger {
    if (typeof name !== 'string') throw wrongArgument("A trigger's name", 'a text', name);
    const { graph } = this[ENGINE];
    const triggers = triggersOf([...graph.states().flatMap((node) => node.handlers), ...graph.anyLinks]);
    const names = triggers.map((trigger) => trigger.name);
    const matches = matchNames(name, names);
    if (matches.length === 1) return triggers[names.indexOf(matches[0]!)]!;
    const explanation = explainName('trigger', name, names);
    throw new InvalidTransitionError(explanation, { code: 'UNKNOWN_TRIGGER', reasons: [explanation] });
  }

  activeTargetsOf(state: StateRef<S>): readonly TState[] {
    const engine = this[ENGINE];
    const { topology, graph, cursor, memory } = engine;
    const { to } = topology.jump(topology.placeOf([graph.stateOf(state)]), cursor.position, memory);
    return engine.ask('activeTargetsOf', () => targetStates(engine, to));
  }

  canTransitionTo(target: StateRef<S>): boolean {
    const { stateClass } = this[ENGINE].graph.catalog.resolve(target);
    return judge(this, 'canTransitionTo', (engine, from) => !!(from && choosePlain(engine, from, stateClass)));
  }

  canFire<P>(trigger: Trigger<P>, payload?: P): boolean {
    checkTrigger("canFire's argument", trigger);
    const given = payload === undefined ? ANY_PAYLOAD : payload;
    return judge(this, 'canFire', (engine, from) => !!(from && chooseHandler(engine, from, trigger, given)));
  }

  whyNot(what: StateRef<S> | AnyTrigger): readonly string[] {
    const to = isTrigger(what) ? undefined : this[ENGINE].graph.stateOf(what);
    return judge(this, 'whyNot', (engine, from) => {
      if (!from) return engine.disposed ? ['the machine was disposed'] : notStarted().reasons;
      if (to) return choosePlain(engine, from, to.stateClass) ? [] : whyNoPlainLink(engine, from, to);
      const refused: LinkNode<S>[] = [];
      const trigger = what as AnyTrigger;
      const handler = chooseHandler(engine, from, trigger, ANY_PAYLOAD, refused);
      return handler ? [] : whyUnhandled(engine, from, trigger, refused);
    });
  }

  observe(observer: MachineObserver<S>): () => void {
    return this[ENGINE].observe(observer);
  }

  snapshot(): Snapshot {
    return takeSnapshot(this[ENGINE]);
  }
}

/** Answers a query about what a command given now could do. */
function judge<S, T>(
  { [ENGINE]: engine }: { readonly [ENGINE]: Engine<S> },
  query: string,
  answer: (engine: Engine<S>, from: Position<S> | undefined) => T,
): T {
  return engine.ask(query, () => answer(engine, judgedPosition(engine)));
}

function statesOf<S, TState>(nodes: readonly StateNode<S>[] = NONE): TState[] {
  return nodes.map((node) => node.state as TState);
}

function targetStates<S, TState>(engine: Engine<S>, from: Position<S> | undefined, active = true): TState[] {
  const states: TState[] = [];
  if (!from) return states;
  const { targets } = from;
  const switches = engine.guardSwitches();
  for (let place = 0; place < targets.length; place++) {
    const target = targets[place]!;
    if (isOpen(engine, target, from, switches) === active) states.push(target.node.state as TState);
  }
  return states;
}

function publisherOf<S, TState extends State<S>>(engine: Engine<S>): Publisher<MachineView<S, TState>> {
  engine.locate();
  if (!engine.publisher) {
    const views = new ViewBuilder(engine);
    const build = (): MachineView<S> => views.build();
    engine.isWatched = true;
    engine.publisher = new Publisher<unknown>(() => engine.ask('the view', build));
  }
  return engine.publisher as Publisher<MachineView<S, TState>>;
}
