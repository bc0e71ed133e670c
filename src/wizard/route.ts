import type { GraphLink, GraphReader, GraphState } from '../machine/index.js';
import type { Answers } from './answers.js';
import type { Progress } from './progress.js';
import { factsOf } from './step-facts.js';

/** The steps that led to the current one, the current one, and those that the answers so far lead to. */
export interface Route<A> {
  readonly steps: readonly GraphState<A>[];
  /** The links that `goTo` may take: from a step straight to the next, and into no transient or final state. */
  readonly crossings: ReadonlyMap<GraphState<A>, GraphLink<A>>;
  /** Whether the last step is an end, rather than a question that hides the rest. */
  readonly known: boolean;
  /** What its steps ask for. */
  readonly fields: ReadonlySet<string>;
}

function stepsSoFar<A>({ trail, step }: Progress<A>): GraphState<A>[] {
  const steps = trail.map((passage) => passage.step);
  return step ? [...steps, step] : steps;
}

/** What the current state's guards see: the answers that the route has asked for up to here. */
export function answersSoFar<A>(answers: Answers<A>, progress: Progress<A>): A {
  const seen = answers.unasked();
  for (const step of stepsSoFar(progress)) answers.reveal(seen, factsOf(step).fields);
  return seen;
}

/** Projects the route from `current`, the state that the machine is in or will start in. It takes linear time. */
export function projectRoute<A>(
  graph: GraphReader<A>,
  answers: Answers<A>,
  progress: Progress<A>,
  current: GraphState<A>,
): Route<A> {
  const steps = new Set(stepsSoFar(progress));
  const seen = answersSoFar(answers, progress);
  const crossings = new Map<GraphState<A>, GraphLink<A>>();
  /** The transient states since the last step. One may lie on the route twice, but not twice in a row. */
  const passedThrough = new Set<GraphState<A>>();
  const leadsOn = (link: GraphLink<A>): boolean => {
    const to = graph.landing(link.target);
    return !steps.has(to) && !passedThrough.has(to) && graph.guardsPass(link, seen);
  };

  let state = current;
  for (;;) {
    const { fields, links } = factsOf(state);
    if (state.transient) {
      passedThrough.add(state);
    } else {
      if (passedThrough.size) passedThrough.clear();
      steps.add(state);
      answers.reveal(seen, fields);
    }
    const link = firstOrNone(links, leadsOn);
    if (!link) break;
    const to = graph.landing(link.target);
    if (!state.transient && !to.transient && !to.ending) crossings.set(state, link);
    state = to;
  }

  const fields = new Set<string>();
  for (const step of steps) for (const field of factsOf(step).fields) fields.add(field);
  return { steps: [...steps], crossings, known: factsOf(state).isLast, fields };
}

/**
 * Whether taking `link` submits: it completes the wizard, or begins work that leads on. Work that can only come back or
 * exit, such as saving a draft, does not.
 */
export function submits<A>(graph: GraphReader<A>, progress: Progress<A>, link: GraphLink<A>): boolean {
  const first = graph.landing(link.target);
  const reached = new Set([first]);
  for (const state of reached) {
    if (state.ending === 'exit' || progress.hasReached(state)) continue;
    if (!state.transient) {
      if (state.ending || state !== first) return true;
      continue;
    }
    const { links } = factsOf(state);
    if (!links.length) return true;
    for (const { target } of links) reached.add(graph.landing(target));
  }
  return false;
}

/** A guard ahead may throw on an answer that is not yet given. That hides the rest of the route, and is no error until `next` meets it. */
function firstOrNone<A>(
  links: readonly GraphLink<A>[],
  test: (link: GraphLink<A>) => boolean,
): GraphLink<A> | undefined {
  try {
    return links.find(test);
  } catch {
    return undefined;
  }
}
