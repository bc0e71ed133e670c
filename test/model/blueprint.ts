import {
  FollowUpError,
  type LinkSource,
  type MachineConfiguration,
  ManualStateProvider,
  NotificationError,
  type StateChange,
  type StateContext,
  StateMachineError,
  trigger,
} from 'stateyard';
import { type Classes, OpenState } from '../support/machines.js';
import type { GraphSpec, LinkSpec, ObserverHook, Script, StateHook, StateSpec, Switches } from './scenario.js';
import { acceptsError, acceptsPayload, type Call, deadlineOf, delayOf, type UserCode } from './user-code.js';

export const triggers = { x: trigger<number>('x'), y: trigger<number>('y'), z: trigger<number>('z') };

/** Calls a piece of user code: at once, or later with a promise of its result. */
export type Pace = <T>(act: () => T, label: string) => T | Promise<T>;

/** An error in the model's notation. */
export function describeError(error: any): string {
  if (error instanceof NotificationError) return `${error.code}(${error.errors.map(describeError).join(', ')})`;
  if (error instanceof FollowUpError) return `${error.code}(${describeError(error.cause)})`;
  return error instanceof StateMachineError ? error.code : error.message;
}

/** Declares a graph through the public API, as a user would. Any number of machines can be made from it. */
export class Blueprint {
  readonly classes: Classes = {};
  readonly provider: ManualStateProvider<Switches>;
  readonly configuration: MachineConfiguration<Switches>;

  constructor(
    graph: GraphSpec,
    private readonly user: UserCode,
    private readonly pace: Pace,
  ) {
    for (const spec of graph.states) {
      const declare = (state: OpenState) => this.declare(state, spec);
      this.classes[spec.name] = class extends OpenState {
        static override stateName = spec.name;
        constructor() {
          super();
          declare(this);
        }
      };
    }
    this.provider = new ManualStateProvider<Switches>(Object.values<any>(this.classes));

    const { onUnhandled } = graph;
    const observer = scriptsOf<ObserverHook>(graph.observer).map(([hook, script]) => [
      hook,
      (change: StateChange<Switches>) => this.perform(`observer ${hook}`, script, callOfChange(change)),
    ]);
    this.configuration = {
      historyLimit: graph.historyLimit,
      observers: [
        Object.fromEntries(observer),
        { onError: (error) => user.log.push(`reported ${describeError(error)}`) },
      ],
      onUnhandled:
        onUnhandled && ((fired, context) => this.perform(`onUnhandled ${fired.name}`, onUnhandled, callOf(context))),
      anyState: (any) => {
        for (const link of graph.anyState) {
          this.link(link.from ? any.from(link.from.map((name) => this.classes[name])) : any, link);
        }
      },
    };
  }

  private declare(state: OpenState, { name, parent, startIn, final, run, counts, rules, hooks }: StateSpec): void {
    if (parent) state.substateOf(this.classes[parent]);
    if (startIn) state.startIn(this.classes[startIn.child], { resume: startIn.resume });
    if (final) state.markFinal();

    for (const rule of rules) {
      if (rule.kind === 'link') {
        this.link(state, rule);
      } else if (rule.action) {
        const react = (context: StateContext<Switches>) =>
          this.perform(`${rule.id} reaction`, rule.action!, callOf(context));
        state.reactTo(triggers[rule.trigger], react, filterOf(rule));
      } else {
        state.ignoreTrigger(triggers[rule.trigger], filterOf(rule));
      }
    }

    let entries = 0;
    if (counts) {
      state.onSave = () => ({ entries });
      state.onLoad = (data: any) => (entries = data.entries);
    }
    for (const [hook, script] of scriptsOf<StateHook>(hooks)) {
      state[hook] = (context: any) => {
        if (hook === 'onEnter' && counts) entries++;
        const call = hook === 'onEnter' || hook === 'onLeave' ? callOfChange(context) : callOf(context);
        return this.perform(`${name}${entries || ''} ${hook}`, script, call);
      };
    }
    if (run) {
      state.onRun = (context) =>
        this.pace(() => {
          const next = this.user.run(name, run, callOf(context));
          return next && ('state' in next ? this.classes[next.state] : triggers[next.trigger]);
        }, `${name} onRun`);
    }
  }

  private link(source: LinkSource<Switches>, spec: LinkSpec): void {
    const [first, ...more] = this.user.guardsOf(spec);
    const link = source.linkTo(this.classes[spec.to], first);
    for (const guard of more) link.when(guard);
    if (spec.atMostEvery) link.atMostEvery(spec.atMostEvery);
    if (spec.oneWay) link.oneWay();
    if (spec.notifying) link.notifying(spec.notifying);
    const action = this.user.actionOf(spec);
    if (action) link.do((change) => this.pace(() => action(callOfChange(change)), `${spec.id} action`));

    const { taker } = spec;
    switch (taker.by) {
      case 'trigger':
        return void link.on(triggers[taker.trigger], filterOf(taker));
      case 'all':
        return void link.onAll(...taker.triggers.map((name) => triggers[name]));
      case 'error':
        return void link.onError({ rethrow: taker.rethrow, filter: (error) => acceptsError(taker, error) });
      case 'auto':
        return void link.auto();
      case 'after':
        return void link.after(taker.longerIf ? (switches) => delayOf(taker, switches) : taker.delay);
      case 'at':
        return void link.at((switches) => deadlineOf(taker, switches));
    }
  }

  private perform(label: string, script: Script, call: Call): unknown {
    return this.pace(() => this.user.perform(label, script, call), label);
  }
}

function scriptsOf<THook extends string>(hooks: Partial<Record<THook, Script>>) {
  return Object.entries(hooks).filter(([, script]) => script) as [THook, Script][];
}

function filterOf(rule: { onlyPayload?: number }) {
  return rule.onlyPayload === undefined ? undefined : (payload: number) => acceptsPayload(rule, payload);
}

function callOf(context: StateContext<Switches>): Call {
  return {
    told: [context.payload].join(),
    switches: context.switches,
    transitionTo: (state) => context.transitionTo(state),
    fire: (name, payload) => context.fire(triggers[name], payload),
    fireFirst: (name, payload) => context.fireFirst(triggers[name], payload),
  };
}

function callOfChange(change: StateChange<Switches>): Call {
  const { from, to, cause, trigger, payload, error } = change;
  const told = [from?.stateName, to.stateName, cause, trigger?.name, payload, error && describeError(error)].join();
  return { ...callOf(change), told };
}
