import type { PayloadFilter } from '../../states/link.js';
import type { AnyTrigger } from '../../states/trigger.js';
import { type Handler, isLinkNode, type LinkNode, type StateNode } from '../definition/nodes.js';
import type { Place, Position } from '../definition/position.js';
import { deadlineOf } from './deadlines.js';
import type { Facts } from './facts.js';
import { isActive, verdict } from './guards.js';

// Each function here picks a link and changes nothing, so that commands and queries cannot disagree.

/** Stands for the payload in a query that gives none, which skips the payload filters. */
export const ANY_PAYLOAD = Symbol();

/** A transient state's own plain links are its `onRun`'s alone. */
export function isReserved<S>({ source }: LinkNode<S>, from: Position<S>): boolean {
  return source?.transient === true && from.restsIn(source);
}

/** Whether a user may take this plain link now. */
export function isOffered<S>(facts: Facts<S>, link: LinkNode<S>, from: Position<S>, switches?: S): boolean {
  return !(from.hasTransient && isReserved(link, from)) && isActive(facts, link, from, switches);
}

/** The first active plain link to `targetClass`. */
export function choosePlain<S>(facts: Facts<S>, from: Position<S>, targetClass: unknown): LinkNode<S> | undefined {
  const { links } = from;
  for (let place = 0; place < links.length; place++) {
    const link = links[place]!;
    if (link.plainTarget === targetClass && isOffered(facts, link, from)) return link;
  }
  return undefined;
}

/** Where `back` leads. */
export function chooseBack<S>({ memory }: Facts<S>, { end }: Position<S>): Place<S> | undefined {
  return !end || end.reversible ? memory.history?.previous : undefined;
}

/** The plain links that redo the move that `back` last undid, whatever their guards say. */
export function linksForward<S>({ memory, topology }: Facts<S>, from: Position<S>, ahead: Place<S>): LinkNode<S>[] {
  const { to } = topology.jump(ahead, from, memory);
  return from.links.filter((link) => link.kind === 'plain' && topology.along(link, from, memory).to.covers(to));
}

/** The first active one of those. */
export function chooseForward<S>(facts: Facts<S>, from: Position<S>): LinkNode<S> | undefined {
  const ahead = facts.memory.history?.next;
  return ahead && linksForward(facts, from, ahead).find((link) => isOffered(facts, link, from));
}

/** Whether the handler waits for `trigger`, whatever its guards and its filter say. */
export function waitsFor<S>(handler: Handler<S>, trigger: AnyTrigger): boolean {
  if (!isLinkNode(handler)) return handler.trigger === trigger;
  const { triggers } = handler.definition;
  return triggers !== undefined && (triggers[0] === trigger || (triggers.length > 1 && triggers.includes(trigger)));
}

/** Whether `trigger`, which the link waits for, is the last that it needs. Only an `onAll` link needs several. */
export function isCompletedBy<S>(facts: Facts<S>, link: LinkNode<S>, trigger: AnyTrigger): boolean {
  return link.kind !== 'onAll' || hasAllBut(trigger, link, facts.memory.of(link)?.fired);
}

function hasAllBut<S>(trigger: AnyTrigger, { definition }: LinkNode<S>, fired: readonly string[] | undefined): boolean {
  return definition.triggers!.every((each) => each === trigger || fired?.includes(each.name));
}

/**
 * Which of `handlers` takes `trigger`: a link, a reaction, or an `onAll` link that it only advances.
 * The links whose guards refused it are added to `refused`.
 */
export function chooseHandler<S>(
  facts: Facts<S>,
  from: Position<S>,
  trigger: AnyTrigger,
  payload: unknown,
  refused?: LinkNode<S>[],
  handlers = from.handlers,
): Handler<S> | undefined {
  let advanced: LinkNode<S> | undefined;
  for (let place = 0; place < handlers.length; place++) {
    const handler = handlers[place]!;
    if (!waitsFor(handler, trigger)) continue;
    // Once an `onAll` has taken the trigger, it goes further only if it completes another.
    if (!isLinkNode(handler)) {
      if (!advanced && accepts(facts, handler.filter, payload, from)) return handler;
    } else if (!isCompletedBy(facts, handler, trigger)) {
      advanced ??= handler;
    } else if ((!advanced || handler.kind === 'onAll') && accepts(facts, handler.definition.filter, payload, handler)) {
      if (isActive(facts, handler, from)) return handler;
      refused?.push(handler);
    }
  }
  return advanced;
}

/** The first active `onError` link that takes the error of `leaf`, and that leads into none of `avoided`. */
export function chooseOnError<S>(
  facts: Facts<S>,
  from: Position<S>,
  leaf: StateNode<S>,
  error: unknown,
  avoided: readonly StateNode<S>[],
): LinkNode<S> | undefined {
  return from
    .linksOf(leaf)
    .find(
      (link) =>
        link.kind === 'onError' &&
        !facts.topology.along(link, from, facts.memory).arrived.some((state) => avoided.includes(state)) &&
        accepts(facts, link.definition.filter, error, link) &&
        isActive(facts, link, from),
    );
}

/** The first active one of `links` that needs no time, or whose time is up at `now`; with `only`, the first of that kind. */
export function chooseAutomatic<S>(
  facts: Facts<S>,
  from: Position<S>,
  links: readonly LinkNode<S>[],
  now: number,
  only?: 'at',
): LinkNode<S> | undefined {
  if (facts.isOver()) return undefined;
  for (const link of links) {
    const holds = !link.source && from.has(link.target);
    if (only && link.kind !== only && !holds) continue;
    if (link.isTimed && !((deadlineOf(facts, link, from) ?? Infinity) <= now)) continue;
    if (!isActive(facts, link, from)) continue;
    if (!holds) return link;
    const free = facts.topology.besides?.(link.target, links);
    return free && chooseAutomatic(facts, from, free, now, only);
  }
  return undefined;
}

/** The `at` link that must be taken before a command is judged. */
export function chooseOverdue<S>(facts: Facts<S>, from: Position<S>): LinkNode<S> | undefined {
  const { automatic } = from;
  if (!automatic.some((link) => link.kind === 'at')) return undefined;
  return chooseAutomatic(facts, from, automatic, facts.clock.now(), 'at');
}

function accepts<S>(
  facts: Facts<S>,
  filter: PayloadFilter<S, unknown> | undefined,
  value: unknown,
  owner: { readonly name: string },
): boolean {
  return !filter || value === ANY_PAYLOAD || verdict(filter(value, facts.guardSwitches()), owner);
}
