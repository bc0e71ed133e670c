import { DURATION, isDuration, show } from '../states/arguments.js';
import { DefinitionError } from '../states/errors.js';
import type { Edge } from './edge.js';
import type { Engine } from './engine.js';
import { guardsPass } from './guards.js';
import type { Node } from './node.js';

/** `setTimeout` fires at once for a longer delay. The machine wakes after this one, finds nothing due and waits on. */
const LONGEST_WAIT = 2 ** 31 - 1;

function readTime<S>({ definition: { time } }: Edge<S>, switches: S): unknown {
  return typeof time === 'function' ? time(switches) : time;
}

/** The milliseconds of a delay, or of a deadline since 1970. Undefined for an `at` link that has no deadline. */
function toMilliseconds<S>(edge: Edge<S>, time: unknown): number | undefined {
  const isDelay = edge.kind === 'after';
  if (!isDelay && time === null) return undefined;
  // A Date from another realm is no instance of ours.
  const value: unknown = isDelay ? time : ((time as Partial<Date> | undefined)?.getTime?.() ?? time);
  if (isDelay ? isDuration(value) : Number.isFinite(value)) return value as number;
  const [what, expected] = isDelay ? ['delay', DURATION] : ['deadline', 'a valid Date, a timestamp or null'];
  throw new DefinitionError(
    `The ${what} of ${edge.name} must be ${expected}, but is ${show(time)}. Set what it reads before the state is entered.`,
    { code: 'INVALID_TIME' },
  );
}

/** Refuses a wrong time while the move can still be refused. One that is not there yet may come from `onEnter`. */
export function checkTime<S>(edge: Edge<S>, switches: S): void {
  let time: unknown;
  try {
    time = readTime(edge, switches);
  } catch {
    return;
  }
  if (time !== undefined) toMilliseconds(edge, time);
}

/** Checks each time that a visit to `node` would read. */
export function checkTimes<S>(node: Node<S>, switches: S): void {
  for (const edge of node.situation.automatic) if (edge.isTimed) checkTime(edge, switches);
}

/** Starts an `after` link's wait. `anyState`'s does not run in the state that it leads to. */
export function startDelay<S>(engine: Engine<S>, edge: Edge<S>): void {
  if (edge.kind !== 'after' || (!edge.source && engine.current!.isIn(edge.target))) return;
  edge.deadline = engine.clock.now() + toMilliseconds(edge, readTime(edge, engine.switches))!;
}

/** When a timed link's time is up, if ever. An `at` link is asked anew each time, since the switches may change. */
export function deadlineOf<S>(engine: Engine<S>, edge: Edge<S>, from: Node<S>): number | undefined {
  if (edge.kind !== 'at') return edge.deadline;
  const { source } = edge;
  // A parent's link to its own child does not end the visit, so it would be due for ever.
  if (source && source !== from && from.isIn(edge.target) && edge.target.isIn(source) && edge.target !== source) return;
  const time = readTime(edge, engine.switches);
  // An optional field may be empty for as long as a guard keeps its link shut.
  return time === undefined && !guardsPass(edge, engine.guardSwitches()) ? undefined : toMilliseconds(edge, time);
}

/** The one real timer of a machine. It only wakes the machine, which then looks at what is due in its present visit. */
export class Alarm<S> {
  /** Deadlines up to this time were tried, and their links were not taken: they need no waking. */
  triedUntil = -Infinity;
  private setFor: number | undefined;
  private cancel: (() => void) | undefined;

  constructor(private readonly engine: Engine<S>) {}

  nextDeadline(): number | undefined {
    const { current, disposed } = this.engine;
    if (!current || disposed) return undefined;
    let next = Infinity;
    for (const edge of current.situation.automatic) {
      const deadline = deadlineOf(this.engine, edge, current);
      if (deadline !== undefined && deadline > this.triedUntil) next = Math.min(next, deadline);
    }
    return next < Infinity ? next : undefined;
  }

  set(time: number | undefined): void {
    if (time === this.setFor) return;
    this.cancel?.();
    this.cancel = undefined;
    this.setFor = time;
    if (time === undefined) return;
    const { clock } = this.engine;
    const ring = (): void => {
      this.setFor = this.cancel = undefined;
      this.engine.wake();
    };
    this.cancel = clock.schedule(ring, Math.min(Math.max(time - clock.now(), 0), LONGEST_WAIT));
  }
}
