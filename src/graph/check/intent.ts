import { wrongArgument } from '../../states/arguments.js';
import type { StateRef } from '../../states/state.js';
import { isObject } from '../../values/kinds.js';
import { isLink, type Model, type ModelLink, type ModelState } from '../describe/model.js';
import { endingWith, regionsAround } from './regions.js';
import { sidePagesOf } from './side-pages.js';
import { spread } from './spread.js';

/** How the machine is meant to be used. */
export interface GraphOptions<S> {
  start: StateRef<S>;
  /** The states in which the machine is meant to end, beside those marked final. Their substates count too. */
  ends?: readonly StateRef<S>[];
  /** States of which, with their substates, nothing is to be reported. */
  ignore?: readonly StateRef<S>[];
}

/** The options of a check, checked and resolved. */
export class Intent<S> {
  readonly start: ModelState<S>;
  readonly ends: ReadonlySet<ModelState<S>>;
  readonly ignored: ReadonlySet<ModelState<S>>;
  readonly sidePages: ReadonlySet<ModelState<S>>;

  constructor(model: Model<S>, options: GraphOptions<S>) {
    if (!isObject(options)) throw wrongArgument('The options', 'an object such as { start: FirstState }', options);
    if (options.start === undefined) throw wrongArgument('The option start', 'a state or its name', undefined);
    this.start = model.stateOf(options.start);
    this.ignored = withSubstates(model, 'ignore', options.ignore);
    this.sidePages = sidePagesOf(model, this.start);

    const ends = withSubstates(model, 'ends', options.ends);
    for (const state of finalStates(model)) ends.add(state);
    // Once the ends are listed, any other step that would complete the wizard is a step whose link was forgotten.
    const last = model.reader.isEmbedded && !options.ends ? lastSteps(model) : [];
    for (const step of last) if (!this.sidePages.has(step)) ends.add(step);
    this.ends = ends;
  }

  /** A link of `anyState` has no state of its own, and goes by its target. */
  ignoresLink({ from, to }: ModelLink<S>): boolean {
    return this.ignored.has(from ?? to);
  }
}

function withSubstates<S>(model: Model<S>, option: string, refs: readonly StateRef<S>[] = []): Set<ModelState<S>> {
  if (!Array.isArray(refs)) throw wrongArgument(`The option ${option}`, 'a list of states', refs);
  const listed = refs.map((ref: StateRef<S>) => model.stateOf(ref));
  return spread(listed, (state) => state.children);
}

/** The states that end the whole machine. A parallel state does once its regions have ended, if no link leads out of it. */
function finalStates<S>(model: Model<S>): ModelState<S>[] {
  const canEnd = endingWith(model.states);
  return model.states.filter((state) => {
    if (state.description.ending) return (regionsAround(state).at(-1)?.parent ?? state).description.ending;
    return !state.region && canEnd(state) && !model.handlersIn(state).some(isLink);
  });
}

/** The steps on which a wizard completes: they declare no link but for errors and side pages, and inherit no plain one. */
function lastSteps<S>(model: Model<S>): ModelState<S>[] {
  const linking = model.states.filter(({ description }) =>
    description.links.some(({ kind, aside }) => kind === 'plain' && !aside),
  );
  const withPlainLink = spread(linking, (state) => state.children);
  return model.states.filter(
    (state) =>
      !state.initial &&
      !withPlainLink.has(state) &&
      state.description.links.every(({ kind, aside }) => kind === 'onError' || aside),
  );
}
