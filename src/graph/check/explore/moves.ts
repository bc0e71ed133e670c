import type { LinkDescription } from '../../describe/description.js';
import type { Passage } from './position.js';

/** The method of the machine or the wizard that makes a move. With `wait`, the machine makes it by itself. */
export type RouteCommand = 'transitionTo' | 'fire' | 'wait' | 'next' | 'skip' | 'goTo' | 'open' | 'add';

const COMMANDS = { skip: 'skip', leave: 'goTo', return: 'next' } as const;

export function commandOf<S>({ kind, link, from: { state } }: Passage<S>, isWizard: boolean): RouteCommand {
  if (kind === 'open') return state.parts[0]!.plan.list ? 'add' : 'open';
  if (kind === 'skip' || kind === 'leave' || kind === 'return') return COMMANDS[kind];
  if (link?.description.triggers.length) return 'fire';
  if (link?.description.kind !== 'plain' || (state.description.transient && (isWizard || link.from === state)))
    return 'wait';
  if (!isWizard) return 'transitionTo';
  return link.description.aside ? 'goTo' : 'next';
}

/** The link that a move takes. One that takes none, as into a part, is described as a plain link. */
export function linkOf<S>({ link, from, to }: Passage<S>): LinkDescription {
  return (
    link?.description ??
    Object.freeze({
      from: from.state.name,
      onlyFrom: undefined,
      to: to.state.name,
      kind: 'plain',
      triggers: [],
      guards: [],
      filtered: false,
      delay: undefined,
      atMostEvery: undefined,
      oneWay: false,
      aside: false,
      skippable: false,
    })
  );
}
