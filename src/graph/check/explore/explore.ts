import type { MachineQueries } from '../../../machine/index.js';
import { ownerOf } from '../../describe/link-label.js';
import { Model } from '../../describe/model.js';
import { type GraphOptions, Intent } from '../intent.js';
import { Budget } from './budget.js';
import { findRoutes, type Route } from './routes.js';
import { findStuck, type Stuck } from './stuck.js';
import { Survey } from './survey.js';
import { findUnchecked, type Unchecked } from './unchecked.js';
import type { Values } from './values.js';

/** How the machine is meant to be used, and the values to try. `P` are the paths among those. */
export interface ExploreOptions<S, P extends string = never> extends GraphOptions<S> {
  /** The values to try for each switch or path. One that is left out keeps the machine's value, or a wizard's initial one. */
  values: Values<S, P>;
  /** The steps of work after which `explore` throws `BUDGET_EXCEEDED`: 2,000,000 by default, 10,000,000 at most. */
  budget?: number;
}

/** What `explore` found. */
export interface Exploration<S> {
  /** Switch values with which no link leads on, and the way there. At most 100 for each state. */
  stuck: Stuck<S>[];
  /** The links that none of the values lets the machine take. `from` is the state that declares one, or `anyState`. */
  neverActive: { from: string; to: string }[];
  /** Few routes that together take every link that can be taken. */
  routes: Route<S>[];
  /** What was left out of regions and lists. Not enumerable while it is empty. */
  readonly unchecked: Unchecked[];
}

/**
 * Finds out where each combination of the given values leads, without trying them one by one. It runs guards, on a
 * stand-in for the switches, and nothing else.
 */
export function explore<S, P extends string = never>(
  machine: MachineQueries<S>,
  options: ExploreOptions<NoInfer<S>, P>,
): Exploration<S> {
  const model = new Model(machine);
  const intent = new Intent(model, options);
  const survey = new Survey(model, intent, new Budget(options.budget), options.values);
  const found = {
    stuck: findStuck(survey),
    neverActive: model.links
      .filter((link) => !survey.activeLinks.has(link) && !intent.ignoresLink(link))
      .map((link) => ({ from: ownerOf(link), to: link.to.name })),
    routes: findRoutes(survey),
    unchecked: findUnchecked(survey),
  };
  return Object.defineProperty(found, 'unchecked', { enumerable: found.unchecked.length > 0 });
}
