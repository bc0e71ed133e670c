import type { AnyTrigger } from '../states/trigger.js';
import { chooseHandler, isCompletedBy, waitsFor } from './choose.js';
import { Context } from './context.js';
import type { Edge } from './edge.js';
import { takeLink } from './move.js';
import { isEdge } from './node.js';
import { triggerRefused } from './refusals.js';
import type { Run } from './run.js';
import { action } from './steps.js';

/** Does what the current state does with a trigger: moves, reacts, counts it towards an `onAll`, or refuses. */
export function fire<S>(run: Run<S>, trigger: AnyTrigger, payload: unknown): void {
  const { engine } = run;
  const from = engine.started();
  const refused: Edge<S>[] = [];
  const handler = chooseHandler(engine, from, trigger, payload, refused);
  const act = (hook: string, call: (context: Context<S>) => unknown): void => {
    run.begin([action(hook, from, (_, context) => call(context))], new Context(engine, payload, trigger));
  };

  if (!handler) {
    const { onUnhandled } = engine.configuration;
    if (!onUnhandled) throw triggerRefused(engine, from, trigger, refused);
    act('onUnhandled', (context) => onUnhandled(trigger, context));
  } else if (!isEdge(handler)) {
    if (handler.action) act(`reaction to ${trigger.name}`, handler.action);
  } else if (isCompletedBy(handler, trigger)) {
    takeLink(run, handler, 'link', trigger, payload);
  } else {
    for (const edge of from.situation.exits) {
      // A link that the trigger would complete was refused by its guards, and must be given it again.
      if (edge.kind !== 'onAll' || !waitsFor(edge, trigger) || isCompletedBy(edge, trigger)) continue;
      edge.fired = [...new Set(edge.fired).add(trigger.name)];
    }
  }
}
