import { InvalidTransitionError } from '../../states/errors.js';
import type { AnyTrigger } from '../../states/trigger.js';
import { type LinkNode, type StateNode, triggersOf } from '../definition/nodes.js';
import type { Position } from '../definition/position.js';
import { isOffered, isReserved, linksForward, waitsFor } from './choose.js';
import type { Facts } from './facts.js';
import { orElse, reasonsOf } from './guards.js';

// The words in which a choice is refused. The guards that decided are not read again.

/** The error of a refused command. */
export function refusal(attempt: string, reasons: readonly string[], mend = ''): InvalidTransitionError {
  return new InvalidTransitionError(`Cannot ${attempt}: ${reasons.join('; ')}. ${mend}`.trim(), { reasons });
}

/** Why each of these links, all just found inactive, is so. With `forUser`, an `onRun`'s links count as inactive. */
export function reasonsOfAll<S>(
  facts: Facts<S>,
  links: readonly LinkNode<S>[],
  from: Position<S>,
  forUser = false,
): string[] {
  const reasons = links.flatMap((link) =>
    forUser && isReserved(link, from)
      ? `only ${link.source!.name}'s onRun takes this link`
      : reasonsOf(facts, link, from),
  );
  return [...new Set(reasons)];
}

/** Why `choosePlain` has just found nothing. */
export function whyNoPlainLink<S>(facts: Facts<S>, from: Position<S>, to: StateNode<S>): string[] {
  const target = from.targets.find(({ node }) => node === to);
  if (target) return reasonsOfAll(facts, target.links, from, true);
  if (from.end) return [`${from.name} is final`];
  const other = from.links.find((link) => link.target === to);
  if (!other) return [`no link leads from ${from.name} to ${to.name}`];
  const triggers = other.definition.triggers?.map(({ name }) => name).join(' and ');
  return [`${other.name} is taken only by ${triggers ? `firing ${triggers}` : `its ${other.kind}`}`];
}

/** The error of `transitionTo`, with the targets that are open. */
export function transitionRefused<S>(facts: Facts<S>, from: Position<S>, to: StateNode<S>): InvalidTransitionError {
  const reasons = whyNoPlainLink(facts, from, to);
  const open = from.targets
    .filter(({ node, links }) => node !== to && links.some((link) => orElse(false, () => isOffered(facts, link, from))))
    .map(({ node }) => node.name);
  const mend = open.length ? `From ${from.name} you can go to: ${open.join(', ')}.` : 'No plain link is active here.';
  return refusal(`go from ${from.name} to ${to.name}`, reasons, mend);
}

/** The error of `back`. */
export function backRefused<S>({ end, name }: Position<S>): InvalidTransitionError {
  const reason = end && !end.reversible ? `${name} is final` : 'the history is empty';
  return refusal(`go back from ${name}`, [reason], 'Ask canGoBack first.');
}

/** The error of `forward`. */
export function forwardRefused<S>(facts: Facts<S>, from: Position<S>): InvalidTransitionError {
  return refusal(`go forward from ${from.name}`, whyNotForward(facts, from), 'Ask canGoForward first.');
}

function whyNotForward<S>(facts: Facts<S>, from: Position<S>): string[] {
  const ahead = facts.memory.history?.next;
  if (!ahead) return ['the last move was not back'];
  const links = linksForward(facts, from, ahead);
  if (links.length) return reasonsOfAll(facts, links, from, true);
  return ahead.isParallel ? ['no one plain link redoes the move'] : whyNoPlainLink(facts, from, ahead.holder);
}

/** Why `chooseHandler` has just found nothing. */
export function whyUnhandled<S>(
  facts: Facts<S>,
  from: Position<S>,
  trigger: AnyTrigger,
  refused: readonly LinkNode<S>[],
): string[] {
  if (refused.length) return reasonsOfAll(facts, refused, from);
  if (from.end) return [`${from.name} is final`];
  const filtered = from.handlers.some((handler) => waitsFor(handler, trigger));
  return [`${from.name} does not take ${trigger.name}${filtered ? ' with this payload' : ''}`];
}

/** The error of `fire`, with the other triggers. */
export function triggerRefused<S>(
  facts: Facts<S>,
  from: Position<S>,
  trigger: AnyTrigger,
  refused: readonly LinkNode<S>[],
): InvalidTransitionError {
  const others = triggersOf(from.handlers).filter((other) => other !== trigger);
  const names = others.map(({ name }) => name);
  let mend = 'Ask canFire first, or declare ignoreTrigger.';
  if (names.includes(trigger.name)) mend = 'It takes another trigger of that name: make each once, and import it.';
  else if (names.length) mend = `Its other triggers are: ${names.join(', ')}. ${mend}`;
  return refusal(`fire ${trigger.name} in ${from.name}`, whyUnhandled(facts, from, trigger, refused), mend);
}
