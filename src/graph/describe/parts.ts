import type { PartPlan } from '../../wizard/index.js';
import type { PartDescription } from './description.js';
import type { ModelState } from './model.js';

/** A task, or what all entries of a list have in common, joined to its states. */
export class ModelPart<S> {
  readonly description: PartDescription;
  /** The tasks that must be settled first. */
  readonly after: readonly ModelPart<S>[];

  /** `hub.parts` must hold the parts that were declared before this one. */
  constructor(
    readonly plan: PartPlan<S>,
    readonly hub: ModelState<S>,
    readonly first: ModelState<S>,
  ) {
    const { task, list } = plan;
    this.after = hub.parts.filter((earlier) => task?.after?.includes(earlier.plan.task!.first));
    this.description = Object.freeze({
      kind: list ? 'list' : 'task',
      first: first.name,
      states: Object.freeze(Array.from(plan.states, ({ name }) => name)),
      title: typeof task?.title === 'string' ? task.title : undefined,
      conditional: task?.when !== undefined,
      optional: task?.optional === true,
      after: Object.freeze(this.after.map((earlier) => earlier.first.name)),
      list: list?.list,
      as: list?.as,
      min: typeof list?.min === 'number' ? list.min : undefined,
      max: typeof list?.max === 'number' && list.max < Infinity ? list.max : undefined,
    });
  }
}

/** `part` and the parts that it lies in, outermost first. */
export function partsAround<S>(part: ModelPart<S> | undefined): ModelPart<S>[] {
  const parts: ModelPart<S>[] = [];
  for (let each = part; each && !parts.includes(each); each = each.hub.part) parts.unshift(each);
  return parts;
}
