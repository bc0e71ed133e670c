import { InvalidTransitionError } from '../states/errors.js';
import { type AnyTrigger, checkTrigger } from '../states/trigger.js';
import { chooseForward, chooseHandler, choosePlain, landing } from './choose.js';
import { Context } from './context.js';
import type { Engine } from './engine.js';
import { orElse } from './guards.js';
import { jump, takeLink } from './move.js';
import type { Node } from './node.js';
import { refusal, transitionRefused, whyNoPlainLink } from './refusals.js';
import type { Run } from './run.js';
import { activations, deactivations, notification, type Step } from './steps.js';
import { checkTimes } from './timers.js';
import { fire } from './triggers.js';

/** What one kind of command does, and how it is treated. */
export interface CommandKind {
  /** Throws to refuse, or returns false to decline without an error. May begin steps. */
  judge<S>(run: Run<S>, subject: unknown, payload: unknown): boolean | void;
  /** Whether it is handled at once while an `onRun` is awaited. */
  interrupts?<S>(engine: Engine<S>, subject: unknown, payload: unknown): boolean;
  /** It replaces whatever the machine was doing, so it neither waits for work nor minds a wrong `stateField`. */
  readonly replaces?: boolean;
  /** Throws if a command that replaces would be refused, and changes nothing. */
  rehearse?<S>(engine: Engine<S>, subject: unknown): void;
  /** It takes no link, so neither overdue nor `auto` links are tried for it. */
  readonly still?: boolean;
  /** For subscribers and stores, it is a change only if it moves. */
  readonly quiet?: boolean;
  /** For stores alone, it is a change only if it takes a link. */
  readonly loads?: boolean;
}

/** A command that was given. */
export interface Command {
  readonly kind: CommandKind;
  readonly subject?: unknown;
  readonly payload?: unknown;
  /** Tells a follow-up's own caller what became of it. */
  onEnd?(accepted: boolean, failure?: { readonly error: unknown }): void;
}

const always = (): boolean => true;

/** Takes the plain link to `target`, if one is active. A class is looked up only when it has none. */
function takePlain<S>(run: Run<S>, target: unknown): boolean {
  const { engine } = run;
  const from = engine.started();
  const edge = choosePlain(
    engine,
    from,
    typeof target === 'function' ? target : engine.graph.stateOf(target).stateClass,
  );
  if (edge) takeLink(run, edge);
  else engine.graph.catalog.resolve(target);
  return edge !== undefined;
}

export const START: CommandKind = {
  judge(run, initial) {
    const { current, graph } = run.engine;
    if (!current) return jump(run, landing(graph.stateOf(initial)), 'start');
    throw new InvalidTransitionError(`The machine has already started, and is in ${current.name}. Use resetTo.`, {
      code: 'ALREADY_STARTED',
      reasons: ['the machine has already started'],
    });
  },
};

export const RESET: CommandKind = {
  replaces: true,
  still: true,
  rehearse(engine, target) {
    checkTimes(resetTarget(engine, target), engine.switches);
  },
  judge: (run, target) => jump(run, resetTarget(run.engine, target), 'reset'),
};

/** A reset follows `startIn`, and resumes nothing. */
function resetTarget<S>(engine: Engine<S>, target: unknown): Node<S> {
  let node = engine.graph.stateOf(target);
  while (node.initial) node = node.initial;
  return node;
}

export const TRANSITION: CommandKind = {
  judge(run, target) {
    const { engine } = run;
    if (!takePlain(run, target)) throw transitionRefused(engine, engine.started(), engine.graph.stateOf(target));
  },
};

export const TRY_TRANSITION: CommandKind = { judge: takePlain };

export const BACK: CommandKind = {
  judge(run) {
    const from = run.engine.started();
    const previous = run.engine.history?.previous;
    const isShut = from.ending && !from.reversible;
    if (previous && !isShut) return jump(run, previous, 'back');
    const reason = isShut ? `${from.name} is final` : 'the history is empty';
    throw refusal(`go back from ${from.name}`, [reason], 'Ask canGoBack first.');
  },
};

export const FORWARD: CommandKind = {
  judge(run) {
    const { engine } = run;
    const from = engine.started();
    const edge = chooseForward(engine, from);
    if (edge) return takeLink(run, edge, 'forward');
    const ahead = engine.history?.ahead.at(-1);
    const target = ahead && (from.targets.find(({ node }) => landing(node, from) === ahead)?.node ?? ahead);
    const reasons = target ? whyNoPlainLink(engine, from, target) : ['the last move was not back'];
    throw refusal(`go forward from ${from.name}`, reasons, 'Ask canGoForward first.');
  },
};

export const FIRE: CommandKind = {
  judge(run, trigger, payload) {
    checkTrigger('What is fired', trigger);
    fire(run, trigger as AnyTrigger, payload);
  },
  // A guard that throws is met again when the trigger is judged, and then its error reaches the caller.
  interrupts: (engine, trigger, payload) =>
    orElse(true, () => chooseHandler(engine, engine.started(), trigger as AnyTrigger, payload) !== undefined),
};

/** The switches were assigned: being accepted is all that is left to do. */
export const REFRESH: CommandKind = { judge() {}, interrupts: always };

/** A deadline may have come. The timers may have been stopped while this waited for its turn. */
export const WAKE: CommandKind = {
  quiet: true,
  interrupts: always,
  judge: ({ engine }) => !engine.asleep && !engine.disposed,
};

export const TICK: CommandKind = {
  interrupts: always,
  judge<S>(run: Run<S>, payload: unknown) {
    const ticking = run.engine.started().situation.path.filter(({ state }) => state.onTick);
    const steps = ticking.map((node): Step<S> => notification('onTick', node, (_, tick) => node.state.onTick!(tick)));
    run.begin(steps, new Context(run.engine, payload));
  },
};

export const ACTIVATE: CommandKind = {
  judge(run) {
    const steps = activations(run.engine.started());
    run.engine.asleep = false;
    run.begin(steps);
  },
};

export const DEACTIVATE: CommandKind = {
  still: true,
  judge(run) {
    run.engine.asleep = true;
    run.begin(deactivations(run.engine));
  },
};

export const DISPOSE: CommandKind = {
  replaces: true,
  still: true,
  judge(run) {
    const { engine } = run;
    if (engine.disposed) return false;
    engine.disposed = true;
    engine.work?.cut(run);
    engine.alarm?.set(undefined);
    run.begin([...deactivations(engine), ...disposals(engine, engine.graph.made())]);
    return true;
  },
};

/** Disposes these states, and then the scope that made them. */
export function disposals<S>({ graph: { scope } }: Engine<S>, nodes: readonly Node<S>[]): Step<S>[] {
  return [
    ...nodes.map((node): Step<S> => notification('onDispose', node, () => node.state.onDispose?.())),
    notification('dispose', { name: "the provider's scope" }, () => scope.dispose?.()),
  ];
}
