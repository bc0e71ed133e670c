import type { StateProvider } from '../providers/provider.js';
import { wrongArgument } from '../states/arguments.js';
import { NONE } from '../states/declaration.js';
import { throwUncaught } from '../states/errors.js';
import { assignFields } from '../values/copy.js';
import { isObject } from '../values/kinds.js';
import { type Clock, systemClock } from './clock.js';
import { type Command, FIRE, REFRESH, TRANSITION, WAKE } from './commands.js';
import { checkConfiguration, type MachineConfiguration, type MachineObserver } from './configuration.js';
import type { Context } from './context.js';
import type { Extension } from './extension.js';
import { Graph } from './graph.js';
import { History } from './history.js';
import type { Node } from './node.js';
import { observation, type Observation, tellOfError } from './observers.js';
import type { Publisher } from './publisher.js';
import { ReentryDetector } from './reentry.js';
import { disposed, notStarted } from './refusals.js';
import type { Run } from './run.js';
import { type StateField, stateFieldOf, storedState } from './state-field.js';
import type { StoreHook } from './store-hook.js';
import { Alarm } from './timers.js';
import type { MachineView } from './view.js';
import type { Work } from './work.js';

const DEFAULT_HISTORY_LIMIT = 100;
const NO_CONFIGURATION = {};

/** All that differs between the synchronous machine and the asynchronous one. */
export interface Driver<S> {
  /** Whether promises from user code are waited for. */
  readonly awaits: boolean;
  readonly busy: boolean;
  /** Takes a command that has no caller: a follow-up during a move, else one whose errors are reported. */
  submit(engine: Engine<S>, command: Command, first: boolean, giver?: Context<S>): void;
  /** Has an `onRun` called. */
  perform(work: Work<S>): void;
}

/** All that one machine keeps. Whatever a machine may never need is made on first use. */
export class Engine<S> {
  graph: Graph<S>;
  readonly field: StateField<S> | undefined;
  observers: readonly Observation<S>[];
  current: Node<S> | undefined = undefined;
  /** The command whose steps are being called or awaited. */
  run: Run<S> | undefined = undefined;
  /** A run that ended without a trace, kept to spare the next one's making. */
  spareRun: Run<S> | undefined = undefined;
  work: Work<S> | undefined = undefined;
  /** What led to the current state, if that is transient. */
  payload: unknown = undefined;
  /** Whether the current state's `onRun` has ended during this visit. */
  ran = false;
  /** The states between their `onActivate` and their `onDeactivate`. */
  active: readonly Node<S>[] = NONE;
  /** Whether `deactivate` has stopped the timers. */
  asleep = false;
  disposed = false;
  history: History<Node<S>> | undefined = undefined;
  alarm: Alarm<S> | undefined = undefined;
  publisher: Publisher<MachineView<S>> | undefined = undefined;
  storeHooks: readonly StoreHook[] = NONE;
  /** While it is set, the store hooks hear of no change. */
  batch: { changed: boolean } | undefined = undefined;
  host: Extension<S> | undefined = undefined;
  private reentry: ReentryDetector | undefined = undefined;

  constructor(
    readonly driver: Driver<S>,
    provider: StateProvider<S>,
    readonly switches: S,
    readonly configuration: MachineConfiguration<S> = NO_CONFIGURATION,
  ) {
    if (configuration !== NO_CONFIGURATION) checkConfiguration(configuration);
    const { observers, stateField } = configuration;
    this.observers = observers ? observers.map(observation) : NONE;
    this.field = stateField ? stateFieldOf(stateField, switches) : undefined;
    this.graph = new Graph(provider, configuration);
  }

  get clock(): Clock {
    return this.configuration.clock ?? systemClock;
  }

  /** Whether the current state's `onRun` has ended and been acted on: a move out of it is not still being made. */
  get hasRun(): boolean {
    return this.ran && this.run?.context?.from !== this.current?.state;
  }

  guardSwitches(): S {
    return this.host ? this.host.guardSwitches() : this.switches;
  }

  /** Answers a query that reads guards. */
  ask<T>(query: string, read: () => T): T {
    return (this.reentry ??= new ReentryDetector()).watch(query, read);
  }

  started(): Node<S> {
    if (!this.current) throw notStarted();
    return this.current;
  }

  /** The current state for a query. In mid-move the engine knows better than `stateField`. */
  locate(): Node<S> | undefined {
    if (this.field && !this.run && !this.work) this.follow();
    return this.current;
  }

  /** Goes, silently, to where `stateField` says that the entity is. */
  follow(): void {
    const name = this.field!.get(this.switches);
    if (name === this.current?.name) return;
    const node = storedState(this.graph, name);
    if (node === this.current) return;
    this.work?.cut();
    this.history = undefined;
    for (const edge of node?.situation.exits ?? NONE) edge.endVisit();
    this.arriveIn(node);
  }

  /** Begins a visit. */
  arriveIn(node: Node<S> | undefined): void {
    this.current = node;
    this.ran = this.asleep = false;
    if (this.alarm !== undefined) this.alarm.triedUntil = -Infinity;
    this.publisher?.outdate();
  }

  /** Forgets where the machine has been. */
  forgetPast(): void {
    this.history = undefined;
    for (const node of this.graph.made()) node.resumed = undefined;
  }

  openHistory(): History<Node<S>> {
    return (this.history ??= new History(this.configuration.historyLimit ?? (this.field ? 0 : DEFAULT_HISTORY_LIMIT)));
  }

  openAlarm(): Alarm<S> {
    return (this.alarm ??= new Alarm(this));
  }

  /** Assigns at once, and returns the command that does the rest. */
  assign(changes: Partial<S> | undefined): Command {
    if (this.disposed) throw disposed();
    if (changes !== undefined) {
      if (!isObject(changes)) throw wrongArgument('The changes to the switches', 'an object', changes);
      if (!isObject(this.switches)) throw wrongArgument('Switches that are set', 'an object', this.switches);
      assignFields(this.switches, changes);
    }
    this.publisher?.outdate();
    return { kind: REFRESH };
  }

  followUp(giver: Context<S>, name: 'transitionTo' | 'fire', subject: unknown, payload: unknown, first: boolean): void {
    if (this.host?.isOver()) return;
    this.driver.submit(this, { kind: name === 'fire' ? FIRE : TRANSITION, subject, payload }, first, giver);
  }

  wake(): void {
    if (!this.disposed) this.driver.submit(this, { kind: WAKE }, false);
  }

  isInterruptedBy({ kind, subject, payload }: Command): boolean {
    return kind.interrupts?.(this, subject, payload) === true;
  }

  observe(observer: MachineObserver<S>): () => void {
    const added = observation(observer);
    this.observers = [...this.observers, added];
    return () => {
      added.removed = true;
      this.observers = this.observers.filter((each) => each !== added);
    };
  }

  /** Tells the subscribers. What they throw becomes part of the command's outcome. */
  publish(run: Run<S>): void {
    this.publisher?.outdate();
    this.host?.onPublish();
    this.publisher?.publish(run);
  }

  /** Hands on an error that has no caller. One that is `expected` is never thrown uncaught. */
  report(error: unknown, expected = false): void {
    const heard = tellOfError(this.observers, error);
    if (this.host) this.host.report(error);
    else if (!heard && !expected) throwUncaught(error);
  }
}
