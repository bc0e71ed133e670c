import { type Handler, isLink, type Model, type ModelLink, type ModelState } from './model.js';

// Which link or reaction wins over which. Those that compete share a named contest, and the first to claim it wins.

/** How one link or reaction competes. */
export interface Claim<S> {
  readonly handler: Handler<S>;
  /** The contests that must still be open for it to be taken. */
  readonly needs: readonly string[];
  /** The contest that it closes whenever its guards pass. None if a payload, the clock or the user can pass it by. */
  readonly wins: string | undefined;
  /** Whether it is a claim on the outcome of an `onRun`, which only a transient state has. */
  readonly isOfOnRun?: boolean;
}

/** The contest of the `auto` links. */
export const AUTO = 'auto';
/** The contest of the links that a wizard's `next()` chooses from. */
const NEXT = 'next';
/** The contest of the links that a wizard's `skip()` chooses from. */
export const SKIP = 'skip';
/** The contest of the `onDone` links. */
export const DONE = 'onDone';
/** The contest of the `after` links. */
const AFTER = 'after';

/** Whether the machine decides this contest by itself. Then a link that wins it in a region takes nothing from the parents. */
export function isOfClock(contest: string): boolean {
  return contest === AUTO || contest === DONE || contest === AFTER;
}

/** Whether it is one of `anyState`'s that, in place of moving the machine, keeps it in `current`. */
export function holds<S>({ from, to, description: { kind } }: ModelLink<S>, current: ModelState<S>): boolean {
  return !from && (kind === 'auto' || kind === 'after' || kind === 'at') && current.isIn(to);
}

/** The claims while `current` is the current state, in the order in which they win. */
export function claimsIn<S>(model: Model<S>, current: ModelState<S>, handlers = model.handlersIn(current)): Claim<S>[] {
  const { transient } = current.description;
  // A transient state's own plain links are its onRun's alone, and a wizard takes no `next()` in one.
  const isWithheld = (handler: Handler<S>): boolean =>
    isLink(handler) && handler.description.kind === 'plain' && (handler.from === current || model.reader.isEmbedded);
  return claimsOf(model, handlers).filter(({ handler, isOfOnRun }) =>
    transient ? isOfOnRun || !isWithheld(handler) : !isOfOnRun,
  );
}

/** The claims of `handlers`, which come substates' first and `anyState`'s last, in the order in which they win. */
export function claimsOf<S>(model: Model<S>, handlers: readonly Handler<S>[]): Claim<S>[] {
  return [...handlers]
    .sort((a, b) => turnOf(a) - turnOf(b) || delayOf(a) - delayOf(b))
    .flatMap((handler) => {
      if (isLink(handler)) return claimsOfLink(handler, model.reader.isEmbedded);
      return { handler, needs: [], wins: handler.filtered ? undefined : contestFor(handler.trigger) };
    });
}

/** The links that the machine tries by itself come first, and of those `anyState`'s. */
function turnOf<S>(handler: Handler<S>): number {
  if (!isLink(handler)) return 2;
  const { kind } = handler.description;
  if (kind === 'auto' || kind === 'at' || kind === 'onDone') return handler.from ? 1 : 0;
  return kind === 'after' ? 3 : 2;
}

function delayOf<S>(handler: Handler<S>): number {
  return (isLink(handler) ? handler.description.delay : undefined) ?? 0;
}

function contestFor(trigger: string): string {
  return `trigger ${trigger}`;
}

function claimsOfLink<S>(link: ModelLink<S>, isEmbedded: boolean): Claim<S>[] {
  const { from, to } = link;
  const { kind, triggers, filtered, delay, atMostEvery, aside, skippable } = link.description;
  const competingIn = (contest: string, ...others: string[]): Claim<S> => ({
    handler: link,
    needs: [contest, ...others],
    wins: filtered || atMostEvery ? undefined : contest,
  });
  const yieldingTo = (...needs: string[]): Claim<S> => ({ handler: link, needs, wins: undefined });
  const isOfLeaf = from?.children.length === 0;

  switch (kind) {
    case 'plain': {
      // An onRun may name any target, and so may the user of a bare machine. `next()` never looks at anyState.
      const isOnRunsAlone = from ? isOfLeaf && from.description.transient : isEmbedded && !aside;
      const ofOnRun = { ...competingIn(`onRun to ${to.name}`), isOfOnRun: true };
      if (isOnRunsAlone) return [ofOnRun];
      if (!isEmbedded || aside) return [ofOnRun, competingIn(`user to ${to.name}`)];
      return [ofOnRun, competingIn(NEXT), ...(skippable ? [competingIn(SKIP)] : [])];
    }
    case 'on':
      return [competingIn(contestFor(triggers[0]!))];
    case 'onAll':
      // A parent may collect each trigger in another substate.
      return [from && !isOfLeaf ? yieldingTo() : yieldingTo(...triggers.map(contestFor))];
    case 'onError':
      return [{ ...competingIn('onError'), isOfOnRun: true }];
    case 'auto':
      return [competingIn(AUTO)];
    case 'onDone':
      return [competingIn(DONE, AUTO)];
    case 'at':
      return [yieldingTo(AUTO)];
    case 'after':
      // Delays can be compared only if they start together and the shorter one ends the visit.
      return [delay !== undefined && isOfLeaf ? competingIn(AFTER, AUTO) : yieldingTo(AUTO)];
  }
}
