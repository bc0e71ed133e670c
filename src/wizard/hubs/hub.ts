import { checkOptionalFunction, wrongArgument } from '../../states/arguments.js';
import { brand } from '../../states/brand.js';
import { DefinitionError } from '../../states/errors.js';
import type { Guard } from '../../states/link.js';
import type { StateClass } from '../../states/state.js';
import { isObject } from '../../values/kinds.js';
import { KIT } from '../steps/kit-key.js';
import type { Path, ValueAt } from '../steps/path.js';
import { Step } from '../steps/step.js';
import { declareParts, type HubDeclaration } from './declaration.js';
import { HubNavigator } from './hub-navigator.js';
import { HubPlanner } from './hub-planner.js';
import { HubSnapshots } from './hub-snapshots.js';
import { HubViewBuilder } from './hub-view-builder.js';

type EntryOf<List> = unknown extends List ? List : NonNullable<List> extends readonly (infer Entry)[] ? Entry : never;

/** The fields whose type is `Entry`. */
type FieldsOfType<A, Entry> = unknown extends Entry
  ? keyof A & string
  : {
      [K in keyof A & string]-?: [NonNullable<A[K]>, NonNullable<Entry>] extends [NonNullable<Entry>, NonNullable<A[K]>]
        ? K
        : never;
    }[keyof A & string];

const HUB_KIT = {
  Planner: HubPlanner,
  Navigator: HubNavigator,
  ViewBuilder: HubViewBuilder,
  WizardSnapshots: HubSnapshots,
};

/** A step from which the user opens parts: runs of steps that link back to it. It has tasks, or one list. */
export abstract class Hub<A> extends Step<A> {
  static {
    brand(this, 'Hub');
    Object.defineProperty(this.prototype, KIT, { value: HUB_KIT });
  }

  /** Declares a task: the steps that links reach from `first` without passing this hub. */
  protected task(
    first: StateClass<A>,
    options: {
      /** By default the first step's. */
      title?: string | (() => string);
      /** While this is false the task does not exist. */
      when?: Guard<A>;
      /** Earlier tasks, by their first steps, that must be done first. */
      after?: readonly StateClass<A>[];
      /** The user may leave it untouched. Once it is begun, it must be finished or removed. */
      optional?: boolean;
    } = {},
  ): void {
    const what = `${this.stateName}'s task`;
    checkFirst(what, first);
    if (!isObject(options as unknown))
      throw wrongArgument(`The options of ${what}`, '{ title, when, after, optional }', options);
    const { title, when, after = [] } = options;
    if (typeof title !== 'string') checkOptionalFunction(`The title of ${what}, if no text,`, title);
    checkOptionalFunction(`The \`when\` of ${what}`, when);
    if (!Array.isArray(after))
      throw wrongArgument(`The \`after\` of ${what}`, "a list of earlier tasks' first steps", after);
    declareOneKind(this, 'task').tasks.push({ ...options, first });
  }

  /** Like `for (const child of children)`: while an entry of `list` is open, the answer `as` is that entry. */
  protected repeats<L extends Path<A>>(
    list: L,
    options: {
      /** Only a field whose type is that of the list's entries. Its initial value is that of a new entry. */
      as: FieldsOfType<A, EntryOf<ValueAt<A, L>>>;
      first: StateClass<A>;
      min?: number | ((answers: A) => number);
      max?: number | ((answers: A) => number);
      /** By default the first step's. */
      title?: (entry: EntryOf<ValueAt<A, L>>, index: number) => string;
    },
  ): void {
    const what = `${this.stateName}'s repeats`;
    if (typeof list !== 'string') throw wrongArgument(`The list of ${what}`, "a field's name or a path", list);
    if (!isObject(options as unknown)) throw wrongArgument(`The options of ${what}`, '{ as, first }', options);
    if (typeof options.as !== 'string') throw wrongArgument(`The \`as\` of ${what}`, "a field's name", options.as);
    checkFirst(what, options.first);
    checkOptionalFunction(`The title of ${what}`, options.title);
    const { min = 0, max = Infinity } = options;
    for (const [name, limit] of Object.entries({ min, max })) {
      if (typeof limit === 'function' || (typeof limit === 'number' && limit >= 0)) continue;
      throw wrongArgument(`The ${name} of ${what}`, 'a number, 0 or more, or a function of the answers', limit);
    }
    if (typeof min === 'number' && typeof max === 'number' && min > max) {
      throw new DefinitionError(`${what} has min ${min} and max ${max}, so no list would do. Lower min.`);
    }
    declareOneKind(this, 'repeats').list = { ...options, list };
  }
}

function checkFirst(what: string, first: unknown): void {
  if (typeof first === 'function') return;
  throw wrongArgument(
    `The first step of ${what}`,
    "a step's class (one in an import cycle may not be loaded yet)",
    first,
  );
}

function declareOneKind<A>(hub: Hub<A>, method: 'task' | 'repeats'): HubDeclaration<A> {
  const declaration = declareParts(hub, method);
  if (!declaration.list && (method === 'task' || !declaration.tasks.length)) return declaration;
  throw new DefinitionError(
    `${hub.stateName} has tasks or one list, and no more. Make a second Hub for the list, as the first step of a task.`,
  );
}
