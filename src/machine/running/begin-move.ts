import type { AnyTrigger } from '../../states/trigger.js';
import { landing, type Move } from '../choosing/topology.js';
import type { LinkNode } from '../definition/nodes.js';
import type { Place } from '../definition/position.js';
import { deactivations } from '../moving/calls.js';
import { Context, endsOf } from '../moving/context.js';
import { Plan, planAlong } from '../moving/plan.js';
import type { Engine } from './engine.js';
import { regionsOf, type Run } from './run.js';

/** Begins a move along a link whose guards have passed. */
export function takeLink<S>(
  run: Run<S>,
  link: LinkNode<S>,
  cause: 'link' | 'forward',
  trigger?: AnyTrigger,
  payload?: unknown,
  error?: unknown,
): void {
  run.beginMove(planAlong(run.engine, link), cause, trigger, payload, error);
}

/** Begins a move that needs no link. */
export function jump<S>(run: Run<S>, to: Place<S>, cause: string): void {
  const { engine } = run;
  const { position } = engine.cursor;
  const move = engine.topology.jump(to, position, engine.memory);
  if (position?.isParallel) return regionsOf(engine).beginJump(run, move, cause);
  run.beginMove(new Plan(move, engine.observers), cause);
}

/** The move of a reset: it follows `startIn`, resumes nothing, and keeps no state. */
export function resetMove<S>({ topology, graph, cursor: { position } }: Engine<S>, target: unknown): Move<S> {
  return { ...topology.jump(topology.placeOf([landing(graph.stateOf(target))])), from: position, departed: position };
}

/** Begins a reset. */
export function reset<S>(run: Run<S>, target: unknown): void {
  const { engine } = run;
  const move = resetMove(engine, target);
  const change = new Context(
    engine,
    undefined,
    undefined,
    endsOf({ from: move.from?.holder, to: move.to.holder }),
    'reset',
  );
  run.begin(new Plan(move, engine.observers, deactivations(engine.cursor)).calls, change, move);
}
