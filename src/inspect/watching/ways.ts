import { type GraphState, triggersOf as triggersAmong } from '../../machine/index.js';
import type { State } from '../../states/state.js';
import type { AnyTrigger } from '../../states/trigger.js';
import type { Omission } from './omission.js';
import { attempt, describeError } from './text.js';
import type { Watched } from './watched.js';

/** A target or a trigger. One that is `foreign` is waited for only in other states. */
export interface Way {
  readonly name: string;
  readonly status: 'on' | 'off' | 'broken' | 'foreign';
  readonly reasons: readonly string[];
}

/** The targets of the current states' plain links. */
export function targetsOf<S>(watched: Watched<S>, omission: Omission): Way[] {
  return watched.machine.allTargetStates.map((state) => judge(watched, omission, state.stateName, state));
}

/** Every trigger of the graph, those of the current states first. */
export function triggersOf<S>(watched: Watched<S>, omission: Omission): Way[] {
  const { graph, machine } = watched;
  const current = new Set<GraphState<S>>(machine.currentStates.map((state) => graph.stateOf(state)));
  for (const { parent } of current) if (parent) current.add(parent);
  const own = triggersAmong([...[...current].flatMap(({ handlers }) => handlers), ...graph.anyLinks]);
  const all = triggersAmong(graph.states().flatMap(({ handlers }) => handlers));
  return [...new Set([...own, ...all])].map((trigger) => {
    const way = judge(watched, omission, trigger.name, trigger);
    return way.status === 'off' && !own.includes(trigger) ? { ...way, status: 'foreign' } : way;
  });
}

/** Asks about each way by itself, so that a guard that throws costs only its own row. */
function judge<S>({ machine }: Watched<S>, omission: Omission, name: string, what: State<S> | AnyTrigger): Way {
  return attempt<Way>(
    () => {
      const reasons = machine.whyNot(what).map((reason) => omission.shown(reason));
      return { name, status: reasons.length ? 'off' : 'on', reasons };
    },
    (error) => ({ name, status: 'broken', reasons: [omission.shown(`a guard threw ${describeError(error)}`)] }),
  );
}
