import type { ComponentType } from 'react';
import { graphOf, requireNames } from '../../machine/index.js';
import { show, wrongArgument } from '../../states/arguments.js';
import { DefinitionError } from '../../states/errors.js';
import { isObject } from '../../values/kinds.js';
import type { Wizard } from '../../wizard/index.js';
import { checkWizard } from '../check-wizard.js';

/** Each step's component, by the step's name. `null` is for a step with nothing of its own to show. */
export type Pages<TWizard> = Readonly<Record<string, ComponentType<{ wizard: TWizard }> | null>>;

/** Throws unless each step at which the wizard can rest has a page, on whichever branch it lies. A form mostly draws its completion itself. */
export function checkPages<A>(
  wizard: Wizard<A>,
  pages: Readonly<Record<string, unknown>>,
  trustClassNames: boolean | undefined,
): void {
  const { first } = checkWizard("useStep's first argument", wizard);
  if (!isObject(pages)) throw wrongArgument("useStep's pages", "an object with each step's component", pages);
  requireNames(wizard, 'useStep', trustClassNames);

  const graph = graphOf(wizard);
  const states = graph.states();
  const parents = new Set(states.map(({ parent }) => parent));
  const links = [...graph.anyLinks, ...states.flatMap((state) => state.links)];
  const targets = new Set([graph.stateOf(first), ...links.map(({ target }) => target)]);
  const names = states
    .filter(
      (state) =>
        !state.transient && state.ending !== 'final' && !state.initial && (targets.has(state) || !parents.has(state)),
    )
    .map(({ name }) => name);

  const missing = names.filter((name) => !Object.hasOwn(pages, name) || pages[name] === undefined);
  if (!missing.length) return;
  const unused = Object.keys(pages).filter((name) => !states.some((state) => state.name === name));
  const hint = unused.length ? ` These pages belong to no step: ${unused.map(show).join(', ')}.` : '';
  throw new DefinitionError(
    `These steps have no page: ${missing.map(show).join(', ')}. Give useStep a component, or null, under each name.${hint}`,
    { code: 'MISSING_PAGES' },
  );
}
