import type { ModelLink } from '../../describe/model.js';
import type { Passage, Position } from './positions.js';

/**
 * The passages of which one must be active for a user not to be stuck. A way out, such as a cancel button that every state
 * has, would hide each gap between the guards, so it counts only where the state has nothing better. A transient state
 * goes on by its own plain links.
 */
export function waysOn<S>({ state, passages }: Position<S>): Passage<S>[] {
  const leading = [...passages.values()].filter((passage) => !leadsNowhere(passage));
  const isOnRuns = ({ link }: Passage<S>): boolean =>
    state.description.transient && link.from === state && link.description.kind === 'plain';
  const ranks = [leading.filter(isOnRuns), leading.filter((each) => !isWayOut(each))];
  return ranks.find((rank) => rank.length) ?? leading;
}

/** A state's own guarded self-link does lead on: it is how a step asks again, as for "add another". */
function leadsNowhere<S>({ link, from, to }: Passage<S>): boolean {
  const { kind, guards } = link.description;
  return kind === 'onError' || (to.state === from.state && !(link.from && guards.length));
}

function isWayOut<S>({ link, to }: Passage<S>): boolean {
  return !link.from || (to.state.description.ending === 'exit' && isAside(link));
}

/** Whether a trigger or a timer takes it, rather than the state's ordinary course. */
export function isAside<S>({ description: { kind } }: ModelLink<S>): boolean {
  return kind !== 'plain' && kind !== 'auto';
}
