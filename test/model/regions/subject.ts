import {
  AsyncStateMachine,
  type Link,
  ManualStateProvider,
  type StateChange,
  type StateContext,
  type StateMachine,
  trigger,
} from 'stateyard';
import { deserialize, serialize } from 'stateyard/store';
import { ManualClock } from 'stateyard/testing';
import { classesOf, type Graph, namesOf, parallel } from '../../support/machines.js';
import { type Chart, type Command, type LinkSpec, type StateSpec, TRIGGERS } from './chart.js';

/** Each link and each `onRun` uses up one unit, and a command has only this much, so that every cycle ends. */
export const FUEL = 6;

const triggers = Object.fromEntries(TRIGGERS.map((name) => [name, trigger(name)]));

interface Options {
  Machine: typeof StateMachine | typeof AsyncStateMachine;
  /** Whether the notifications return promises. */
  awaited?: boolean;
  /** Stands between the machine and the work of an `onRun`. */
  pace?: (name: string, context: StateContext<any>, work: () => void) => any;
}

/** A real machine over a chart, which logs all that it calls. */
export class Subject {
  readonly log: string[] = [];
  readonly clock = new ManualClock();
  machine: AsyncStateMachine<any>;

  constructor(
    private readonly chart: Chart,
    private readonly options: Options,
  ) {
    this.machine = this.make();
  }

  /** Gives the command, and says what came of it. */
  async play(command: Command): Promise<string> {
    try {
      await this.give(command);
      return 'ok';
    } catch (error: any) {
      return error.code === 'INVALID_TRANSITION' ? 'refused' : 'failed';
    }
  }

  give(command: Command): unknown {
    const { machine } = this;
    machine.switches.fuel = FUEL;
    switch (command.do) {
      case 'fire':
        return machine.fire(triggers[command.what]!);
      case 'flip':
        return machine.setSwitches({ [command.what]: !machine.switches[command.what] });
      case 'wait':
        return this.options.Machine === AsyncStateMachine
          ? this.clock.advanceAsync(command.milliseconds)
          : this.clock.advance(command.milliseconds);
      case 'reload':
        return this.reload();
      default:
        return machine[command.do]((command as any).what);
    }
  }

  answers() {
    const { machine } = this;
    return {
      leaves: namesOf(machine.currentStates),
      state: machine.currentState.stateName,
      history: namesOf(machine.history),
      targets: namesOf(machine.activeTargetStates),
      triggers: machine.permittedTriggers.map(({ name }) => name).sort(),
      isFinal: machine.isFinal,
      canGoForward: machine.canGoForward,
    };
  }

  private async reload(): Promise<void> {
    const text = serialize(this.machine.snapshot());
    const { length } = this.log;
    await (async () => this.machine.dispose())().catch(() => {});
    this.log.length = length;
    this.machine = this.make();
    await this.machine.restore(deserialize(text));
  }

  private make(): AsyncStateMachine<any> {
    const { chart, log, clock } = this;
    const graph: Graph = Object.fromEntries(chart.states.map((spec) => [spec.name, this.constructorOf(spec)]));
    const classes = classesOf(graph);
    const hear = (hook: string) => (change: StateChange<any>) =>
      log.push(`${hook} ${change.from?.stateName}>${change.to.stateName}`);
    const observer = {
      onLeave: hear('leaving'),
      onTransition: hear('between'),
      onEnter: hear('entered'),
      onFinal: () => log.push('final'),
      onError: () => log.push('reported'),
    };
    return new this.options.Machine(
      new ManualStateProvider<any>(Object.values(classes)),
      { f0: true },
      {
        clock,
        observers: [observer],
        anyState: (any) => this.declareLinks(undefined, any, classes),
      },
    ) as AsyncStateMachine<any>;
  }

  private constructorOf({ name, parent, initial, resumes, final, run, throwsIn, ...spec }: StateSpec): Graph[string] {
    const { awaited, pace = (_, __, work) => work() } = this.options;
    const construct: Graph[string] = (state, classes) => {
      if (parent) state.substateOf(classes[parent]);
      if (initial) state.startIn(classes[initial], { resume: resumes });
      if (final) state.markFinal();
      this.declareLinks(name, state, classes);
      for (const hook of ['onEnter', 'onLeave', 'onActivate', 'onDeactivate', 'onTick'] as const) {
        const call = () => {
          this.log.push(`${name} ${hook}`);
          if (hook === throwsIn) throw new Error(hook);
        };
        state[hook] = awaited ? async () => call() : call;
      }
      if (!run) return;
      state.onRun = (context) => {
        this.log.push(`${name} onRun`);
        return pace(name, context, () => {
          if (context.switches.fuel-- <= 0 || run === 'fails') throw new Error('onRun');
        });
      };
    };
    return spec.parallel ? parallel(this.chart.children(name).join(' '), construct) : construct;
  }

  private declareLinks(owner: string | undefined, source: { linkTo(target: any): Link<any> }, classes: any): void {
    for (const spec of this.chart.links.filter((link) => link.owner === owner)) {
      const { id, to, by, flag, whileIn, refuses } = spec;
      const link = takenBy(source.linkTo(classes[to]), spec);
      if (!(by === 'plain' && owner && this.chart.state(owner).run)) link.when(({ fuel }) => fuel > 0);
      if (flag) link.when((switches) => !!switches[flag]);
      if (whileIn) link.whileIn(classes[whileIn]);
      link.do(({ switches }) => {
        this.log.push(id);
        switches.fuel--;
        if (refuses) throw new Error(id);
      });
    }
  }
}

function takenBy(link: Link<any>, { by, delay }: LinkSpec): Link<any, any> {
  if (by === 'plain') return link;
  if (by === 'auto') return link.auto();
  if (by === 'after') return link.after(delay);
  if (by === 'done') return link.onDone();
  return by === 'error' ? link.onError() : link.on(triggers[by]!);
}
