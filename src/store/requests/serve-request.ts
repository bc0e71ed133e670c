import { graphOf } from '../../machine/index.js';
import { show, wrongArgument } from '../../states/arguments.js';
import { DefinitionError, StateMachineError } from '../../states/errors.js';
import { checkId } from '../snapshot-store.js';
import { checkSubject, type KeepOptions, type Subject } from '../subject.js';
import { Attempt } from './attempt.js';
import { Patience } from './patience.js';
import type { Rows } from './rows.js';
import { type Found, TURN_TAKER, type TurnTaker } from './turn.js';

/** The options of `withMachine`. */
export interface WithMachineOptions<S> extends KeepOptions<S> {
  /** How long to wait for another process's work and to retry conflicts (default 5,000). With 0 it tries once. */
  waitMilliseconds?: number;
  /** How long after a process was last heard of its work counts as interrupted (default 30,000). */
  leaseMilliseconds?: number;
}

/** The longest delay that `setTimeout` takes. */
const LONGEST_LEASE = 2 ** 31 - 1;

/** Tries a request until it is stored, fails for a reason of its own, or has waited long enough. */
export async function serveRequest<S, TSubject extends Subject<S>, TResult>(
  rows: Rows,
  id: string,
  create: () => TSubject,
  command: (machine: TSubject, found: Found) => TResult | PromiseLike<TResult>,
  options: WithMachineOptions<S>,
): Promise<TResult> {
  const taker = (options as { [TURN_TAKER]?: TurnTaker })[TURN_TAKER];
  if (taker) taker.isServed = true;
  const { omit = [], waitMilliseconds = 5000, leaseMilliseconds = 30_000 } = options;
  if (typeof create !== 'function') throw wrongArgument('create', 'a function that makes a new machine', create);
  if (typeof command !== 'function') throw wrongArgument('The command', 'a function', command);
  checkRange('waitMilliseconds', waitMilliseconds, 0, Infinity);
  checkRange('leaseMilliseconds', leaseMilliseconds, 1, LONGEST_LEASE);
  checkId(id);

  const patience = new Patience(waitMilliseconds);
  for (;;) {
    const row = await rows.read(id);
    if (row?.lease === 'held') {
      if (!(await patience.pause())) throw busy(id);
      continue;
    }
    const subject = await createChecked(create, options);
    const attempt = new Attempt<S>({ rows, id, omit, leaseMilliseconds }, row, subject);
    if (taker) taker.turn = attempt;
    try {
      return await attempt.run(() => command(subject, { restored: attempt.restored }));
    } catch (error) {
      if (!attempt.mayRepeat || !(await patience.pause())) throw error;
    }
  }
}

function checkRange(option: string, value: unknown, least: number, most: number): void {
  if (typeof value === 'number' && value >= least && value <= most) return;
  throw wrongArgument(option, `a number from ${least} to ${most}`, value);
}

async function createChecked<S, TSubject extends Subject<S>>(
  create: () => TSubject,
  options: WithMachineOptions<S>,
): Promise<TSubject> {
  const subject = create();
  const graph = graphOf<S>(subject);
  try {
    checkSubject<S>(subject, 'withMachine', options);
    const isSynchronous = !('abort' in subject);
    const transient = isSynchronous && graph.states().find((state) => state.transient);
    if (!transient) return subject;
    throw new DefinitionError(
      `${transient.name} has an onRun, and StateMachine cannot wait for a save before it, so two processes could both run it. Use AsyncStateMachine.`,
    );
  } catch (error) {
    await subject.dispose();
    throw error;
  }
}

function busy(id: string): StateMachineError {
  const message = `${show(id)} is busy: another request is inside its onRun. Try again later, or raise waitMilliseconds.`;
  return new StateMachineError(message, { code: 'BUSY' });
}
