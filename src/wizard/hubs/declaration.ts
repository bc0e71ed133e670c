import type { GraphState } from '../../machine/index.js';
import { declarationOf } from '../../states/declaration.js';
import type { Guard } from '../../states/link.js';
import type { State, StateClass } from '../../states/state.js';

/** A registered symbol, so that both builds of the package find a hub's parts. */
const PARTS: unique symbol = Symbol.for('stateyard.parts');

/** One call of `task`. */
export interface TaskDeclaration<A> {
  readonly first: StateClass<A>;
  readonly title?: string | (() => string);
  readonly when?: Guard<A>;
  readonly after?: readonly StateClass<A>[];
  readonly optional?: boolean;
}

/** The call of `repeats`. */
export interface ListDeclaration<A> {
  readonly list: string;
  readonly as: string;
  readonly first: StateClass<A>;
  readonly min?: number | ((answers: A) => number);
  readonly max?: number | ((answers: A) => number);
  readonly title?: (entry: never, index: number) => string;
}

/** What a hub declared: tasks, or one list. */
export interface HubDeclaration<A> {
  readonly tasks: TaskDeclaration<A>[];
  list?: ListDeclaration<A>;
}

interface Declaring<A> {
  [PARTS]?: HubDeclaration<A>;
}

/** The declaration of `hub`, for `method` to add to. */
export function declareParts<A>(hub: State<A>, method: string): HubDeclaration<A> {
  return ((declarationOf(hub).open(method) as Declaring<A>)[PARTS] ??= { tasks: [] });
}

/** Undefined for a state that is no hub. */
export function partsDeclaredBy<A>({ state }: GraphState<A>): HubDeclaration<A> | undefined {
  return (declarationOf(state) as Declaring<A>)[PARTS];
}
