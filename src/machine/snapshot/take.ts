import { NONE } from '../../states/declaration.js';
import { DefinitionError } from '../../states/errors.js';
import { fieldsWithFiles } from '../../values/files.js';
import { discard, isObject, isThenable } from '../../values/kinds.js';
import { keysOf, withoutValueAt } from '../../values/paths.js';
import type { Edge } from '../edge.js';
import type { Engine } from '../engine.js';
import type { SavedSwitches } from '../extension.js';
import type { Node } from '../node.js';
import { encode } from './codecs.js';
import type { StoredLink, StoredSnapshot } from './format.js';

/** With `omitted`, the snapshot is for a store, and so holds no file either. */
export function takeSnapshot<S>(engine: Engine<S>, omitted?: readonly string[]): StoredSnapshot {
  const current = engine.locate() ?? engine.started();
  const { graph, history, host } = engine;
  const nodes = graph.made();
  const saved = host ? host.save(omitted) : saveSwitches(engine.switches, omitted);
  const values = encode(
    {
      switches: saved.switches,
      data: Object.fromEntries(nodes.filter(({ state }) => state.onSave).map((node) => [node.name, dataOf(node)])),
      ...(host && { wizard: saved.section }),
    },
    engine.configuration.codecs,
  );
  return {
    format: values.codecKey ? 2 : saved.format,
    version: engine.configuration.version ?? 1,
    state: current.name,
    ...values,
    history: namesOf(history?.list() ?? NONE),
    forward: namesOf(history?.ahead ?? NONE),
    resumed: nodes.flatMap(({ resumed }) => resumed?.name ?? []),
    links: [...nodes.map((node) => node.links), graph.anyLinks].flatMap((edges) =>
      edges.flatMap((edge) => storedLink(edge, edges, current) ?? []),
    ),
    ran: engine.hasRun,
    omitted: saved.omitted,
  };
}

function saveSwitches(switches: unknown, unwanted: readonly string[] | undefined): SavedSwitches {
  if (!isObject(switches)) return { switches, omitted: [...new Set(unwanted)], format: 1 };
  const fields = Object.fromEntries(Object.entries(switches));
  const paths = (unwanted ?? NONE).map((name) => keysOf(name, fields));
  const wanted = paths.reduce(withoutValueAt, fields);
  const files = unwanted ? fieldsWithFiles(wanted) : NONE;
  for (const field of files) delete wanted[field];
  return {
    switches: wanted,
    omitted: [...new Set([...(unwanted ?? NONE), ...files])],
    format: paths.some((keys) => keys.length > 1) ? 2 : 1,
  };
}

function dataOf<S>({ state, name }: Node<S>): unknown {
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

function namesOf<S>(nodes: readonly Node<S>[]): string[] {
  return nodes.map((node) => node.name);
}

/** Links have no names. One is known by its ends and its kind, so adding or reordering others does not disturb it. */
export function linksLike<S>(siblings: readonly Edge<S>[], target: Node<S> | undefined, kind: string): Edge<S>[] {
  return siblings.filter((edge) => edge.kind === kind && edge.definition.target === target?.stateClass);
}

function storedLink<S>(edge: Edge<S>, siblings: readonly Edge<S>[], current: Node<S>): StoredLink | undefined {
  const { takenAt, deadline, fired, kind } = edge;
  const visiting = (kind === 'after' || fired !== undefined) && current.situation.exits.includes(edge);
  if (!visiting && takenAt === undefined) return undefined;
  return {
    from: edge.source?.name ?? null,
    to: edge.target.name,
    kind,
    nth: linksLike(siblings, edge.target, kind).indexOf(edge),
    ...(takenAt !== undefined && { takenAt }),
    ...(visiting && deadline !== undefined && { deadline }),
    ...(visiting && fired && { fired: [...fired] }),
  };
}
