import type { LinkDescription } from './description.js';
import { type Handler, isLink, type ModelLink } from './model.js';

const UNITS = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
  ['s', 1000],
] as const;

/** What takes a link and what it needs, such as "pay [the cart has items]". Empty for a plain link with no guard. */
export function labelOf(link: LinkDescription): string {
  const needs = link.guards.map(({ description }) => description || 'guarded');
  if (link.filtered) needs.push('filtered');
  if (link.atMostEvery !== undefined) needs.push(`at most every ${duration(link.atMostEvery)}`);
  return [causeOf(link), needs.length ? `[${needs.join(', ')}]` : ''].filter(Boolean).join(' ');
}

/** The name under which a link is reported. */
export function ownerOf<S>(link: ModelLink<S>): string {
  return link.from?.name ?? 'anyState';
}

/** A link or a reaction, for a message. */
export function mention<S>(handler: Handler<S>): string {
  if (!isLink(handler)) return `${handler.kind}(${handler.trigger})`;
  const label = labelOf(handler.description);
  return `the link from ${ownerOf(handler)} to ${handler.to.name}${label && ` (${label})`}`;
}

function causeOf({ kind, triggers, delay }: LinkDescription): string {
  switch (kind) {
    case 'plain':
    case 'on':
    case 'onAll':
      return triggers.join(' and ');
    case 'onError':
      return 'on error';
    case 'onDone':
      return 'on done';
    case 'auto':
      return 'auto';
    case 'after':
      return `after ${delay === undefined ? 'a delay' : duration(delay)}`;
    case 'at':
      return 'at a deadline';
  }
}

/** In the largest unit that is exact. */
function duration(milliseconds: number): string {
  const [unit, size] = UNITS.find(([, size]) => milliseconds > 0 && milliseconds % size === 0) ?? ['ms', 1];
  return `${milliseconds / size} ${unit}`;
}
