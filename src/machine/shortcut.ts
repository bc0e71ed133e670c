import { Context } from './context.js';
import type { Engine } from './engine.js';
import { guardsPass } from './guards.js';
import type { Move } from './move.js';
import { transitionRefused } from './refusals.js';

// Most moves were made before, and nothing can come before or after them: no overdue link, no `onRun`, no `auto` link.
// Such a move walks its steps like any other, but looking for what else is due would take half of its time.

/** The move to `target`, if it is of that kind. */
export function repeatableMove<S>(engine: Engine<S>, target: unknown): Move<S> | undefined {
  const from = engine.current;
  if (from === undefined || engine.run !== undefined || engine.field !== undefined || engine.disposed) return undefined;
  const { exits } = from.situation;
  for (let place = 0; place < exits.length; place++) {
    const { definition, move } = exits[place]!;
    if (definition.target !== target || move === undefined) continue;
    if (move.standsAlone && move.from === from && move.observers === engine.observers) return move;
  }
  return undefined;
}

/** Reads the move's guards. Returns its context, or throws the refusal. */
export function admit<S>(engine: Engine<S>, { edge, from, to }: Move<S>): Context<S> {
  if (!guardsPass(edge!, engine.switches)) throw transitionRefused(engine, from!, to);
  return new Context(engine, undefined, undefined, from!.state, to.state, 'link');
}
