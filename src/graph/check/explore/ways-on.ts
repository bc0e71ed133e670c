import type { ModelLink, ModelState } from '../../describe/model.js';
import { awaiting, endsRegion, isBeside } from '../regions.js';
import type { Passage, Position } from './position.js';

type Way<S> = Passage<S> & { readonly link: ModelLink<S> };

/**
 * The passages of which one must be active for a user not to be stuck. A way out, such as a cancel button that every state
 * has, would hide each gap between the guards, so it counts only where the state has nothing better. A transient state
 * goes on by its own plain links.
 */
export function waysOn<S>({ state, byLink }: Position<S>, isWizard: boolean): Way<S>[] {
  const leading = ([...byLink.values()] as Way<S>[]).filter(
    (way) => !leadsNowhere(way) && !(isWizard && way.link.description.aside),
  );
  const isOnRuns = ({ link }: Way<S>): boolean =>
    state.description.transient && link.from === state && link.description.kind === 'plain';
  const ranks = [leading.filter(isOnRuns), leading.filter((each) => !isWayOut(each))];
  return ranks.find((rank) => rank.length) ?? leading;
}

/** Whether it is no fault to find no way on here: a side page leads back by itself, and a region may rest while others go on. */
export function mayRest<S>(position: Position<S>): boolean {
  const { state } = position;
  return !!position.passageOf('return') || endsRegion(state) || regionMayRest(state.region, position);
}

/** Whether nothing waits for this region around the position, and it has no link of its own there. */
export function regionMayRest<S>(region: ModelState<S> | undefined, { byLink }: Position<S>): boolean {
  return !!region && !awaiting(region) && ![...byLink.keys()].some(({ from }) => from?.region === region);
}

/** A state's own guarded self-link does lead on: it is how a step asks again, as for "add another". */
function leadsNowhere<S>({ link, from, to, abandons }: Way<S>): boolean {
  const { kind, guards } = link.description;
  if (kind === 'onError' || abandons) return true;
  // From where its regions have ended, a link into a parallel state starts some of them again.
  if (from.state.regions.length && to.state.isIn(from.state)) return false;
  if (isBeside(from.state, to.state)) return true;
  return to.state === from.state && !(link.from && guards.length);
}

function isWayOut<S>({ link, to }: Way<S>): boolean {
  return !link.from || (to.state.description.ending === 'exit' && isByEvent(link));
}

/** Whether a trigger, a timer or a failure takes it, rather than the state's ordinary course. */
export function isByEvent<S>({ description: { kind } }: ModelLink<S>): boolean {
  return kind !== 'plain' && kind !== 'auto' && kind !== 'onDone';
}
