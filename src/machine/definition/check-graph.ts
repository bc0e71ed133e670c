import { type Catalog, IMPORT_CYCLE } from '../../providers/catalog.js';
import { show } from '../../states/arguments.js';
import { type Declaration, isLink, type LinkDefinition, nameOf } from '../../states/declaration.js';
import type { StateClass } from '../../states/state.js';
import type { StateNode } from './nodes.js';

/** The fault, if there is one, of a declaration (`saying`, such as "Cart links to") that names `stateClass`. */
export function faultOfReference<S>(catalog: Catalog<S>, saying: string, stateClass: unknown): string[] {
  if (stateClass === undefined) return [`${saying} undefined. ${IMPORT_CYCLE}`];
  if (typeof stateClass !== 'function') return [`${saying} ${show(stateClass)}. Give a state's class.`];
  if (catalog.find(stateClass)) return [];
  const name = nameOf(stateClass as StateClass<S>);
  const twin = catalog.find(name) ? ' (it has another class of that name)' : '';
  return [
    `${saying} ${name}, which the provider does not have${twin}. List it there, or give it @state and import its file.`,
  ];
}

/** The faults in the states that a link of `owner` names. */
export function faultsOfLink<S>(
  catalog: Catalog<S>,
  owner: string,
  { target, conditions }: LinkDefinition<S>,
): string[] {
  return [
    ...faultOfReference(catalog, `${owner} links to`, target),
    ...conditions.flatMap(({ whileIn }) =>
      whileIn ? faultOfReference(catalog, `${owner} has a link whileIn`, whileIn.stateClass) : [],
    ),
  ];
}

/** Every fault in what these states declared, each with its mend. */
export function faultsOfGraph<S>(catalog: Catalog<S>, nodes: readonly StateNode<S>[]): string[] {
  const declarations = new Map<unknown, Declaration<S>>(nodes.map((node) => [node.stateClass, node.declaration]));
  return [...nodes.flatMap((node) => faultsOfState(catalog, declarations, node)), ...parentCycles(declarations)];
}

function faultsOfState<S>(
  catalog: Catalog<S>,
  declarations: Map<unknown, Declaration<S>>,
  node: StateNode<S>,
): string[] {
  const { name } = node;
  const { handlers, parent, initial, ending } = node.declaration;
  const links = handlers.filter(isLink);
  const faults = links.flatMap((link) => faultsOfLink(catalog, name, link));
  if (ending && links.length) faults.push(`${name} is marked final, yet declares links. Remove the one or the other.`);
  if (parent) faults.push(...faultOfReference(catalog, `${name} is a substate of`, parent.stateClass));
  if (initial) {
    faults.push(...faultOfReference(catalog, `${name} starts in`, initial.stateClass));
    const child = declarations.get(initial.stateClass);
    if (child && child.parent?.stateClass !== node.stateClass) {
      faults.push(
        `${name} starts in ${child.name}, which is not its child. Call substateOf(${name}) in ${child.name}.`,
      );
    }
    if (node.transient) faults.push(`${name} starts in a child, so its onRun would never run. Move onRun to a child.`);
  }
  return faults;
}

function parentCycles<S>(declarations: Map<unknown, Declaration<S>>): string[] {
  const faults: string[] = [];
  const seen = new Set<Declaration<S>>();
  for (const first of declarations.values()) {
    const chain: Declaration<S>[] = [];
    let each: Declaration<S> | undefined = first;
    for (; each && !seen.has(each); each = declarations.get(each.parent?.stateClass)) {
      seen.add(each);
      chain.push(each);
    }
    if (!each || !chain.includes(each)) continue;
    const cycle = [...chain.slice(chain.indexOf(each)), each].map((declaration) => declaration.name);
    faults.push(`The parents form a cycle: ${cycle.join(' → ')}. Remove one substateOf.`);
  }
  return faults;
}
