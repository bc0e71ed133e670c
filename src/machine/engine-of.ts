import { wrongArgument } from '../states/arguments.js';
import { isObject } from '../values/kinds.js';
import { ENGINE } from './base-machine.js';
import type { MachineQueries } from './queries.js';
import type { Engine } from './running/engine.js';

/** A machine, or a wizard with its machine. */
export type Subject<S> = MachineQueries<S> | { readonly machine: MachineQueries<S> };

/** Throws unless `subject` is a machine or a wizard, of either build. */
export function engineOf<S>(subject: Subject<S>): Engine<S> {
  const machine: unknown =
    isObject(subject) && 'machine' in subject && !(ENGINE in subject) ? subject.machine : subject;
  if (isObject(machine) && ENGINE in machine) return machine[ENGINE] as Engine<S>;
  throw wrongArgument('The machine', 'a StateMachine, an AsyncStateMachine or a Wizard', subject);
}
