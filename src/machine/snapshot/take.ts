import { NONE } from '../../states/declaration.js';
import { DefinitionError } from '../../states/errors.js';
import { discard, isObject, isThenable } from '../../values/kinds.js';
import type { Memory } from '../choosing/memory.js';
import type { LinkNode, StateNode } from '../definition/nodes.js';
import type { Place, Position } from '../definition/position.js';
import type { Engine } from '../running/engine.js';
import { encode } from './codecs.js';
import { type SavedSwitches, snapshotExtensionOf } from './extension-point.js';
import type { StoredLink, StoredPlace, StoredSnapshot } from './format.js';

/** All the switches, as a snapshot holds them. */
export function saveSwitches(switches: unknown): SavedSwitches {
  return {
    switches: isObject(switches) ? Object.fromEntries(Object.entries(switches)) : switches,
    omitted: [],
    format: 1,
  };
}

/** `some` has the switches, if they are not to be all. */
export function takeSnapshot<S>(engine: Engine<S>, some?: SavedSwitches): StoredSnapshot {
  const position = engine.locate() ?? engine.started();
  const { graph, memory, configuration } = engine;
  const extension = snapshotExtensionOf(engine);
  const nodes = graph.made();
  const saved = some ?? extension?.save(undefined) ?? saveSwitches(engine.switches);
  const data = Object.fromEntries(nodes.filter(({ state }) => state.onSave).map((node) => [node.name, dataOf(node)]));
  const values = encode(
    { switches: saved.switches, data, ...(extension && { wizard: saved.section }) },
    configuration.codecs,
  );
  const behind = memory.history?.list() ?? NONE;
  const ahead = memory.history?.ahead ?? NONE;
  const ran = position.leaves.filter((leaf) => engine.hasRun(leaf));
  return {
    format: values.codecKey || [position, ...behind, ...ahead].some(({ isParallel }) => isParallel) ? 2 : saved.format,
    version: configuration.version ?? 1,
    state: position.name,
    ...(position.isParallel && { states: namesOf(position.leaves) }),
    ...values,
    history: behind.map(storedPlace),
    forward: ahead.map(storedPlace),
    resumed: nodes.flatMap((node) => memory.resumed?.get(node)?.name ?? []),
    links: [...nodes.map((node) => node.links), graph.anyLinks].flatMap((links) =>
      links.flatMap((link) => storedLink(link, links, memory, position) ?? []),
    ),
    ran: position.isParallel ? namesOf(ran) : ran.length > 0,
    omitted: saved.omitted,
  };
}

function storedPlace<S>({ leaves, holder }: Place<S>): StoredPlace {
  return leaves.length > 1 ? namesOf(leaves) : holder.name;
}

function dataOf<S>({ state, name }: StateNode<S>): unknown {
  return synchronous('onSave', name, state.onSave!());
}

/** What `onSave` or `onLoad` returned. Neither machine awaits them. */
export function synchronous(hook: string, name: string, result: unknown): unknown {
  if (!isThenable(result)) return result;
  discard(result);
  throw new DefinitionError(
    `The ${hook} of ${name} returned a promise. Neither machine awaits it: make it synchronous.`,
    {
      code: 'ASYNC_HOOK',
    },
  );
}

function namesOf<S>(nodes: readonly StateNode<S>[]): string[] {
  return nodes.map((node) => node.name);
}

/** Links have no names. One is known by its ends and its kind, so adding or reordering others does not disturb it. */
export function linksLike<S>(
  siblings: readonly LinkNode<S>[],
  target: StateNode<S> | undefined,
  kind: string,
): LinkNode<S>[] {
  return siblings.filter((link) => link.kind === kind && link.definition.target === target?.stateClass);
}

function storedLink<S>(
  link: LinkNode<S>,
  siblings: readonly LinkNode<S>[],
  memory: Memory<S>,
  position: Position<S>,
): StoredLink | undefined {
  const { kind } = link;
  const { takenAt, deadline, fired } = memory.of(link) ?? {};
  const visiting = (kind === 'after' || fired !== undefined) && position.links.includes(link);
  if (!visiting && takenAt === undefined) return undefined;
  return {
    from: link.source?.name ?? null,
    to: link.target.name,
    kind,
    nth: linksLike(siblings, link.target, kind).indexOf(link),
    ...(takenAt !== undefined && { takenAt }),
    ...(visiting && deadline !== undefined && { deadline }),
    ...(visiting && fired && { fired: [...fired] }),
  };
}
