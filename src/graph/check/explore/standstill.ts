import type { ModelState } from '../../describe/model.js';
import { endsRegion, regionsAround } from '../regions.js';
import { ALL, type Cases, type Combinations, NONE } from './combinations.js';
import type { Position } from './position.js';
import { regionMayRest } from './ways-on.js';

/** A region may rest only while another goes on. Marks as stuck the cases in which all regions can come to rest. */
export function markStandstills<S>(positions: readonly Position<S>[], sets: Combinations): void {
  const resting = positions.filter(({ idle }) => idle !== NONE);
  const idleIn = new Map<ModelState<S>, Cases>();
  const add = (region: ModelState<S>, cases: Cases): void =>
    void idleIn.set(region, sets.or(idleIn.get(region) ?? NONE, cases));
  for (const { state, idle } of resting) add(state.region!, idle);

  const parallels = new Set(resting.flatMap(({ state }) => regionsAround(state).map(({ parent }) => parent!)));
  const standstills = new Map<ModelState<S>, Cases>();
  for (const parallel of [...parallels].sort((a, b) => b.depth - a.depth)) {
    const cases = parallel.regions.reduce((all, region) => sets.and(all, idleIn.get(region) ?? NONE), ALL);
    standstills.set(parallel, cases);
    if (parallel.region) add(parallel.region, cases);
  }

  for (const position of resting.filter(({ state }) => !endsRegion(state))) {
    let cases = position.idle;
    for (const { parent } of regionsAround(position.state)) {
      cases = sets.and(cases, standstills.get(parent!)!);
      if (!regionMayRest(parent!.region, position)) break;
    }
    position.stuck = sets.or(position.stuck, cases);
  }
}
