import type { StateProvider } from '../providers/provider.js';
import { releaseState } from '../providers/state-factory.js';
import type { StateContext } from '../states/context.js';
import { DefinitionError } from '../states/errors.js';
import type { AnyTrigger } from '../states/trigger.js';
import { BaseMachine } from './base-machine.js';
import { chooseHandler } from './choosing/choose.js';
import type { MachineConfiguration } from './definition/configuration.js';
import type { GraphLink, GraphReader, GraphState } from './definition/graph-reader.js';
import { Graph } from './definition/graph.js';
import { isLinkNode, type LinkNode, type StateNode } from './definition/nodes.js';
import type { Extension } from './extension.js';
import { graphOf } from './graph-of.js';
import { deactivations, notification } from './moving/calls.js';
import { Context } from './moving/context.js';
import type { MachineQueries } from './queries.js';
import { AsyncDriver } from './running/async-driver.js';
import { jump, takeLink } from './running/begin-move.js';
import { disposals, DISPOSE, FIRE, REFRESH, START } from './running/commands.js';
import type { Engine } from './running/engine.js';
import { disposed } from './running/errors.js';
import { type Command, type CommandKind, interrupts, type Run } from './running/run.js';
import { RESTORE } from './snapshot/restore.js';
import { storableOf } from './storable.js';

/** A context for user code that the wizard calls itself. */
export interface AbortableContext<S> extends StateContext<S> {
  abort(reason: unknown): void;
}

/** Takes the link that `choose` gives. Declines if an overdue link has led away from `from` meanwhile. */
const TAKE: CommandKind = {
  judge: <S>(run: Run<S>, from: unknown, choose: unknown) =>
    run.engine.cursor.position?.holder === from && takeLink(run, (choose as () => LinkNode<S>)(), 'link'),
};

const JUMP: CommandKind = {
  judge<S>(run: Run<S>, from: unknown, destination: unknown) {
    const { to, cause } = destination as { to: StateNode<S>; cause: string };
    return run.engine.cursor.position?.holder === from && jump(run, run.engine.topology.placeOf([to]), cause);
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
    const graph = new Graph(engine.graph.provider, engine.configuration, true);
    const kept = new Set(graph.made().map(({ state }) => state));
    const swap = (): void => {
      engine.useGraph(graph);
      engine.placeAt(undefined);
      (onFresh as () => void)();
    };
    engine.workload.cut(run);
    run.addFollowUp({ kind: START, subject: first }, true);
    run.begin([
      ...deactivations(engine.cursor),
      notification('restart', { name: 'the wizard' }, swap),
      ...disposals(
        engine.graph,
        old.filter(({ state }) => !kept.has(state)),
      ),
    ]);
  },
};

/** A machine that runs inside something else, as in a wizard, which alone gives it commands. Each command resolves to whether it was accepted. */
export class EmbeddedMachine<S> {
  /** The machine as users may have it: with no commands. */
  readonly machine: MachineQueries<S>;
  readonly graph: GraphReader<S>;
  private readonly driver: AsyncDriver<S>;
  private readonly engine: Engine<S>;

  constructor(
    provider: StateProvider<S>,
    switches: S,
    configuration: MachineConfiguration<S>,
    extension: Extension<S>,
  ) {
    this.driver = new AsyncDriver(provider, switches, configuration, extension);
    this.engine = this.driver.engine;
    this.machine = new BaseMachine(this.engine);
    this.graph = graphOf(this.machine);
  }

  get current(): GraphState<S> | undefined {
    return this.engine.cursor.position?.holder;
  }

  get busy(): boolean {
    return this.driver.busy || this.driver.run !== undefined;
  }

  get hasRun(): boolean {
    const { position } = this.engine.cursor;
    return position !== undefined && this.engine.hasRun(position.holder);
  }

  /** Has the current state's `onRun` count as not yet run. */
  forgetRun(): void {
    const { workload } = this.engine;
    for (const work of workload.visits?.values() ?? [])
      if (workload.hasEnded(work.node)) workload.close(work, 'dropped');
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
    const { driver } = this;
    const batch = (driver.batch = { changed: false });
    try {
      return await work();
    } finally {
      if (driver.batch === batch) driver.batch = undefined;
      if (batch.changed) driver.notifyStores();
    }
  }

  fire(trigger: AnyTrigger, payload: unknown): Promise<boolean> {
    return this.give({ kind: FIRE, subject: trigger, payload });
  }

  /** The link that the trigger would take, unless that is one of `anyState`'s. */
  linkFor(trigger: AnyTrigger, payload: unknown): GraphLink<S> | undefined {
    const handler = chooseHandler(this.engine, this.engine.started(), trigger, payload);
    return handler && isLinkNode(handler) && handler.source ? handler : undefined;
  }

  /** Whether an `onRun` is at work, and its state takes the trigger. */
  takesAtOnce(trigger: AnyTrigger, payload: unknown): boolean {
    const { engine } = this;
    return engine.workload.pending.length > 0 && interrupts(engine, { kind: FIRE, subject: trigger, payload });
  }

  /** The switches, or the wizard's own progress, have changed: tries the `auto` links and tells the stores. */
  refresh(): void {
    this.engine.publisher?.outdate();
    this.driver.submit({ kind: REFRESH });
  }

  /** Tells the stores of a change, once the batch or the command in hand has ended. It tries no link and publishes nothing. */
  notifyStores(): void {
    this.driver.notifyStores();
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
    this.driver.abort(reason);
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
    return this.driver.give(command, (accepted) => accepted);
  }
}
