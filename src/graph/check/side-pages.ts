import { isLink, type Model, type ModelLink, type ModelState } from '../describe/model.js';
import { spread } from './spread.js';

/** Whether it leads to a side page. On a bare machine `aside` means nothing. */
export function leadsAside<S>(model: Model<S>, link: ModelLink<S>): boolean {
  return link.description.aside && model.reader.isEmbedded;
}

/** Where a wizard goes from `state` with no `aside` link, whatever the guards say: along links, and into parts. */
export function statesAfter<S>(model: Model<S>, state: ModelState<S>): ModelState<S>[] {
  const links = model.handlersIn(state).filter(isLink);
  return [
    ...links.flatMap(({ description, to }) => (description.aside ? [] : to.landing)),
    ...state.parts.map(({ first }) => first),
  ];
}

/** The states that a wizard reaches from `start` only by way of an `aside` link. A final state is none of them. */
export function sidePagesOf<S>(model: Model<S>, start: ModelState<S>): Set<ModelState<S>> {
  const targets = model.links.filter((link) => leadsAside(model, link)).map(({ to }) => to.landing);
  if (!targets.length) return new Set();
  const from = (states: ModelState<S>[]): Set<ModelState<S>> => spread(states, (state) => statesAfter(model, state));
  const onRoutes = from([start.landing]);
  return new Set(
    [...from(targets)].filter((state) => !onRoutes.has(state) && !state.part && !state.description.ending),
  );
}
