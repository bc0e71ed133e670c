import type { Condition } from '../../states/declaration.js';
import { DefinitionError } from '../../states/errors.js';
import type { Description } from '../../states/link.js';
import { discard, isThenable } from '../../values/kinds.js';
import type { LinkNode } from '../definition/nodes.js';
import type { Position } from '../definition/position.js';
import type { Facts } from './facts.js';

/** What a guard or a filter of `owner` said. A promise is truthy, but must never count as a yes. */
export function verdict(result: unknown, owner: { readonly name: string }): boolean {
  return result === true || (result !== false && isTruthy(result, owner));
}

function isTruthy(result: unknown, owner: { readonly name: string }): boolean {
  if (!isThenable(result)) return !!result;
  discard(result);
  throw new DefinitionError(
    `A guard or filter of ${owner.name} returned a promise. They are synchronous: do the waiting in onRun, and keep the result in the switches.`,
    { code: 'ASYNC_GUARD' },
  );
}

function holds<S>({ guard, whileIn }: Condition<S>, link: LinkNode<S>, switches: S, from?: Position<S>): boolean {
  return whileIn && from ? from.has(link.graph.stateOf(whileIn.stateClass)) : verdict(guard(switches), link);
}

/** Reads the guards up to the first false one. With no position, `whileIn` is left out. */
export function guardsPass<S>(link: LinkNode<S>, switches: S, from?: Position<S>): boolean {
  const { conditions } = link.definition;
  let place = 0;
  while (place < conditions.length && holds(conditions[place]!, link, switches, from)) place++;
  link.refusedBy = place;
  return place === conditions.length;
}

function isThrottled<S>(facts: Facts<S>, link: LinkNode<S>): boolean {
  const { throttle } = link.definition;
  const takenAt = throttle ? facts.memory.of(link)?.takenAt : undefined;
  return takenAt !== undefined && facts.clock.now() - takenAt < throttle!;
}

/** Whether the link's guards pass, `atMostEvery` included. */
export function isActive<S>(
  facts: Facts<S>,
  link: LinkNode<S>,
  from: Position<S> | undefined,
  switches: S = facts.guardSwitches(),
): boolean {
  const { soleGuard } = link;
  return soleGuard !== undefined ? verdict(soleGuard(switches), link) : allPass(facts, link, from, switches);
}

function allPass<S>(facts: Facts<S>, link: LinkNode<S>, from: Position<S> | undefined, switches: S): boolean {
  return guardsPass(link, switches, from) && !isThrottled(facts, link);
}

/** Why a link that was just found inactive is so. The guards after the false one are read only for their reasons. */
export function reasonsOf<S>(
  facts: Facts<S>,
  link: LinkNode<S>,
  from: Position<S> | undefined,
  onlyDescribed = false,
): string[] {
  const { conditions, throttle } = link.definition;
  const switches = facts.guardSwitches();
  const reasons = conditions
    .slice(link.soleGuard ? 0 : link.refusedBy)
    .filter((condition, place) => place === 0 || !orElse(true, () => holds(condition, link, switches, from)))
    .flatMap(
      ({ description }) => textOf(description, switches) ?? (onlyDescribed ? [] : `a guard of ${link.name} is false`),
    );
  if (!onlyDescribed && isThrottled(facts, link)) reasons.push(`${link.name} is taken at most every ${throttle} ms`);
  return reasons;
}

/** A description that fails must not hide the refusal that it was to explain. */
function textOf<S>(description: Description<S> | undefined, switches: S): string | undefined {
  if (typeof description !== 'function') return description;
  const text: unknown = orElse(undefined, () => description(switches));
  if (isThenable(text)) discard(text);
  return text && typeof text === 'string' ? text : undefined;
}

/** What `read` gives, or `fallback` if it throws: for guards that are read only to explain, not to decide. */
export function orElse<T>(fallback: T, read: () => T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}
