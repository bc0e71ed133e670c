import type { AnyTrigger } from '../../states/trigger.js';
import { chooseHandler, isCompletedBy, waitsFor } from '../choosing/choose.js';
import type { Facts } from '../choosing/facts.js';
import { triggerRefused } from '../choosing/refusals.js';
import { type Handler, isLinkNode, type LinkNode, linksAmong } from '../definition/nodes.js';
import type { Position } from '../definition/position.js';
import { action } from '../moving/calls.js';
import { Context } from '../moving/context.js';
import { takeLink } from './begin-move.js';
import { regionsOf, type Run } from './run.js';

/** Does what the current state does with a trigger: moves, reacts, counts it towards an `onAll`, or refuses. */
export function fire<S>(run: Run<S>, trigger: AnyTrigger, payload: unknown): void {
  const { engine } = run;
  const from = engine.started();
  const refused: LinkNode<S>[] = [];
  if (from.isParallel) {
    if (!regionsOf(engine).offer(run, trigger, payload, refused)) unhandled(run, from, trigger, payload, refused);
    return;
  }
  const handler = chooseHandler(engine, from, trigger, payload, refused);
  if (handler === undefined) {
    unhandled(run, from, trigger, payload, refused);
  } else if (!isLinkNode(handler)) {
    if (handler.action) act(run, `reaction to ${trigger.name}`, trigger, payload, handler.action);
  } else if (isCompletedBy(engine, handler, trigger)) {
    takeLink(run, handler, 'link', trigger, payload);
  } else {
    countTrigger(engine, from.handlers, trigger);
  }
}

/** Counts the trigger towards each `onAll` link among `handlers` that waits for more. */
export function countTrigger<S>(facts: Facts<S>, handlers: readonly Handler<S>[], trigger: AnyTrigger): void {
  for (const link of linksAmong(handlers)) {
    // A link that the trigger would complete was refused by its guards, and must be given it again.
    if (!waitsFor(link, trigger) || isCompletedBy(facts, link, trigger)) continue;
    facts.memory.note(link, { fired: [...new Set(facts.memory.of(link)?.fired).add(trigger.name)] });
  }
}

function unhandled<S>(
  run: Run<S>,
  from: Position<S>,
  trigger: AnyTrigger,
  payload: unknown,
  refused: readonly LinkNode<S>[],
): void {
  const { onUnhandled } = run.engine.configuration;
  if (!onUnhandled) throw triggerRefused(run.engine, from, trigger, refused);
  act(run, 'onUnhandled', trigger, payload, (context) => onUnhandled(trigger, context));
}

function act<S>(
  run: Run<S>,
  hook: string,
  trigger: AnyTrigger,
  payload: unknown,
  callee: (context: Context<S>) => unknown,
): void {
  const { engine } = run;
  run.begin([action(hook, engine.started(), (_, context) => callee(context))], new Context(engine, payload, trigger));
}
