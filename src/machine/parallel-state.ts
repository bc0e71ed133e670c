import { declarationOf, NONE } from '../states/declaration.js';
import { DefinitionError } from '../states/errors.js';
import { State, type StateClass } from '../states/state.js';
import type { RegionSupport } from './definition/graph.js';
import { faultsOfRegions, faultsOfUse } from './regions/check.js';
import { Regions } from './regions/rules.js';

const support: RegionSupport = {
  faultsOf: faultsOfRegions,
  faultsOfUse,
  topologyOf: (graph) => new Regions(graph),
};

/** A state that is in all of its regions at once. Each region declares `substateOf` it. */
export abstract class ParallelState<TSwitches> extends State<TSwitches> {
  constructor() {
    super();
    declarationOf<TSwitches>(this).parallel = { regions: NONE, support };
  }

  /** Names the regions, in the order in which they are entered and are offered triggers. */
  protected regions(...regions: StateClass<TSwitches>[]): void {
    const parallel = declarationOf<TSwitches>(this).open('regions').parallel!;
    if (parallel.regions.length)
      throw new DefinitionError(`${this.stateName} calls regions twice. List all in one call.`);
    parallel.regions = regions;
  }
}
