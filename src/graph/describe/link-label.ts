import type { LinkDescription, PartDescription } from './description.js';
import { type Handler, isLink, type ModelLink } from './model.js';

const UNITS = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
  ['s', 1000],
] as const;

/** What takes a link and what it needs, such as "pay [the cart has items]". Empty for a plain link with no guard. */
export function labelOf(link: LinkDescription): string {
  const needs = link.guards.map(({ description, whileIn }) => description || (whileIn ? `in ${whileIn}` : 'guarded'));
  if (link.filtered) needs.push('filtered');
  if (link.atMostEvery !== undefined) needs.push(`at most every ${duration(link.atMostEvery)}`);
  return joined([causeOf(link), link.aside && 'aside', link.skippable && 'skippable'], needs);
}

/** How a hub leads into a part, such as "open, optional [after Contact]" or "add to children [at most 10]". */
export function labelOfOpening({ list, optional, conditional, after, min, max }: PartDescription): string {
  const needs = [
    conditional && 'guarded',
    ...after.map((first) => `after ${first}`),
    !!min && `at least ${min}`,
    max !== undefined && `at most ${max}`,
  ];
  return joined(
    [list === undefined ? 'open' : `add to ${list}`, optional && 'optional'],
    needs.filter((need) => need !== false),
  );
}

/** What a part is. It is short, since no renderer widens a group for its label. */
export function labelOfPart({ title, first, as }: PartDescription): string {
  return as === undefined ? `task: ${title ?? first}` : `each ${as}`;
}

function joined(words: readonly (string | false)[], needs: readonly string[]): string {
  return [words.filter(Boolean).join(', '), needs.length ? `[${needs.join(', ')}]` : ''].filter(Boolean).join(' ');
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
