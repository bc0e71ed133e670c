import { mention, ownerOf } from '../../describe/link-label.js';
import { NONE } from './combinations.js';
import type { Survey } from './survey.js';

/** Something that `explore` has left out, so that its work does not multiply. */
export interface Unchecked {
  readonly code: 'regions' | 'while-in' | 'entries' | (string & {});
  /** The parallel state, the state that declares the link or `anyState`, or the list's hub. */
  readonly state: string;
  /** What was assumed, and how to check it. */
  readonly message: string;
}

export function findUnchecked<S>({ model, positions, guessedLinks, switchboard, intent }: Survey<S>): Unchecked[] {
  const reached = new Set(positions.filter(({ reached }) => reached !== NONE).map(({ state }) => state));
  const parallels = [...reached].filter((state) => state.regions.length > 1 && !intent.ignored.has(state));
  const lists = model.parts.filter(({ plan, hub }) => plan.list && reached.has(hub));
  return [
    ...parallels.map(({ name, description }) => ({
      code: 'regions',
      state: name,
      message: `The regions of ${name} (${description.regions.join(', ')}) were explored one at a time. Not checked: the order of their moves, a trigger that several of them take or that one keeps from ${name}, and where they resume. A route moves one region after another, so test these on a running machine.`,
    })),
    ...[...guessedLinks]
      .filter((link) => !intent.ignoresLink(link))
      .map((link) => ({
        code: 'while-in',
        state: ownerOf(link),
        message: `The whileIn of ${mention(link)} was taken to hold wherever the other region can get to that state. Not checked: that it is there at the right time. Test this on a running machine.`,
      })),
    ...[...switchboard.sight.listsRead]
      .filter(({ hub }) => !intent.ignored.has(hub))
      .map(({ hub, description: { list } }) => ({
        code: 'entries',
        state: hub.name,
        message: `A guard reads ${list}, which was tried with no new entry, and with one or as many alike as min demands. Not checked: longer lists, and entries that differ. To try those, give whole lists as values for ${list}.`,
      })),
    ...lists.flatMap((part) => {
      const { list, as } = part.description;
      const twin = lists.find(({ description }) => description.as === as)!;
      if (twin === part || intent.ignored.has(part.hub)) return [];
      return {
        code: 'entries',
        state: part.hub.name,
        message: `The entries of ${twin.description.list} and ${list} are both seen as ${as}, so they were tried with the same answers. Not checked: answers that differ, or that only one of them asks for. To try those, give each list an \`as\` of its own.`,
      };
    }),
  ];
}
