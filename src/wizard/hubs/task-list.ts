import type { Projection } from '../route/projection.js';
import type { HubFacts, Stop } from '../route/route.js';
import type { Issue } from '../steps/issues.js';
import type { PartGroup, PartTrack } from './part-track.js';

/** The tasks of one hub. */
export class TaskList<A> implements PartGroup<A> {
  constructor(readonly parts: readonly PartTrack<A>[]) {}

  project(projection: Projection<A>, stop: Stop<A>): HubFacts {
    const existing: PartTrack<A>[] = [];
    for (const part of this.parts) {
      const { when, after } = part.plan.task!;
      part.index = !when || projection.holds(when, stop) ? existing.length : -1;
      if (part.index < 0) continue;
      part.waitsFor = existing.filter((earlier) => after?.includes(earlier.plan.task!.first) && !earlier.isFinished);
      part.project(projection);
      existing.push(part);
    }
    return {
      list: undefined,
      places: existing.flatMap(({ places }) => places),
      allows: existing.every(({ isFinished }) => isFinished),
      issues: () => unfinished(existing),
    };
  }
}

/** An issue for each part that keeps the user at its hub. */
export function unfinished<A>(parts: readonly PartTrack<A>[]): Issue[] {
  return parts
    .filter(({ isFinished }) => !isFinished)
    .map(({ title, index, id, alias, isOptional }) => {
      const name = title ? `“${title}”` : `number ${index + 1}`;
      return { message: `Finish ${name}${alias || isOptional ? ', or remove it' : ''}.`, code: 'unfinished', part: id };
    });
}
