import { DURATION, isDuration, show } from '../../states/arguments.js';
import { DefinitionError } from '../../states/errors.js';
import type { LinkNode } from '../definition/nodes.js';
import type { Position } from '../definition/position.js';
import type { Facts } from './facts.js';
import { guardsPass } from './guards.js';

function readTime<S>({ definition: { time } }: LinkNode<S>, switches: S): unknown {
  return typeof time === 'function' ? time(switches) : time;
}

/** The milliseconds of a delay, or of a deadline since 1970. Undefined for an `at` link that has no deadline. */
function toMilliseconds<S>(link: LinkNode<S>, time: unknown): number | undefined {
  const isDelay = link.kind === 'after';
  if (!isDelay && time === null) return undefined;
  // A Date from another realm is no instance of ours.
  const value: unknown = isDelay ? time : ((time as Partial<Date> | undefined)?.getTime?.() ?? time);
  if (isDelay ? isDuration(value) : Number.isFinite(value)) return value as number;
  const [what, expected] = isDelay ? ['delay', DURATION] : ['deadline', 'a valid Date, a timestamp or null'];
  throw new DefinitionError(
    `The ${what} of ${link.name} must be ${expected}, but is ${show(time)}. Set what it reads before the state is entered.`,
    { code: 'INVALID_TIME' },
  );
}

/** Refuses a wrong time while the move can still be refused. One that is not there yet may come from `onEnter`. */
export function checkTime<S>(link: LinkNode<S>, switches: S): void {
  let time: unknown;
  try {
    time = readTime(link, switches);
  } catch {
    return;
  }
  if (time !== undefined) toMilliseconds(link, time);
}

/** Checks each time that a visit to `position` would read. */
export function checkTimes<S>(position: Position<S>, switches: S): void {
  for (const link of position.automatic) if (link.isTimed) checkTime(link, switches);
}

/** How long an `after` link waits. */
export function delayOf<S>(link: LinkNode<S>, switches: S): number {
  return toMilliseconds(link, readTime(link, switches))!;
}

/** When a timed link's time is up, if ever. An `at` link is asked anew each time, since the switches may change. */
export function deadlineOf<S>(facts: Facts<S>, link: LinkNode<S>, from: Position<S>): number | undefined {
  if (link.kind !== 'at') return facts.memory.of(link)?.deadline;
  const { source } = link;
  // A parent's link to its own child does not end the visit, so it would be due for ever.
  if (source && link.target !== source && from.has(link.target) && link.target.isIn(source)) return undefined;
  const time = readTime(link, facts.switches);
  // An optional field may be empty for as long as a guard keeps its link shut.
  return time === undefined && !guardsPass(link, facts.guardSwitches(), from) ? undefined : toMilliseconds(link, time);
}
