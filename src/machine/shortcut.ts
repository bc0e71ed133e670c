import type { Engine } from './engine.js';
import { guardsPass } from './guards.js';
import { beginMove, type Move } from './move.js';
import { transitionRefused } from './refusals.js';
import type { Run } from './run.js';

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

export function repeatMove<S>(run: Run<S>, move: Move<S>): void {
  const { engine } = run;
  if (!guardsPass(move.edge!, engine.switches)) throw transitionRefused(engine, move.from!, move.to);
  beginMove(run, move, 'link');
}
