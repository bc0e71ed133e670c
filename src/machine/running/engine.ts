import type { StateProvider } from '../../providers/provider.js';
import { NONE } from '../../states/declaration.js';
import { throwUncaught } from '../../states/errors.js';
import type { ChoiceExtension, Facts } from '../choosing/facts.js';
import { Memory } from '../choosing/memory.js';
import { type Move, SinglePath, type Topology } from '../choosing/topology.js';
import { type Clock, systemClock } from '../definition/clock.js';
import { checkConfiguration, type MachineConfiguration, type MachineObserver } from '../definition/configuration.js';
import { Graph } from '../definition/graph.js';
import type { StateNode } from '../definition/nodes.js';
import type { Position } from '../definition/position.js';
import type { Context, ContextSource, FollowUp } from '../moving/context.js';
import { Cursor } from '../moving/cursor.js';
import { observation, type Observation, tellOfError } from '../moving/observers.js';
import { notStarted } from './errors.js';
import type { CommandListener, RunExtension, StoreHook } from './extension-points.js';
import type { Publisher } from './publisher.js';
import { ReentryDetector } from './reentry-detector.js';
import { type StateField, stateFieldOf, storedState } from './state-field.js';
import { Timer } from './timer.js';
import { type Work, Workload } from './work.js';

const DEFAULT_HISTORY_LIMIT = 100;
const NO_CONFIGURATION = {};

/** What the engine needs of the driver that gives it its commands. */
export interface Mailbox<S> {
  /** Whether promises from user code are waited for. */
  readonly awaits: boolean;
  readonly busy: boolean;
  /** The run whose calls are being made or awaited, and the move that it last began. */
  readonly run: { readonly move: Move<S> | undefined } | undefined;
  followUp(giver: Context<S>, followUp: FollowUp): void;
  /** A deadline has come. */
  wake(): void;
  /** Has an `onRun` called. */
  perform(work: Work<S>): void;
}

/** The parts of one machine, each of which owns a piece of its state. Those that it may never need are made on first use. */
export class Engine<S> implements Facts<S>, ContextSource<S> {
  graph!: Graph<S>;
  topology!: Topology<S>;
  memory!: Memory<S>;
  readonly cursor = new Cursor<S>();
  readonly workload = new Workload<S>();
  readonly stateField: StateField<S> | undefined;
  observers: readonly Observation<S>[];
  timer: Timer<S> | undefined = undefined;
  publisher: Publisher<unknown> | undefined = undefined;
  storeHooks: readonly StoreHook[] = NONE;
  /** Whether a timer, a publisher, a store, a tracer, an extension or a `stateField` has ever had to hear of moves. */
  isWatched: boolean;
  tracer: ((command: { kind: object; subject?: unknown }) => CommandListener<S>) | undefined;
  disposed = false;
  private reentry: ReentryDetector | undefined = undefined;

  constructor(
    readonly mailbox: Mailbox<S>,
    provider: StateProvider<S>,
    readonly switches: S,
    readonly configuration: MachineConfiguration<S> = NO_CONFIGURATION,
    readonly extension?: ChoiceExtension<S> & RunExtension<S>,
  ) {
    if (configuration !== NO_CONFIGURATION) checkConfiguration(configuration);
    const { observers, stateField } = configuration;
    this.observers = observers ? observers.map(observation) : NONE;
    this.stateField = stateField ? stateFieldOf(stateField, switches) : undefined;
    this.isWatched = !!(stateField || extension);
    this.useGraph(new Graph(provider, configuration, extension !== undefined));
  }

  get clock(): Clock {
    return this.configuration.clock ?? systemClock;
  }

  /** Begins with these states, and with no memory of any others. */
  useGraph(graph: Graph<S>): void {
    this.graph = graph;
    this.topology = (graph.regionSupport?.topologyOf(graph) as Topology<S> | undefined) ?? new SinglePath(graph);
    this.memory = new Memory(this.configuration.historyLimit ?? (this.stateField ? 0 : DEFAULT_HISTORY_LIMIT));
  }

  guardSwitches(): S {
    return this.extension === undefined ? this.switches : this.extension.guardSwitches();
  }

  isOver(): boolean {
    return this.extension !== undefined && this.extension.isOver();
  }

  followUp(giver: Context<S>, followUp: FollowUp): void {
    if (!this.isOver()) this.mailbox.followUp(giver, followUp);
  }

  /** The position. Throws before the start. */
  started(): Position<S> {
    const { position } = this.cursor;
    if (position === undefined) throw notStarted();
    return position;
  }

  /** The position for a query. In mid-move the engine knows better than `stateField`. */
  locate(): Position<S> | undefined {
    if (this.stateField && !this.mailbox.run && !this.workload.pending.length) this.followField();
    return this.cursor.position;
  }

  /** Goes, silently, to where `stateField` says that the entity is. */
  followField(): void {
    const { cursor, graph, memory } = this;
    const name = this.stateField!.get(this.switches);
    if (name === cursor.position?.name) return;
    const node = storedState(graph, name);
    const position = node && graph.positionOf(node);
    if (position === cursor.position) return;
    this.workload.cut();
    memory.history = undefined;
    for (const link of position?.links ?? NONE) memory.endVisit(link);
    this.placeAt(position);
  }

  /** Puts the machine somewhere with no move, and begins a visit there. */
  placeAt(position: Position<S> | undefined): void {
    this.cursor.position = position;
    this.workload.forget();
    this.timer?.renew();
    this.publisher?.outdate();
  }

  /** Whether the state's `onRun` has ended and been acted on: a move out of it is not still being made. */
  hasRun(leaf: StateNode<S>): boolean {
    return this.workload.hasEnded(leaf) && !this.mailbox.run?.move?.departed?.leaves.includes(leaf);
  }

  openTimer(): Timer<S> {
    this.isWatched = true;
    return (this.timer ??= new Timer(this, () => this.mailbox.wake()));
  }

  /** When a timed link next needs the machine woken. */
  nextDeadline(): number | undefined {
    return this.disposed ? undefined : this.openTimer().nextDeadline(this.cursor.position);
  }

  /** Answers a query that reads guards. */
  ask<T>(query: string, read: () => T): T {
    return (this.reentry ??= new ReentryDetector()).watch(query, read);
  }

  observe(observer: MachineObserver<S>): () => void {
    const added = observation(observer);
    this.observers = [...this.observers, added];
    return () => {
      added.removed = true;
      this.observers = this.observers.filter((each) => each !== added);
    };
  }

  /** Tells the subscribers. What they throw is noted in `failures`. */
  publish(failures: { note(error: unknown): void }): void {
    this.publisher?.outdate();
    this.extension?.onPublish();
    this.publisher?.publish(failures);
  }

  /** Hands on an error that has no caller. One that is `expected` is never thrown uncaught. */
  report(error: unknown, expected = false): void {
    const heard = tellOfError(this.observers, error);
    if (this.extension) this.extension.report(error);
    else if (!heard && !expected) throwUncaught(error);
  }
}
