import type { ModelState } from '../describe/model.js';

/** The parallel state whose `onDone` waits for this region to end, if one does. */
export function awaiting<S>(region: ModelState<S> | undefined): ModelState<S> | undefined {
  // A region that is parallel has ended when all of its own have.
  for (let each = region; each && each.region === each && !each.parent!.description.ending; each = each.parent) {
    if (each.parent!.description.links.some(({ kind }) => kind === 'onDone')) return each.parent;
  }
  return undefined;
}

/** Whether the machine's being in this state ends its region, and no more. For a parallel state: once its own regions have ended. */
export function endsRegion<S>(state: ModelState<S>): boolean {
  const { region, regions, description } = state;
  return region !== undefined && (description.ending !== undefined || (region === state && regions.length > 0));
}

/** Whether the region can end, if the machine can be in these `states`. */
export function endingWith<S>(states: Iterable<ModelState<S>>): (region: ModelState<S>) => boolean {
  const withFinal = new Set([...states].filter(({ description }) => description.ending).map(({ region }) => region));
  const canEnd = (region: ModelState<S>): boolean =>
    withFinal.has(region) || (region.regions.length > 0 && region.regions.every(canEnd));
  return canEnd;
}

/** The regions that `state` is or lies in, innermost first. */
export function regionsAround<S>(state: ModelState<S>): ModelState<S>[] {
  const regions: ModelState<S>[] = [];
  for (let { region } = state; region; { region } = region.parent!) regions.push(region);
  return regions;
}

/** Whether `other` lies in a region that is current along with `state`, and that `state` is not in. */
export function isBeside<S>(state: ModelState<S>, other: ModelState<S>): boolean {
  return regionsAround(other).some((region) => state.isIn(region.parent!) && !state.isIn(region));
}
