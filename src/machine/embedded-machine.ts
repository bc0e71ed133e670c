import type { StateProvider } from '../providers/provider.js';
import { releaseState } from '../providers/state-factory.js';
import type { StateContext } from '../states/context.js';
import { DefinitionError } from '../states/errors.js';
import type { AnyTrigger } from '../states/trigger.js';
import { BaseMachine } from './base-machine.js';
import { chooseHandler } from './choose.js';
import { type Command, type CommandKind, disposals, DISPOSE, FIRE, REFRESH, START } from './commands.js';
import type { MachineConfiguration } from './configuration.js';
import { Context } from './context.js';
import type { Edge } from './edge.js';
import type { Engine } from './engine.js';
import type { Extension } from './extension.js';
import type { GraphLink, GraphReader, GraphState } from './graph-reader.js';
import { Graph } from './graph.js';
import { graphOf, storableOf } from './insides.js';
import { jump, takeLink } from './move.js';
import { isEdge, type Node } from './node.js';
import type { MachineQueries } from './queries.js';
import { disposed } from './refusals.js';
import type { Run } from './run.js';
import { Scheduler } from './scheduler.js';
import { RESTORE } from './snapshot/restore.js';
import { deactivations, notification } from './steps.js';

/** A context for user code that the wizard calls itself. */
export interface AbortableContext<S> extends StateContext<S> {
  abort(reason: unknown): void;
}

/** Takes the link that `choose` gives. Declines if an overdue link has led away from `from` meanwhile. */
const TAKE: CommandKind = {
  judge: <S>(run: Run<S>, from: unknown, choose: unknown) =>
    run.engine.current === from && takeLink(run, (choose as () => Edge<S>)()),
};

const JUMP: CommandKind = {
  judge<S>(run: Run<S>, from: unknown, destination: unknown) {
    const { to, cause } = destination as { to: Node<S>; cause: string };
    return run.engine.current === from && jump(run, to, cause);
  },
};

/** Swaps the graph for one with fresh states, and starts again. A ready instance is in both, and is not disposed. */
const RESTART: CommandKind = {
  replaces: true,
  still: true,
  judge<S>(run: Run<S>, first: unknown, onFresh: unknown) {
    const { engine } = run;
    const old = engine.graph.made();
    for (const { state } of old) releaseState(state);
    const graph = new Graph(engine.graph.provider, engine.configuration);
    const kept = new Set(graph.made().map(({ state }) => state));
    const swap = (): void => {
      engine.graph = graph;
      engine.history = undefined;
      engine.arriveIn(undefined);
      (onFresh as () => void)();
    };
    engine.work?.cut(run);
    run.addFollowUp({ kind: START, subject: first }, true);
    run.begin([
      ...deactivations(engine),
      notification('restart', { name: 'the wizard' }, swap),
      ...disposals(
        engine,
        old.filter(({ state }) => !kept.has(state)),
      ),
    ]);
  },
};

/** The wizard's hands on its machine. Each command resolves to whether it was accepted. */
export class EmbeddedMachine<S> {
  /** The machine as users may have it: with no commands. */
  readonly machine: MachineQueries<S>;
  readonly graph: GraphReader<S>;
  private readonly scheduler: Scheduler<S>;
  private readonly engine: Engine<S>;

  constructor(provider: StateProvider<S>, switches: S, configuration: MachineConfiguration<S>, host: Extension<S>) {
    this.scheduler = new Scheduler(provider, switches, configuration);
    this.engine = this.scheduler.engine;
    this.engine.host = host;
    this.machine = new BaseMachine(this.engine);
    this.graph = graphOf(this.machine);
  }

  get current(): GraphState<S> | undefined {
    return this.engine.current;
  }

  get busy(): boolean {
    return this.scheduler.busy || this.engine.run !== undefined;
  }

  get hasRun(): boolean {
    return this.engine.hasRun;
  }

  /** Has the current state's `onRun` count as not yet run. */
  forgetRun(): void {
    this.engine.ran = false;
  }

  get disposed(): boolean {
    return this.engine.disposed;
  }

  checkAlive(): void {
    if (this.engine.disposed) throw disposed();
  }

  start(first: unknown): Promise<boolean> {
    return this.give({ kind: START, subject: first });
  }

  /** Takes the current state's link that `choose` gives when the command's turn comes, or rejects with what it throws. */
  take(choose: () => GraphLink<S>): Promise<boolean> {
    return this.give({ kind: TAKE, subject: this.current, payload: choose });
  }

  /** Moves with no link, and with the usual notifications. */
  jumpTo(to: GraphState<S>, cause: string): Promise<boolean> {
    return this.give({ kind: JUMP, subject: this.current, payload: { to, cause } });
  }

  /** Has the stores hear of all changes during `work` as one. An `onRun` is still saved before it starts. */
  async batch<T>(work: () => Promise<T>): Promise<T> {
    const { engine } = this;
    const batch = (engine.batch = { changed: false });
    try {
      return await work();
    } finally {
      if (engine.batch === batch) engine.batch = undefined;
      if (batch.changed && !engine.disposed) this.refresh();
    }
  }

  fire(trigger: AnyTrigger, payload: unknown): Promise<boolean> {
    return this.give({ kind: FIRE, subject: trigger, payload });
  }

  /** The link that the trigger would take, unless that is one of `anyState`'s. */
  linkFor(trigger: AnyTrigger, payload: unknown): GraphLink<S> | undefined {
    const handler = chooseHandler(this.engine, this.engine.started(), trigger, payload);
    return handler && isEdge(handler) && handler.source ? handler : undefined;
  }

  /** Whether an `onRun` is at work, and its state takes the trigger. */
  takesAtOnce(trigger: AnyTrigger, payload: unknown): boolean {
    const { engine } = this;
    return engine.work !== undefined && engine.isInterruptedBy({ kind: FIRE, subject: trigger, payload });
  }

  /** The switches, or the wizard's own progress, have changed: tries the `auto` links and tells the storeHooks. */
  refresh(): void {
    this.engine.publisher?.outdate();
    this.scheduler.submit(this.engine, { kind: REFRESH }, false);
  }

  /** `onFresh` is called when the graph has its fresh states, before the first is entered. */
  restart(first: unknown, onFresh: () => void): Promise<boolean> {
    return this.replaceAll({ kind: RESTART, subject: first, payload: onFresh });
  }

  restore(snapshot: unknown): Promise<boolean> {
    return this.replaceAll({ kind: RESTORE, subject: snapshot });
  }

  dispose(): Promise<boolean> {
    return this.give({ kind: DISPOSE });
  }

  abort(reason: unknown): void {
    this.scheduler.abort(reason);
  }

  contextWith(switches: S): AbortableContext<S> {
    return Object.assign(new Context(this.engine, undefined), { switches });
  }

  /** Hands an error that the view cannot show to the observers' `onError`, or else throws it uncaught. */
  report(error: unknown): void {
    storableOf(this.machine).report(error);
  }

  /**
   * The wizard awaits each command, so one given from an async hook looks like a deadlock even if the hook does not
   * wait. Given again, now from outside, it waits for no hook.
   */
  private async replaceAll(command: Command): Promise<boolean> {
    try {
      return await this.give(command);
    } catch (error) {
      if (error instanceof DefinitionError && error.code === 'DEADLOCK') return this.give(command);
      throw error;
    }
  }

  private give(command: Command): Promise<boolean> {
    return this.scheduler.give(command, (accepted) => accepted);
  }
}
