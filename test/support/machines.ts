import {
  AsyncStateMachine,
  type MachineConfiguration,
  type MachineObserver,
  ManualStateProvider,
  ParallelState,
  State,
  type StateClass,
  type StateContext,
  StateMachine,
} from 'stateyard';
import { ManualClock } from 'stateyard/testing';

type Filter = (payload: any, switches: any) => boolean;

/** A state that a test declares from outside. */
export class OpenState extends State<any> {
  override linkTo(...args: Parameters<State<any>['linkTo']>) {
    return super.linkTo(...args);
  }
  override reactTo(trigger: any, action: (context: StateContext<any, any>) => unknown, filter?: Filter) {
    super.reactTo(trigger, action, filter);
  }
  override ignoreTrigger(trigger: any, filter?: Filter) {
    super.ignoreTrigger(trigger, filter);
  }
  override substateOf(parent: StateClass<any>) {
    super.substateOf(parent);
  }
  override startIn(child: StateClass<any>, options?: { resume?: boolean }) {
    super.startIn(child, options);
  }
  override markFinal(options?: { exit?: boolean; reversible?: boolean }) {
    super.markFinal(options);
  }
}

/** The classes of a graph, by name. */
export type Classes = any;

/** Each state's name, and what its constructor does. */
export type Graph = Record<string, (state: OpenState, classes: Classes) => unknown>;

/** The constructor of a state that declares nothing. */
export const bare = () => {};

/** The constructor of a parallel state with these regions, which must each declare `substateOf` it. */
export function parallel(regions: string, construct: Graph[string] = bare): Graph[string] {
  const declare: Graph[string] = (state: any, classes) => {
    state.regions(
      ...regions
        .split(' ')
        .filter(Boolean)
        .map((name) => classes[name]),
    );
    construct(state, classes);
  };
  return Object.assign(declare, { isParallel: true });
}

/** The constructor of a substate of `parent`. */
export function inside(parent: string, construct: Graph[string] = bare): Graph[string] {
  const declare: Graph[string] = (state, classes) => [state.substateOf(classes[parent]), construct(state, classes)];
  return Object.assign(declare, construct);
}

/** Makes a class for each state. Unless it has hooks of its own, a state logs when it is entered and left. */
export function classesOf(graph: Graph, log: string[] = []): Classes {
  const classes: Classes = {};
  for (const [name, construct] of Object.entries(graph)) {
    classes[name] = class extends (
      ('isParallel' in construct ? (ParallelState as unknown as typeof OpenState) : OpenState)
    ) {
      static override stateName = name;
      constructor() {
        super();
        this.onEnter = () => log.push(`${name} enter`);
        this.onLeave = () => log.push(`${name} leave`);
        construct(this, classes);
      }
    };
  }
  return classes;
}

export interface Options extends Omit<MachineConfiguration<any>, 'anyState'> {
  switches?: any;
  anyState?: (any: Parameters<NonNullable<MachineConfiguration<any>['anyState']>>[0], classes: Classes) => unknown;
  /** Log each state's activations too. */
  activations?: boolean;
}

type MachineClass<TMachine> = new (provider: any, switches: any, configuration: MachineConfiguration<any>) => TMachine;

/** What a test gets: a machine that has not started, and all that it needs to watch it. */
export interface Rig<TMachine> {
  machine: TMachine;
  classes: Classes;
  switches: any;
  clock: ManualClock;
  log: string[];
  /** What reached the observers' `onError`. */
  reported: any[];
  /** The current state's name. */
  where(): string;
  /** The names of the innermost states. */
  leaves(): string;
}

function rigOf<TMachine extends StateMachine<any> | AsyncStateMachine<any>>(
  Machine: MachineClass<TMachine>,
  adapt?: (state: State<any>) => void,
) {
  return (graph: Graph, { switches = {}, anyState, activations, ...configuration }: Options = {}): Rig<TMachine> => {
    const log: string[] = [];
    const reported: any[] = [];
    const clock = new ManualClock();
    const classes = classesOf(graph, log);
    const provider = new ManualStateProvider<any>(Object.values<StateClass<any>>(classes), (stateClass) => {
      const state = new stateClass();
      if (activations) {
        state.onActivate ??= () => log.push(`${state.stateName} activate`);
        state.onDeactivate ??= () => log.push(`${state.stateName} deactivate`);
      }
      adapt?.(state);
      return state;
    });
    const machine = new Machine(provider, switches, {
      clock,
      observers: [{ onError: (error) => reported.push(error) }],
      anyState: anyState && ((any) => void anyState(any, classes)),
      ...configuration,
    });
    return {
      machine,
      classes,
      switches,
      clock,
      log,
      reported,
      where: () => machine.currentState.stateName,
      leaves: () => namesOf(machine.currentStates).join(' '),
    };
  };
}

function makeHooksAsync(state: State<any>) {
  for (const name of ['onEnter', 'onLeave', 'onActivate', 'onDeactivate', 'onTick', 'onDispose'] as const) {
    const hook = state[name];
    if (hook) state[name] = async (context?: any) => hook.call(state, context);
  }
}

export const syncRig = rigOf<StateMachine<any>>(StateMachine);
export const asyncRig = rigOf<AsyncStateMachine<any>>(AsyncStateMachine);

/** A suite for both machines awaits each command, so it sees them as the async one. */
type EitherRig = (graph: Graph, options?: Options) => Rig<Omit<AsyncStateMachine<any>, 'busy' | 'abort'>>;

/** Runs a suite against each machine, and against the async one again with notifications that it must await. */
export function describeMachines(topic: string, suite: (rig: EitherRig) => void) {
  describe.each<[string, EitherRig]>([
    ['StateMachine', syncRig as unknown as EitherRig],
    ['AsyncStateMachine', asyncRig],
    ['AsyncStateMachine with async hooks', rigOf<AsyncStateMachine<any>>(AsyncStateMachine, makeHooksAsync)],
  ])(`${topic}: %s`, (_, rig) => suite(rig));
}

/** An observer that logs each notification. */
export function loggingObserver(log: string[], name = 'observer'): MachineObserver<any> {
  return {
    onLeave: () => log.push(`${name} leave`),
    onTransition: () => log.push(`${name} transition`),
    onEnter: () => log.push(`${name} enter`),
    onReset: () => log.push(`${name} reset`),
    onFinal: () => log.push(`${name} final`),
  };
}

export const namesOf = (states: readonly State<any>[]) => states.map((state) => state.stateName);
