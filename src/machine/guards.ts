import { DefinitionError } from '../states/errors.js';
import type { Description } from '../states/link.js';
import { discard, isThenable } from '../values/kinds.js';
import type { Edge } from './edge.js';
import type { Engine } from './engine.js';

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

/** Reads the guards up to the first false one. */
export function guardsPass<S>(edge: Edge<S>, switches: S): boolean {
  const { soleGuard } = edge;
  return soleGuard !== undefined ? verdict(soleGuard(switches), edge) : eachGuardPasses(edge, switches);
}

function eachGuardPasses<S>(edge: Edge<S>, switches: S): boolean {
  const { conditions } = edge.definition;
  for (let place = 0; place < conditions.length; place++) {
    const { guard } = conditions[place]!;
    if (verdict(guard(switches), edge)) continue;
    edge.refusedBy = place;
    return false;
  }
  edge.refusedBy = conditions.length;
  return true;
}

function isThrottled<S>(engine: Engine<S>, edge: Edge<S>): boolean {
  return edge.takenAt !== undefined && engine.clock.now() - edge.takenAt < edge.definition.throttle!;
}

export function isActive<S>(engine: Engine<S>, edge: Edge<S>, switches: S = engine.guardSwitches()): boolean {
  return guardsPass(edge, switches) && !isThrottled(engine, edge);
}

/** Why a link that was just found inactive is so. The guards after the false one are read only for their reasons. */
export function reasonsOf<S>(
  engine: Engine<S>,
  edge: Edge<S>,
  switches: S = engine.guardSwitches(),
  onlyDescribed = false,
): string[] {
  const { conditions, throttle } = edge.definition;
  const reasons = conditions
    .slice(edge.refusedBy)
    .filter(({ guard }, place) => place === 0 || !orElse(true, () => verdict(guard(switches), edge)))
    .flatMap(
      ({ description }) => textOf(description, switches) ?? (onlyDescribed ? [] : `a guard of ${edge.name} is false`),
    );
  if (!onlyDescribed && isThrottled(engine, edge)) reasons.push(`${edge.name} is taken at most every ${throttle} ms`);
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
