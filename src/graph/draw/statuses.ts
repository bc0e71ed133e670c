import { type Claim, claimsIn, holds, isOfClock } from '../describe/claims.js';
import { isLink, type Model, type ModelLink, type ModelState } from '../describe/model.js';

/** Whether a link that leads out of a current state can be taken. */
export type Status = 'active' | 'inactive';

/**
 * A link is active if its guards pass and nothing is taken in its place. Those that are `onRun`'s never are.
 * `leaves` are the innermost current states. If `tolerant`, a guard that throws is false.
 */
export function statusesIn<S>(
  model: Model<S>,
  leaves: readonly ModelState<S>[],
  tolerant: boolean,
): Map<ModelLink<S>, Status> {
  const statuses = new Map<ModelLink<S>, Status>();
  const current = new Set(leaves.flatMap((leaf) => leaf.lineage()));
  const tips = [...leaves, ...[...current].filter(({ regions }) => regions.length)];
  const tipOf = new Map(tips.map((tip) => [tip.region, tip]));
  const hasEnded = (region: ModelState<S>): boolean =>
    tipOf.get(region)!.description.ending !== undefined ||
    (region.regions.length > 0 && region.regions.every(hasEnded));
  const passes = ({ source }: ModelLink<S>): boolean => {
    try {
      return model.reader.isActive(source);
    } catch (error) {
      if (tolerant) return false;
      throw error;
    }
  };

  /** For each trigger, what its links replace: all that is inside a state, or with none, everything. */
  const replaced = new Map<string, (ModelState<S> | undefined)[]>();
  const beatsRivals = ({ description: { kind, triggers }, to }: ModelLink<S>, { wins }: Claim<S>): boolean => {
    if (kind !== 'on' || leaves.length === 1) return true;
    const root = to.lineage().find((state) => current.has(state));
    const rivals = replaced.get(triggers[0]!) ?? [];
    if (rivals.some((rival) => !root || !rival || root.isIn(rival) || rival.isIn(root))) return false;
    if (wins !== undefined) replaced.set(triggers[0]!, [...rivals, root]);
    return true;
  };

  /** Marks the links of one region, or of what lies in none, and gives the contests that are closed to the states around it. */
  const mark = (region: ModelState<S> | undefined): string[] => {
    const tip = tipOf.get(region)!;
    const closed = new Set(tip.regions.flatMap(mark));
    for (const claim of claimsIn(model, tip, model.handlersOfLine(tip, leaves))) {
      const { handler, needs, wins, isOfOnRun } = claim;
      if (isOfOnRun) continue;
      const isOpen = needs.every((contest) => !closed.has(contest));
      const isDue = isLink(handler) && (handler.description.kind !== 'onDone' || tip.regions.every(hasEnded));
      const isTaken = isOpen && (!isLink(handler) || (isDue && passes(handler)));
      if (isTaken && wins !== undefined) closed.add(wins);
      if (!isLink(handler) || leaves.some((leaf) => holds(handler, leaf)) || statuses.get(handler) === 'active')
        continue;
      statuses.set(handler, isTaken && beatsRivals(handler, claim) ? 'active' : 'inactive');
    }
    return [...closed].filter((contest) => !isOfClock(contest));
  };
  mark(undefined);
  return statuses;
}
