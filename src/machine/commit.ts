import type { Context } from './context.js';
import type { Engine } from './engine.js';
import type { Move } from './move.js';
import type { Run } from './run.js';

/** The moment at which the state changes: all that the machine keeps is brought up to date, with no hook in between. */
export function commit<S>(move: Move<S>, change: Context<S>, run: Run<S>): void {
  const { engine } = run;
  const { from, to } = move;

  if (move.isReset) engine.forgetPast();
  else if (from !== undefined) recordInHistory(engine, move, change.cause);
  if (move.changesProgress) recordProgress(engine, move);

  engine.arriveIn(to);
  run.moved = true;
  run.triesAuto = !move.isReset;
  if (to.transient && !move.isReset) {
    if (from !== to || change.payload !== undefined) engine.payload = change.payload;
    run.addWork(to);
  } else {
    engine.payload = undefined;
  }
  engine.host?.onMove(move, change);
  engine.field?.set(engine.switches, to.name);
}

function recordInHistory<S>(engine: Engine<S>, { from, to, edge }: Move<S>, cause: string): void {
  const history = engine.openHistory();
  if (cause === 'back') {
    history.pop();
    history.ahead.push(from!);
    return;
  }
  if (cause === 'forward') history.ahead.pop();
  else if (history.ahead.length) history.ahead = [];

  if (edge?.definition.oneWay) history.clear();
  else if (from === to) return;
  else if (!edge?.isAutomatic && !from!.transient) history.push(from!);
  // An unrecorded detour that ends where it began, such as a failed submit, must not make `back` lead to this very state.
  else if (history.previous === to) history.pop();
}

function recordProgress<S>(engine: Engine<S>, { from, edge, kept, visitLinks, isReset }: Move<S>): void {
  if (edge?.definition.throttle) edge.takenAt = engine.clock.now();
  edge?.endVisit();
  for (const link of visitLinks) link.endVisit();
  if (!from || isReset) return;
  const { path } = from.situation;
  for (let depth = kept; depth < path.length - 1; depth++) {
    if (path[depth]!.resumes) path[depth]!.resumed = path[depth + 1];
  }
}
