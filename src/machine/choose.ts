import type { PayloadFilter } from '../states/link.js';
import type { AnyTrigger } from '../states/trigger.js';
import type { Edge } from './edge.js';
import type { Engine } from './engine.js';
import { isActive, verdict } from './guards.js';
import { type Handler, isEdge, type Node } from './node.js';
import { deadlineOf } from './timers.js';

// Each function here picks a link and changes nothing, so that commands and queries cannot disagree.

/** Stands for the payload in a query that gives none, which skips the payload filters. */
export const ANY_PAYLOAD = Symbol();

/** A transient state's own plain links are its `onRun`'s alone. */
export function isReserved<S>(edge: Edge<S>, from: Node<S>): boolean {
  return from.transient && edge.source === from;
}

/** Whether a user may take this plain link now. */
export function isOffered<S>(
  engine: Engine<S>,
  edge: Edge<S>,
  from: Node<S>,
  switches = engine.guardSwitches(),
): boolean {
  return !isReserved(edge, from) && isActive(engine, edge, switches);
}

/** The first active plain link to `targetClass`. */
export function choosePlain<S>(engine: Engine<S>, from: Node<S>, targetClass: unknown): Edge<S> | undefined {
  for (const edge of from.situation.exits) {
    if (edge.definition.target === targetClass && edge.kind === 'plain' && isOffered(engine, edge, from)) return edge;
  }
  return undefined;
}

/** The first active plain link to the state last backed out of, or to a parent that starts in it. */
export function chooseForward<S>(engine: Engine<S>, from: Node<S>): Edge<S> | undefined {
  const ahead = engine.history?.ahead.at(-1);
  return (
    ahead &&
    from.situation.exits.find(
      (edge) => edge.kind === 'plain' && destinationOf(edge, from) === ahead && isOffered(engine, edge, from),
    )
  );
}

/** Whether the handler waits for `trigger`, whatever its guards and its filter say. */
export function waitsFor<S>(handler: Handler<S>, trigger: AnyTrigger): boolean {
  return isEdge(handler) ? handler.definition.triggers?.includes(trigger) === true : handler.trigger === trigger;
}

/** Whether `trigger` is the last that an `onAll` link waits for. Any other link waits for just one. */
export function isCompletedBy<S>({ definition, fired }: Edge<S>, trigger: AnyTrigger): boolean {
  return definition.triggers!.every((each) => each === trigger || fired?.includes(each.name));
}

/**
 * What takes `trigger`: a link, a reaction, or an `onAll` link that it only advances.
 * The links whose guards refused it are added to `refused`.
 */
export function chooseHandler<S>(
  engine: Engine<S>,
  from: Node<S>,
  trigger: AnyTrigger,
  payload: unknown,
  refused?: Edge<S>[],
): Handler<S> | undefined {
  let advanced: Edge<S> | undefined;
  for (const handler of from.situation.handlers) {
    if (!waitsFor(handler, trigger)) continue;
    // Once an `onAll` has taken the trigger, it goes further only if it completes another.
    if (advanced && !(isEdge(handler) && handler.kind === 'onAll')) continue;
    if (!isEdge(handler)) {
      if (accepts(engine, handler.filter, payload, from)) return handler;
    } else if (!isCompletedBy(handler, trigger)) {
      advanced ??= handler;
    } else if (accepts(engine, handler.definition.filter, payload, handler)) {
      if (isActive(engine, handler)) return handler;
      refused?.push(handler);
    }
  }
  return advanced;
}

/** The first active `onError` link that takes `error`, and that does not lead to `avoided`. */
export function chooseOnError<S>(
  engine: Engine<S>,
  from: Node<S>,
  error: unknown,
  avoided: Node<S> | undefined,
): Edge<S> | undefined {
  return from.situation.exits.find(
    (edge) =>
      edge.kind === 'onError' &&
      destinationOf(edge, from) !== avoided &&
      accepts(engine, edge.definition.filter, error, edge) &&
      isActive(engine, edge),
  );
}

/** The first active link that is `auto` or whose time is up at `now`; with `only`, the first of that kind. */
export function chooseAutomatic<S>(engine: Engine<S>, from: Node<S>, now: number, only?: 'at'): Edge<S> | undefined {
  if (engine.host?.isOver()) return undefined;
  for (const edge of from.situation.automatic) {
    const holds = !edge.source && from.isIn(edge.target);
    if (only && edge.kind !== only && !holds) continue;
    if (edge.isTimed && !((deadlineOf(engine, edge, from) ?? Infinity) <= now)) continue;
    if (isActive(engine, edge)) return holds ? undefined : edge;
  }
  return undefined;
}

/** The `at` link that must be taken before a command is judged. */
export function chooseOverdue<S>(engine: Engine<S>, from: Node<S>): Edge<S> | undefined {
  const { isTimed, automatic } = from.situation;
  if (!isTimed || !automatic.some((edge) => edge.kind === 'at')) return undefined;
  return chooseAutomatic(engine, from, engine.clock.now(), 'at');
}

/** Whether a move along `edge` leaves its target and enters it again, given that `from` is in it. */
export function reenters<S>({ source, target }: Edge<S>, from: Node<S>): boolean {
  return target === from || target === source;
}

/** The innermost state that a move along `edge` reaches. */
export function destinationOf<S>(edge: Edge<S>, from: Node<S>): Node<S> {
  const { target } = edge;
  if (!target.declaration.initial) return target;
  // A parent that is not left has no later visit to resume.
  return landing(from.isIn(target) && !reenters(edge, from) ? target.initial! : target, from);
}

/** The innermost state that entering `node` reaches, when the machine is leaving `from`. */
export function landing<S>(node: Node<S>, from?: Node<S>): Node<S> {
  for (let initial = node.initial; initial; initial = node.initial) {
    const path = node.resumes && from?.isIn(node) ? from.situation.path : undefined;
    node = path?.[path.indexOf(node) + 1] ?? node.resumed ?? initial;
  }
  return node;
}

function accepts<S>(
  engine: Engine<S>,
  filter: PayloadFilter<S, unknown> | undefined,
  value: unknown,
  owner: Edge<S> | Node<S>,
): boolean {
  return !filter || value === ANY_PAYLOAD || verdict(filter(value, engine.guardSwitches()), owner);
}
