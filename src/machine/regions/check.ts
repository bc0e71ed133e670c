import type { Catalog } from '../../providers/catalog.js';
import { isLink, nameOf } from '../../states/declaration.js';
import { faultOfReference } from '../definition/check-graph.js';
import type { StateNode } from '../definition/nodes.js';

// The graph may have other faults too, such as unknown classes or a cycle of parents, so only declarations are followed.

type Nodes<S> = ReadonlyMap<unknown, StateNode<S>>;

/** Every fault in what these states declared about regions, each with its mend. */
export function faultsOfRegions<S>(catalog: Catalog<S>, states: readonly StateNode<S>[]): string[] {
  const nodes: Nodes<S> = new Map(states.map((node) => [node.stateClass, node]));
  return states.flatMap((node) => [
    ...faultsOfParallel(catalog, nodes, node),
    ...faultOfSubstate(nodes, node),
    ...linksAcross(nodes, node),
  ]);
}

/** The faults of having parallel states in an embedded machine, or else under `stateField`. */
export function faultsOfUse<S>(states: readonly StateNode<S>[], isEmbedded: boolean): string[] {
  const why = isEmbedded
    ? 'but a wizard shows one step at a time. For parts that the user does in any order, use a Hub.'
    : 'but stateField holds just one name. Store snapshots instead.';
  return states.filter((node) => node.declaration.parallel).map(({ name }) => `${name} is a parallel state, ${why}`);
}

function faultsOfParallel<S>(catalog: Catalog<S>, nodes: Nodes<S>, node: StateNode<S>): string[] {
  const { name, declaration } = node;
  if (!declaration.parallel) return [];
  const { regions } = declaration.parallel;
  const faults = regions.flatMap((region, place) => {
    const child = nodes.get(region);
    if (!child) return faultOfReference(catalog, `${name} has the region`, region);
    if (regions.indexOf(region) < place) return `${name} lists the region ${child.name} twice. List it once.`;
    if (parentOf(nodes, child) === node) return [];
    return `${name} has the region ${child.name}, which is not its substate. Call substateOf(${name}) in ${child.name}.`;
  });
  if (!regions.length)
    faults.push(`${name} is a parallel state with no regions. Call regions(...) in its constructor.`);
  if (node.transient) faults.push(`${name} is a parallel state, so its onRun would never run. Move onRun to a region.`);
  if (declaration.initial) {
    faults.push(`${name} is a parallel state, and starts in all of its regions. Move startIn to a region.`);
  }
  return faults;
}

function faultOfSubstate<S>(nodes: Nodes<S>, node: StateNode<S>): string[] {
  const parent = parentOf(nodes, node);
  const regions = parent?.declaration.parallel?.regions;
  if (!regions?.length || regions.includes(node.stateClass)) return [];
  return [
    `${node.name} is a substate of ${parent!.name}, whose regions do not list it. Add it to them, or make it a substate of a region.`,
  ];
}

function linksAcross<S>(nodes: Nodes<S>, node: StateNode<S>): string[] {
  const links = node.declaration.handlers.filter(isLink);
  const from = links.length ? pathOf(nodes, node) : [];
  return links.flatMap(({ target }) => {
    const to = pathOf(nodes, nodes.get(target));
    const depth = from.findIndex((state, place) => state !== to[place]);
    const shared = from[depth - 1];
    if (!shared?.declaration.parallel || !to[depth]) return [];
    return `${node.name} links to ${nameOf(target)}, from the region ${from[depth]!.name} of ${shared.name} to the region ${to[depth].name}. Fire a trigger that the other region takes, or guard its link with whileIn.`;
  });
}

function parentOf<S>(nodes: Nodes<S>, node: StateNode<S>): StateNode<S> | undefined {
  return nodes.get(node.declaration.parent?.stateClass);
}

function pathOf<S>(nodes: Nodes<S>, node: StateNode<S> | undefined): StateNode<S>[] {
  const path = new Set<StateNode<S>>();
  for (; node && !path.has(node); node = parentOf(nodes, node)) path.add(node);
  return [...path].reverse();
}
