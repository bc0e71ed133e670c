import { InvalidTransitionError } from '../../states/errors.js';
import { type AnyTrigger, checkTrigger } from '../../states/trigger.js';
import { chooseBack, chooseForward, chooseHandler, choosePlain } from '../choosing/choose.js';
import { checkTimes } from '../choosing/deadlines.js';
import { orElse } from '../choosing/guards.js';
import { backRefused, forwardRefused, transitionRefused } from '../choosing/refusals.js';
import { landing } from '../choosing/topology.js';
import type { Graph } from '../definition/graph.js';
import type { LinkNode, StateNode } from '../definition/nodes.js';
import { activations, type Call, deactivations, notification } from '../moving/calls.js';
import { Context } from '../moving/context.js';
import { jump, reset, resetMove, takeLink } from './begin-move.js';
import type { Engine } from './engine.js';
import type { CommandKind, Run } from './run.js';
import { fire } from './triggers.js';

// What each command does when its turn comes.

const always = (): boolean => true;

function plainLinkTo<S>(engine: Engine<S>, target: unknown): LinkNode<S> | undefined {
  return choosePlain(engine, engine.started(), typeof target === 'function' ? target : classOf(engine, target));
}

function classOf<S>({ graph }: Engine<S>, target: unknown): unknown {
  return graph.catalog.resolve(target).stateClass;
}

/** Takes the plain link to `target`, if one is active. A class is looked up only when it has none. */
function takePlain<S>(run: Run<S>, target: unknown): boolean {
  const link = plainLinkTo(run.engine, target);
  if (link !== undefined) takeLink(run, link, 'link');
  else run.engine.graph.catalog.resolve(target);
  return link !== undefined;
}

/** One region's work must not hold up the others. What a guard throws here is met again when the command is judged. */
function hasLinkAmongRegions<S>(engine: Engine<S>, target: unknown): boolean {
  return engine.started().isParallel && orElse(true, () => plainLinkTo(engine, target) !== undefined);
}

function refusalOf<S>(engine: Engine<S>, target: unknown): InvalidTransitionError {
  return transitionRefused(engine, engine.started(), engine.graph.stateOf(target));
}

/** The command `start`. */
export const START: CommandKind = {
  judge(run, initial) {
    const { cursor, graph, topology, memory } = run.engine;
    if (!cursor.position) return jump(run, topology.placeOf([landing(graph.stateOf(initial), memory)]), 'start');
    throw new InvalidTransitionError(
      `The machine has already started, and is in ${cursor.position.name}. Use resetTo.`,
      {
        code: 'ALREADY_STARTED',
        reasons: ['the machine has already started'],
      },
    );
  },
};

/** The command `resetTo`. */
export const RESET: CommandKind = {
  replaces: true,
  still: true,
  rehearse: (engine, target) => checkTimes(resetMove(engine, target).to, engine.switches),
  judge: reset,
};

/** The command `transitionTo`. */
export const TRANSITION: CommandKind = {
  interrupts: hasLinkAmongRegions,
  judge(run, target) {
    const link = plainLinkTo(run.engine, target);
    if (link === undefined) throw refusalOf(run.engine, target);
    takeLink(run, link, 'link');
  },
};

/** The command `tryTransitionTo`. */
export const TRY_TRANSITION: CommandKind = { interrupts: hasLinkAmongRegions, judge: takePlain };

/** The command `back`. */
export const BACK: CommandKind = {
  judge(run) {
    const from = run.engine.started();
    const previous = chooseBack(run.engine, from);
    if (!previous) throw backRefused(from);
    jump(run, previous, 'back');
  },
};

/** The command `forward`. */
export const FORWARD: CommandKind = {
  judge(run) {
    const from = run.engine.started();
    const link = chooseForward(run.engine, from);
    if (!link) throw forwardRefused(run.engine, from);
    takeLink(run, link, 'forward');
  },
};

/** The command `fire`. */
export const FIRE: CommandKind = {
  // A guard that throws is met again when the trigger is judged, and then its error reaches the caller.
  interrupts: (engine, trigger, payload) =>
    orElse(true, () => chooseHandler(engine, engine.started(), trigger as AnyTrigger, payload) !== undefined),
  judge(run, trigger, payload) {
    checkTrigger('What is fired', trigger);
    fire(run, trigger as AnyTrigger, payload);
  },
};

/** The switches were assigned: being accepted is all that is left to do. */
export const REFRESH: CommandKind = { rereads: true, interrupts: always, judge() {} };

/** A deadline may have come. The timer may have been stopped while this waited for its turn. */
export const WAKE: CommandKind = {
  wakes: true,
  interrupts: always,
  judge: ({ engine }) => !engine.timer!.isStopped && !engine.disposed,
};

/** The command `tick`. */
export const TICK: CommandKind = {
  rereads: true,
  interrupts: always,
  judge<S>(run: Run<S>, payload: unknown) {
    const ticking = run.engine.started().states.filter(({ state }) => state.onTick);
    const calls = ticking.map((node): Call<S> => notification('onTick', node, (_, tick) => node.state.onTick!(tick)));
    run.begin(calls, new Context(run.engine, payload));
  },
};

/** The command `activate`. */
export const ACTIVATE: CommandKind = {
  judge(run) {
    const calls = activations(run.engine.started());
    run.engine.openTimer().isStopped = false;
    run.begin(calls);
  },
};

/** The command `deactivate`. */
export const DEACTIVATE: CommandKind = {
  still: true,
  judge(run) {
    run.engine.openTimer().isStopped = true;
    run.begin(deactivations(run.engine.cursor));
  },
};

/** The command `dispose`. */
export const DISPOSE: CommandKind = {
  replaces: true,
  still: true,
  disposes: true,
  judge(run) {
    const { engine } = run;
    if (engine.disposed) return false;
    engine.disposed = true;
    engine.workload.cut(run);
    engine.timer?.set();
    run.begin([...deactivations(engine.cursor), ...disposals(engine.graph, engine.graph.made())]);
    return true;
  },
};

/** Disposes these states, and then the scope that made them. */
export function disposals<S>({ scope }: Graph<S>, nodes: readonly StateNode<S>[]): Call<S>[] {
  return [
    ...nodes.map((node): Call<S> => notification('onDispose', node, () => node.state.onDispose?.())),
    notification('dispose', { name: "the provider's scope" }, () => scope.dispose?.()),
  ];
}
