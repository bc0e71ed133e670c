import { explainName, matchNames } from '../providers/names.js';
import { wrongArgument } from '../states/arguments.js';
import { NONE } from '../states/declaration.js';
import { InvalidTransitionError } from '../states/errors.js';
import type { State, StateClass, StateRef } from '../states/state.js';
import { type AnyTrigger, checkTrigger, isTrigger, type Trigger } from '../states/trigger.js';
import { ANY_PAYLOAD, chooseHandler, choosePlain } from './choose.js';
import type { MachineObserver } from './configuration.js';
import type { Edge } from './edge.js';
import type { Engine } from './engine.js';
import { type Node, triggersOf } from './node.js';
import { Publisher } from './publisher.js';
import type { MachineQueries } from './queries.js';
import { notStarted, whyNoPlainLink, whyUnhandled } from './refusals.js';
import type { Snapshot } from './snapshot/format.js';
import { takeSnapshot } from './snapshot/take.js';
import { canGoBack, canGoForward, isOpen, judgedState, type MachineView, viewOf } from './view.js';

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
    return (engine.locate() ?? engine.started()).state as TState;
  }

  get hierarchy(): readonly TState[] {
    return statesOf(this[ENGINE].locate()?.situation.path ?? NONE);
  }

  get isFinal(): boolean {
    return this[ENGINE].locate()?.isFinal ?? false;
  }

  get allTargetStates(): readonly TState[] {
    return this[ENGINE].ask('allTargetStates', () => {
      return (judgedState(this[ENGINE])?.targets ?? NONE).map(({ node }) => node.state as TState);
    });
  }

  get activeTargetStates(): readonly TState[] {
    return this[ENGINE].ask('activeTargetStates', () => {
      return targetStates(this[ENGINE], judgedState(this[ENGINE]), true);
    });
  }

  get inactiveTargetStates(): readonly TState[] {
    return this[ENGINE].ask('inactiveTargetStates', () => {
      return targetStates(this[ENGINE], judgedState(this[ENGINE]), false);
    });
  }

  get permittedTriggers(): readonly AnyTrigger[] {
    return this[ENGINE].ask('permittedTriggers', () => {
      const engine = this[ENGINE];
      const from = judgedState(engine);
      if (!from) return [];
      return triggersOf(from.situation.handlers).filter((trigger) => chooseHandler(engine, from, trigger, ANY_PAYLOAD));
    });
  }

  get history(): readonly TState[] {
    this[ENGINE].locate();
    return statesOf(this[ENGINE].history?.list() ?? NONE);
  }

  get canGoBack(): boolean {
    return this[ENGINE].ask('canGoBack', () => {
      return canGoBack(this[ENGINE], judgedState(this[ENGINE]));
    });
  }

  get canGoForward(): boolean {
    return this[ENGINE].ask('canGoForward', () => {
      return canGoForward(this[ENGINE], judgedState(this[ENGINE]));
    });
  }

  get view(): MachineView<S, TState> {
    return publisherOf(this[ENGINE]).view as MachineView<S, TState>;
  }

  subscribe(listener: (view: MachineView<S, TState>) => void): () => void {
    return publisherOf(this[ENGINE]).subscribe(listener as (view: MachineView<S>) => void);
  }

  isIn(...states: StateRef<S>[]): boolean {
    const engine = this[ENGINE];
    const current = engine.locate();
    return states.map((state) => engine.graph.stateOf(state)).some((node) => current?.isIn(node));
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
    return this[ENGINE].ask('activeTargetsOf', () => {
      return targetStates(this[ENGINE], this[ENGINE].graph.stateOf(state), true);
    });
  }

  canTransitionTo(target: StateRef<S>): boolean {
    return this[ENGINE].ask('canTransitionTo', () => {
      const engine = this[ENGINE];
      const { stateClass } = engine.graph.catalog.resolve(target);
      const from = judgedState(engine);
      return from !== undefined && choosePlain(engine, from, stateClass) !== undefined;
    });
  }

  canFire<P>(trigger: Trigger<P>, payload?: P): boolean {
    return this[ENGINE].ask('canFire', () => {
      checkTrigger("canFire's argument", trigger);
      const from = judgedState(this[ENGINE]);
      const given = payload === undefined ? ANY_PAYLOAD : payload;
      return from !== undefined && chooseHandler(this[ENGINE], from, trigger, given) !== undefined;
    });
  }

  whyNot(what: StateRef<S> | AnyTrigger): readonly string[] {
    return this[ENGINE].ask('whyNot', () => {
      const engine = this[ENGINE];
      const to = isTrigger(what) ? undefined : engine.graph.stateOf(what);
      const from = judgedState(engine);
      if (!from) return engine.disposed ? ['the machine was disposed'] : notStarted().reasons;
      if (to) return choosePlain(engine, from, to.stateClass) ? [] : whyNoPlainLink(engine, from, to);
      const refused: Edge<S>[] = [];
      const trigger = what as AnyTrigger;
      return chooseHandler(engine, from, trigger, ANY_PAYLOAD, refused)
        ? []
        : whyUnhandled(engine, from, trigger, refused);
    });
  }

  observe(observer: MachineObserver<S>): () => void {
    return this[ENGINE].observe(observer);
  }

  snapshot(): Snapshot {
    return takeSnapshot(this[ENGINE]);
  }
}

function statesOf<S, TState>(nodes: readonly Node<S>[]): TState[] {
  return nodes.map((node) => node.state as TState);
}

function targetStates<S, TState>(engine: Engine<S>, from: Node<S> | undefined, active: boolean): TState[] {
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

function publisherOf<S>(engine: Engine<S>): Publisher<MachineView<S>> {
  engine.locate();
  return (engine.publisher ??= new Publisher(() => engine.ask('the view', () => viewOf(engine))));
}
