import type { MachineQueries } from '../../machine/index.js';
import { DefinitionError } from '../../states/errors.js';
import { mention, ownerOf } from '../describe/link-label.js';
import { Model } from '../describe/model.js';
import { type GraphOptions, Intent } from './intent.js';
import { LinkCover } from './link-cover.js';
import { lostAnswers } from './lost-answers.js';
import type { Problem } from './problem.js';
import { problemsOfStates } from './state-problems.js';

/** How many problems the message of `assertValid` lists. */
const MOST_LISTED = 50;

/** The faults in the shape of a graph: the states', then the links'. It reads no guard, and assumes that any may pass. */
export function validate<S>(machine: MachineQueries<S>, options: GraphOptions<S>): Problem[] {
  const model = new Model(machine);
  const intent = new Intent(model, options);
  const cover = new LinkCover(model);
  return [
    ...problemsOfStates(model, intent, cover),
    ...lostAnswers(model, intent, cover),
    ...problemsOfLinks(model, intent, cover),
  ];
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
