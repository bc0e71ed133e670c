import { isLink, type Model, type ModelLink, type ModelState } from '../describe/model.js';
import { dominance, inFlowOrder } from './dominators.js';
import type { Intent } from './intent.js';
import type { LinkCover } from './link-cover.js';
import { type Problem, problemOf } from './problem.js';
import { statesAfter } from './side-pages.js';

/** The steps whose answers are always dropped, since a link to a step behind cuts the route back to that step. */
export function lostAnswers<S>(model: Model<S>, intent: Intent<S>, cover: LinkCover<S>): Problem[] {
  if (!model.reader.isEmbedded) return [];
  const askers = new Map<string, number>();
  for (const field of model.states.flatMap(({ description }) => description.fields)) {
    askers.set(field, (askers.get(field) ?? 0) + 1);
  }
  if (!askers.size) return [];
  const isAskedElsewhere = (field: string): boolean =>
    askers.get(field)! > 1 || Array.from(field.matchAll(/\./g)).some(({ index }) => askers.has(field.slice(0, index)));

  const next = (state: ModelState<S>): ModelState<S>[] => statesAfter(model, state);
  const order = inFlowOrder(intent.start.landing, next);
  const isBefore = dominance(order, next);
  /** Those on a way that has been seen to keep answers, which spares a long form from being walked again and again. */
  const safe = new Set<ModelState<S>>();

  /** A step to which `step` leads back, if it can do nothing else. */
  const returnOf = (step: ModelState<S>): ModelState<S> | undefined => {
    const cameFrom = new Map<ModelState<S>, ModelState<S> | undefined>([[step, undefined]]);
    let behind: ModelState<S> | undefined;
    for (const state of cameFrom.keys()) {
      const links = model
        .handlersIn(state)
        .filter(isLink)
        .filter((link) => link.from && !link.description.aside && cover.rangesOf.get(link)?.length);
      if (!links.length || intent.ends.has(state) || runsCode(state) || links.some(mayKeep)) {
        for (let each: typeof behind = state; each; each = cameFrom.get(each)) safe.add(each);
        return undefined;
      }
      for (const { landing } of links.map(({ to }) => to)) {
        if (!landing.description.transient && isBefore(landing, step)) behind ??= landing;
        else if (!cameFrom.has(landing)) cameFrom.set(landing, state);
      }
    }
    return behind;
  };

  return order.flatMap((step) => {
    if (step.part || step.children.length || safe.has(step) || intent.ignored.has(step)) return [];
    const fields = step.description.fields.filter((field) => !isAskedElsewhere(field));
    const behind = fields.length ? returnOf(step) : undefined;
    if (!behind) return [];
    const text = `asks for ${fields.join(', ')}, but can only lead back to ${behind.name}, which takes it off the route and drops what it was told. Make ${behind.name} a Hub with a task for these steps, or link them onward.`;
    return problemOf(step, 'lost-answers', text);
  });
}

/** User code may put an answer away before it is dropped. */
function runsCode<S>(step: ModelState<S>): boolean {
  const { transient, state } = step.source;
  return transient || 'onValidate' in state || step.lineage().some(({ source }) => source.state.onLeave);
}

function mayKeep<S>({ source: { definition } }: ModelLink<S>): boolean {
  return definition.conditions.length > 0 || !!definition.actions?.length;
}
