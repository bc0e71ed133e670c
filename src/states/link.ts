import { isObject } from '../values/kinds.js';
import { checkOptionalFunction, DURATION, isDuration, wrongArgument } from './arguments.js';
import type { StateChange } from './context.js';
import {
  appended,
  type Condition,
  type Declaration,
  type LinkDefinition,
  type LinkKind,
  nameOf,
  NONE,
} from './declaration.js';
import { DefinitionError } from './errors.js';
import type { StateClass } from './state.js';
import { type AnyTrigger, checkTrigger, type Trigger } from './trigger.js';

/** Whether a link may be taken. It is synchronous, and is read anew each time. */
export type Guard<S> = (switches: S) => boolean;

/** The reason given while a guard is false: a text, or a function that makes one from the switches. */
export type Description<S> = string | ((switches: S) => string);

/** Whether a link or a reaction takes a trigger with this payload. */
export type PayloadFilter<S, P> = (payload: P, switches: S) => boolean;

/** Which states of the hierarchy get `onLeave` and `onEnter`, and in which order. */
export interface NotifyingPolicy {
  reach?: 'changed' | 'shared-parent' | 'all' | 'none';
  leave?: 'child-first' | 'parent-first';
  enter?: 'parent-first' | 'child-first';
}

/** A way from one state to another. At most one of `on`, `onAll`, `onError`, `onDone`, `auto`, `after` and `at` says what takes it. */
export interface Link<S, TPayload = unknown> {
  /** One more guard; all must pass. The description is the reason given while it is false. */
  when(guard: Guard<S>, description?: Description<S>): this;
  /** A guard that holds while the machine is in `state`, as in another region. */
  whileIn(state: StateClass<S>, description?: Description<S>): this;
  /** Runs before any notification; throwing refuses the move. */
  do(action: (change: StateChange<S, TPayload>) => unknown): this;
  /** A guard that fails for this long after each time the link is taken. */
  atMostEvery(milliseconds: number): this;
  /** A point of no return: taking it empties the history. */
  oneWay(): this;
  /** In a wizard, leads to a side page, such as help or "save for later", from which the user comes back. */
  aside(): this;
  /** `wizard.skip()` may take this plain link. */
  skippable(): this;
  /** Which states of the hierarchy get `onLeave` and `onEnter`, and in which order. */
  notifying(policy: NotifyingPolicy): this;

  /** Taken when the trigger is fired. */
  on<P>(trigger: Trigger<P>, filter?: PayloadFilter<S, P>): Link<S, P>;
  /** Taken once each trigger has been fired during this visit, in any order. */
  onAll(...triggers: AnyTrigger[]): this;
  /** Taken when `onRun` fails. With `rethrow` the command still fails, after the move. */
  onError(options?: { filter?: (error: unknown) => boolean; rethrow?: boolean }): this;
  /** On a parallel state: taken by itself once every region has ended. */
  onDone(): this;
  /** Taken as soon as its guards pass. */
  auto(): this;
  /** Taken this long after the state was entered. */
  after(milliseconds: number | ((switches: S) => number)): this;
  /** Taken at the time that the switches give, which may change during the visit. `null` means no deadline. */
  at(deadline: (switches: S) => Date | number | null): this;
}

const POLICY_VALUES: Readonly<Record<string, readonly unknown[] | undefined>> = {
  reach: ['changed', 'shared-parent', 'all', 'none'],
  leave: ['child-first', 'parent-first'],
  enter: ['parent-first', 'child-first'],
};

/** Adds a link to `owner`, and returns it for more to be declared. */
export function declareLink<S>(
  owner: Declaration<S>,
  target: StateClass<S>,
  guard: Guard<S> | undefined,
  description: Description<S> | undefined,
): Link<S> {
  const definition: LinkDefinition<S> = { target, kind: 'plain', conditions: NONE };
  owner.add('linkTo', definition);
  const link = new LinkBuilder(owner, definition);
  return guard === undefined ? link : link.when(guard, description);
}

/** Checks each part of a link's declaration, and writes it into the definition. */
class LinkBuilder<S> implements Link<S> {
  constructor(
    private readonly owner: Declaration<S>,
    private readonly definition: LinkDefinition<S>,
  ) {}

  when(guard: Guard<S>, description?: Description<S>): this {
    if (typeof guard !== 'function') throw wrongArgument(this.part('guard'), 'a function', guard);
    return this.addCondition('when', { guard, description });
  }

  whileIn(stateClass: StateClass<S>, description?: Description<S>): this {
    description ??= () => `the machine is not in ${nameOf(stateClass)}`;
    return this.addCondition('whileIn', { guard: () => true, description, whileIn: { stateClass } });
  }

