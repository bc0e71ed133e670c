import { finishesPart } from '../../wizard/index.js';
import { isLink, type Model, type ModelState } from '../describe/model.js';
import type { ModelPart } from '../describe/parts.js';
import { Flow } from './flow.js';
import type { Intent } from './intent.js';
import type { LinkCover } from './link-cover.js';
import { type Problem, problemOf } from './problem.js';
import { awaiting, endingWith, endsRegion, regionsAround } from './regions.js';
import { spread } from './spread.js';

type States<S> = ReadonlySet<ModelState<S>>;

/** At most one problem for each state: that it cannot be reached, or that it leads nowhere. */
export function problemsOfStates<S>(model: Model<S>, intent: Intent<S>, cover: LinkCover<S>): Problem[] {
  const { start, ends, ignored, sidePages } = intent;
  const flow = new Flow(model, cover);
  const reached = flow.reachedFrom(start);
  const visited = withParents(reached);
  const hasWayOut = byItselfOrBeside(flow.withWayOut(), reached);
  const hasWayToEnd = byItselfOrBeside(flow.leadingTo(ends, visited), reached);
  const canEnd = endingWith(reached);
  const neverEnds = (region: ModelState<S>): boolean => !region.regions.length && !!awaiting(region) && !canEnd(region);
  const leadsBack = ({ plan, hub }: ModelPart<S>): boolean =>
    [...plan.states].some((step) =>
      model
        .handlersIn(model.stateOf(step.stateClass))
        .filter(isLink)
        .filter((link) => link.to.landing === hub && !link.description.aside && cover.rangesOf.get(link)?.length)
        .some((link) => finishesPart(step, link.source)),
    );

  const problemIn = (state: ModelState<S>): Problem | undefined => {
    const problem = (code: string, text: string): Problem => problemOf(state, code, text);
    if (!visited.has(state)) {
      return problem(
        'unreachable',
        `cannot be reached from ${start.name}. Link to it, remove it, or list it in ignore.`,
      );
    }
    if (neverEnds(state)) {
      const text = `is a region that reaches no final state, so the onDone link of ${awaiting(state)!.name} is never taken. Call markFinal in one of its states, and link to that.`;
      return problem('region-never-ends', text);
    }
    if (state.part?.first === state && !leadsBack(state.part)) {
      const { name } = state.part.hub;
      return problem(
        'part-never-ends',
        `begins a part of ${name} that can never be finished. Give its last step a plain link back to ${name}.`,
      );
    }
    if (!reached.has(state) || ends.has(state) || endsRegion(state) || regionsAround(state).some(neverEnds))
      return undefined;
    // The user can always go back from a side page.
    if (sidePages.has(state) && !state.description.transient) return undefined;
    if (!hasWayOut(state)) {
      return problem('dead-end', 'has no link that can lead out. Add one, call markFinal, or list it in ends.');
    }
    if (ends.size && !sidePages.has(state) && !hasWayToEnd(state)) {
      return problem('no-way-to-end', 'leads only to states that never reach an end. Link one of them to an end.');
    }
    return undefined;
  };
  return model.states.flatMap((state) => (ignored.has(state) ? [] : (problemIn(state) ?? [])));
}

function withParents<S>(states: Iterable<ModelState<S>>): States<S> {
  return spread(states, ({ parent }) => (parent ? [parent] : []));
}

/** Whether a state is among `able`, or another region can act for it. None can for a region that an `onDone` waits for. */
function byItselfOrBeside<S>(able: States<S>, reached: States<S>): (state: ModelState<S>) => boolean {
  const holders = withParents([...able].filter((state) => reached.has(state)));
  return (state) =>
    able.has(state) ||
    state.regions.some((region) => holders.has(region)) ||
    regionsAround(state).some(
      (own) => !awaiting(own) && own.parent!.regions.some((other) => other !== own && holders.has(other)),
    );
}
