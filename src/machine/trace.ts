import { engineOf, type Subject } from './engine-of.js';
import * as commands from './running/commands.js';
import type { CommandListener } from './running/extension-points.js';
import { RESTORE } from './snapshot/restore.js';

/**
 * Tells `listen` of each command as its turn comes, in place of any earlier listener, and returns the function that
 * stops it. Unlike an observer or a subscriber, it changes neither what runs nor where errors go. A wizard's own commands
 * have no name.
 */
export function trace<S>(
  subject: Subject<S>,
  listen: (name: string | undefined, argument: unknown) => CommandListener<S>,
): () => void {
  const engine = engineOf(subject);
  const names = new Map<object, string>([
    [commands.START, 'start'],
    [commands.RESET, 'resetTo'],
    [commands.TRANSITION, 'transitionTo'],
    [commands.TRY_TRANSITION, 'tryTransitionTo'],
    [commands.BACK, 'back'],
    [commands.FORWARD, 'forward'],
    [commands.FIRE, 'fire'],
    [commands.REFRESH, 'setSwitches'],
    [commands.WAKE, 'timer'],
    [commands.TICK, 'tick'],
    [commands.ACTIVATE, 'activate'],
    [commands.DEACTIVATE, 'deactivate'],
    [commands.DISPOSE, 'dispose'],
    [RESTORE, 'restore'],
  ]);
  engine.isWatched = true;
  engine.tracer = (command) => listen(names.get(command.kind), command.subject);
  return () => void (engine.tracer = undefined);
}
