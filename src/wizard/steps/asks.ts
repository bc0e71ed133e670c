import type { GraphState } from '../../machine/index.js';
import { wrongArgument } from '../../states/arguments.js';
import { declarationOf, NONE } from '../../states/declaration.js';
import type { Guard } from '../../states/link.js';
import type { State } from '../../states/state.js';

/** A registered symbol, so that both builds of the package find what a step asks for. */
const ASKS: unique symbol = Symbol.for('stateyard.asks');

/** What `asks` returns. */
export interface Asked<A> {
  /** These are asked for only while the guard holds, as when a radio button reveals an input. */
  when(guard: Guard<A>): void;
}

/** One call of `asks`. */
export interface Ask<A> {
  readonly names: readonly string[];
  /** All must hold for the fields to be asked for. */
  readonly guards: Guard<A>[];
}

interface Asking<A> {
  [ASKS]?: Ask<A>[];
}

/** Adds to what `step` asks for. */
export function declareAsks<A>(step: State<A>, names: readonly string[]): Asked<A> {
  const what = `What ${step.stateName} asks for`;
  for (const name of names) if (typeof name !== 'string') throw wrongArgument(what, "a field's name", name);
  const declaration = declarationOf(step).open('asks');
  const ask: Ask<A> = { names, guards: [] };
  ((declaration as Asking<A>)[ASKS] ??= []).push(ask);
  return {
    when(guard) {
      if (typeof guard !== 'function') throw wrongArgument(`The guard of ${names.join(', ')}`, 'a function', guard);
      declaration.open('when');
      ask.guards.push(guard);
    },
  };
}

/** What this very state asks for, without its parents' share. */
export function asksOf<A>({ state }: GraphState<A>): readonly Ask<A>[] {
  return (declarationOf(state) as Asking<A>)[ASKS] ?? NONE;
}

/** The names in `asksOf`, each once. */
export function fieldsOf<A>(state: GraphState<A>): string[] {
  return [...new Set(asksOf(state).flatMap(({ names }) => names))];
}
