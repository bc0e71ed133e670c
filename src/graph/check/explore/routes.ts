import type { LinkDescription } from '../../describe/description.js';
import { ALL, type Cases, NONE } from './combinations.js';
import { commandOf, linkOf, type RouteCommand } from './moves.js';
import type { Passage, Position } from './position.js';
import type { Survey } from './survey.js';
import { Walk } from './walk.js';

/** One way through the machine. */
export interface Route<S> {
  /** The values that guards read on the way, and that a wizard's steps ask for. */
  switches: Partial<S>;
  /** The states from the start on: to an end, if these switches lead to one. */
  path: string[];
  /** The link after each state of `path` but the last. Not enumerable, so a route compares as `{ switches, path }`. */
  readonly links: readonly LinkDescription[];
  /** For each of `links`, the method that makes the move. Not enumerable either. */
  readonly commands: readonly RouteCommand[];
}

type Goal<S> = { readonly isAt: (position: Position<S>) => boolean; readonly cases: Cases };

/** Routes that together take every link that can be taken. Each greedily takes as many new links as it can. */
export function findRoutes<S>(survey: Survey<S>): Route<S>[] {
  survey.budget.task = 'finding the routes';
  const { positions, intent } = survey;
  const isEnd = ({ state, isAtRest }: Position<S>): boolean => isAtRest && intent.ends.has(state);
  const isSuccess = (position: Position<S>): boolean => isEnd(position) && position.state.description.ending !== 'exit';
  const goals = [isSuccess, isEnd].map((isAt) => ({
    isAt,
    cases: positions.filter(isAt).reduce((cases, { reached }) => survey.sets.or(cases, reached), NONE),
  }));

  const routes: Route<S>[] = [];
  const taken = new Set<object | undefined>([undefined]);
  let wanted = positions.flatMap(({ passages }) => passages.filter(({ cases, covers }) => covers && cases !== NONE));
  while (wanted.length) {
    const walk = new Walk(survey, survey.sets.pick(casesTakingMost(survey, wanted, goals)));
    let counted = 0;
    const count = (): void => {
      for (; counted < walk.passages.length; counted++) taken.add(walk.passages[counted]!.covers);
    };
    // A link to a state with no links ends the route, so it waits until there is nothing else to take.
    const isNew = ({ covers }: Passage<S>): boolean => !taken.has(covers);
    const goesOn = (passage: Passage<S>): boolean => isNew(passage) && passage.to.passages.length > 0;
    while (walk.goThrough(goesOn) || walk.goThrough(isNew)) count();
    finish(survey, walk, goals);
    count();
    routes.push(routeOf(survey, walk));
    wanted = wanted.filter(isNew);
  }
  return routes;
}

/** Cases that take the first of `wanted`, then if they can reach an end, then take as many of the others as fit. */
function casesTakingMost<S>(survey: Survey<S>, wanted: readonly Passage<S>[], goals: readonly Goal<S>[]): Cases {
  const { sets, budget } = survey;
  const first = wanted[0]!;
  const wishes = [
    ...goals.map(({ cases }) => cases),
    answersForAfterLoop(survey, first, goals),
    ...oneOfEachDetour(wanted).map(({ cases }) => cases),
  ];
  budget.spend(wishes.length);
  return wishes.reduce((cases, wish) => {
    const narrowed = sets.and(cases, wish);
    return narrowed === NONE ? cases : narrowed;
  }, first.cases);
}

/** A side page that every step has need be visited from just one. */
function oneOfEachDetour<S>(passages: readonly Passage<S>[]): Passage<S>[] {
  const seen = new Set<unknown>();
  return passages.filter(({ link }) => !link?.description.aside || (!seen.has(link) && seen.add(link)));
}

/** No case of a wizard that takes a way back reaches an end, so it borrows the answers of one that went on instead. */
function answersForAfterLoop<S>(
  { sets, switchboard, model }: Survey<S>,
  passage: Passage<S>,
  goals: readonly Goal<S>[],
): Cases {
  if (!model.reader.isEmbedded || goals.some(({ cases }) => sets.and(cases, passage.cases) !== NONE)) return ALL;
  const goingOn = goals.map(({ cases }) => sets.and(cases, passage.from.reached)).find((cases) => cases !== NONE);
  return goingOn === undefined ? ALL : switchboard.agreeingWith(sets.pick(goingOn));
}

function finish<S>({ sets, switchboard, model }: Survey<S>, walk: Walk<S>, goals: readonly Goal<S>[]): void {
  if (goals.some(({ isAt }) => walk.goTo(isAt)) || !model.reader.isEmbedded) return;
  // A wizard's case makes the same choice each time that it is at a step, so it cannot leave a loop. Another may, with
  // the same answers and the same way to that step.
  const wayHere = walk.passages.slice(0, walk.positions.indexOf(walk.position));
  const alike = wayHere.reduce(
    (cases, each) => sets.and(cases, each.cases),
    switchboard.agreeingWith(walk.combination),
  );
  const goal = goals.find(({ cases }) => sets.and(alike, cases) !== NONE);
  if (!goal) return;
  walk.becomes(sets.pick(sets.and(alike, goal.cases)));
  walk.goTo(goal.isAt);
}

function routeOf<S>({ switchboard, model }: Survey<S>, walk: Walk<S>): Route<S> {
  const { moves } = walk;
  const route: Route<S> = {
    switches: switchboard.switchesIn(walk.combination, new Set([...walk.keysAsked, ...walk.keysRead])),
    path: walk.path,
    links: moves.map(linkOf),
    commands: moves.map((move) => commandOf(move, model.reader.isEmbedded)),
  };
  return Object.defineProperties(route, { links: { enumerable: false }, commands: { enumerable: false } });
}