  private addCondition(method: string, condition: Condition<S>): this {
    const { description } = condition;
    if (description !== undefined && typeof description !== 'string' && typeof description !== 'function') {
      throw wrongArgument(this.part('description'), 'a text or a function', description);
    }
    this.open(method).conditions = appended(this.definition.conditions, condition);
    return this;
  }

  do(action: (change: StateChange<S>) => unknown): this {
    if (typeof action !== 'function') throw wrongArgument(this.part('action'), 'a function', action);
    this.open('do').actions = appended(this.definition.actions, action);
    return this;
  }

  atMostEvery(milliseconds: number): this {
    if (!isDuration(milliseconds)) throw wrongArgument(this.part('atMostEvery'), DURATION, milliseconds);
    this.open('atMostEvery').throttle = milliseconds;
    return this;
  }

  oneWay(): this {
    this.open('oneWay').oneWay = true;
    return this;
  }

  aside(): this {
    return this.amend('aside', { aside: true });
  }

  skippable(): this {
    return this.amend('skippable', { skippable: true });
  }

  notifying(policy: NotifyingPolicy): this {
    if (!isObject(policy)) throw wrongArgument(this.part('notifying policy'), 'an object', policy);
    for (const [key, values = NONE] of Object.entries(POLICY_VALUES)) {
      if (policy[key] === undefined || values.some((value) => value === policy[key])) continue;
      throw wrongArgument(this.part(`notifying ${key}`), `one of ${values.join(', ')}`, policy[key]);
    }
    this.open('notifying').notifying = { ...policy };
    return this;
  }

  on<P>(trigger: Trigger<P>, filter?: PayloadFilter<S, P>): Link<S, P> {
    checkTrigger(this.part('trigger'), trigger);
    checkOptionalFunction(this.part('filter'), filter);
    return this.takenBy('on', { triggers: [trigger], filter: filter as PayloadFilter<S, unknown> }) as Link<S, P>;
  }

  onAll(...triggers: AnyTrigger[]): this {
    for (const trigger of triggers.length ? triggers : [undefined]) checkTrigger(this.part('trigger'), trigger);
    // Progress is kept by name, since a snapshot must hold it.
    const twin = triggers.find((one) => triggers.some((other) => other !== one && other.name === one.name));
    if (twin) throw new DefinitionError(`${this.part('onAll')} has two triggers named ${twin.name}. Rename one.`);
    return this.takenBy('onAll', { triggers });
  }

  onError(options?: { filter?: (error: unknown) => boolean; rethrow?: boolean }): this {
    if (options !== undefined && !isObject(options)) {
      throw wrongArgument(this.part('onError options'), '{ filter, rethrow }', options);
    }
    checkOptionalFunction(this.part('filter'), options?.filter);
    return this.takenBy('onError', { filter: options?.filter, rethrow: options?.rethrow });
  }

  onDone(): this {
    if (this.owner.parallel) return this.takenBy('onDone');
    throw new DefinitionError(
      `The declaration of ${this.name} calls onDone(), which only a ParallelState's links can. Declare it there, or use auto().`,
    );
  }

  auto(): this {
    return this.takenBy('auto');
  }

  after(time: number | ((switches: S) => number)): this {
    if (typeof time !== 'function' && !isDuration(time)) throw wrongArgument(this.part('delay'), DURATION, time);
    return this.takenBy('after', { time });
  }

  at(time: (switches: S) => Date | number | null): this {
    if (typeof time !== 'function') throw wrongArgument(this.part('deadline'), 'a function of the switches', time);
    return this.takenBy('at', { time });
  }

  private takenBy(kind: LinkKind, details?: Partial<LinkDefinition<S>>): this {
    const definition = this.open(kind);
    if (definition.kind !== 'plain') {
      throw new DefinitionError(
        `The declaration of ${this.name} calls both ${definition.kind}() and ${kind}(), but one thing takes a link. Declare a link for each.`,
      );
    }
    return this.amend(kind, { kind, ...details });
  }

  private amend(method: string, details: Partial<LinkDefinition<S>>): this {
    const { kind, aside, skippable } = Object.assign(this.open(method), details);
    if (!skippable || (kind === 'plain' && !aside)) return this;
    throw new DefinitionError(
      `The declaration of ${this.name} calls both skippable() and ${aside ? 'aside' : kind}(), but skip() takes only a plain link along the route. Declare a link for each.`,
    );
  }

  private open(method: string): LinkDefinition<S> {
    this.owner.open(method);
    return this.definition;
  }

  private part(what: string): string {
    return `The ${what} of ${this.name}`;
  }

  private get name(): string {
    const { target } = this.definition;
    return `the link from ${this.owner.name} to ${target && nameOf(target)}`;
  }
}
