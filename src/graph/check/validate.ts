import type { MachineQueries } from '../../machine/index.js';
import { DefinitionError } from '../../states/errors.js';
import { mention, ownerOf } from '../describe/link-label.js';
import { Model, type ModelState } from '../describe/model.js';
import { Flow } from './flow.js';
import { type GraphOptions, Intent } from './intent.js';
import { LinkCover } from './link-cover.js';
import { spread } from './spread.js';

/** A fault in the shape of a graph. */
export interface Problem {
  readonly code: 'unreachable' | 'dead-end' | 'no-way-to-end' | 'shadowed-link' | (string & {});
  /** The state that it concerns; for a link, the state that declares it, or `anyState`. */
  readonly state: string;
  /** What is wrong, and how to mend it. */
  readonly message: string;
}

/** How many problems the message of `assertValid` lists. */
const MOST_LISTED = 50;

/** The faults in the shape of a graph: the states', then the links'. It reads no guard, and assumes that any may pass. */
export function validate<S>(machine: MachineQueries<S>, options: GraphOptions<S>): Problem[] {
  const model = new Model(machine);
  const intent = new Intent(model, options);
  const cover = new LinkCover(model);
  return [...problemsOfStates(model, intent, new Flow(model, cover)), ...problemsOfLinks(model, intent, cover)];
}

/** Throws a `DefinitionError` with the code `INVALID_GRAPH` that lists what `validate` finds, if anything. */
export function assertValid<S>(machine: MachineQueries<S>, options: GraphOptions<S>): void {
  const problems = validate(machine, options);
  if (!problems.length) return;
  const lines = problems.slice(0, MOST_LISTED).map(({ code, message }) => `${code}: ${message}`);
  if (problems.length > MOST_LISTED) lines.push(`and ${problems.length - MOST_LISTED} more, which validate returns.`);
  const heading = `The graph has ${problems.length} ${problems.length === 1 ? 'problem' : 'problems'}:`;
  throw new DefinitionError([heading, ...lines].join('\n- '), { code: 'INVALID_GRAPH' });
}

function problemsOfStates<S>(model: Model<S>, { start, ends, ignored }: Intent<S>, flow: Flow<S>): Problem[] {
  const reached = flow.reachedFrom(start);
  const visited = spread(reached, ({ parent }) => (parent ? [parent] : []));
  const withWayOut = flow.withWayOut();
  const withWayToEnd = flow.leadingTo(ends, visited);

  const problemsOf = (state: ModelState<S>): Problem[] => {
    const problem = (code: string, text: string): Problem[] => [
      { code, state: state.name, message: `${state.name} ${text}` },
    ];
    if (!visited.has(state)) {
      return problem(
        'unreachable',
        `cannot be reached from ${start.name}. Link to it, remove it, or list it in ignore.`,
      );
    }
    if (!reached.has(state) || ends.has(state)) return [];
    if (!withWayOut.has(state)) {
      return problem('dead-end', 'has no link that can lead out. Add one, call markFinal, or list it in ends.');
    }
    if (ends.size && !withWayToEnd.has(state)) {
      return problem('no-way-to-end', 'leads only to states that never reach an end. Link one of them to an end.');
    }
    return [];
  };
  return model.states.filter((state) => !ignored.has(state)).flatMap(problemsOf);
}

function problemsOfLinks<S>(model: Model<S>, intent: Intent<S>, cover: LinkCover<S>): Problem[] {
  return model.links
    .filter((link) => cover.shadowsOf(link).length && !intent.ignoresLink(link))
    .map((link) => {
      const [winner, ...others] = cover.shadowsOf(link);
      const rivals = `${mention(winner!)}${others.length ? ', or another like it,' : ''}`;
      return {
        code: 'shadowed-link',
        state: ownerOf(link),
        message: `Nothing can take ${mention(link)}, since ${rivals} always wins. Give the winner a guard, or remove one of them.`,
      };
    });
}
