import { messageOf, SnapshotError } from '../../states/errors.js';
import { assignFields } from '../../values/copy.js';
import { isContainer, isObject } from '../../values/kinds.js';
import { hasValueAt, keysOf, valueAt, withValueAt } from '../../values/paths.js';
import type { MachineConfiguration } from '../configuration.js';
import type { Edge } from '../edge.js';
import type { Engine } from '../engine.js';
import type { Node } from '../node.js';
import { checkTimes } from '../timers.js';
import { decode } from './codecs.js';
import { checkFormat, checkMembers, isRecord, type StoredLink, type StoredSnapshot } from './format.js';
import { migrate } from './migrate.js';
import { linksLike } from './take.js';

/** A snapshot that fits the machine, with its names looked up. */
export interface Reading<S> {
  readonly snapshot: StoredSnapshot;
  readonly current: Node<S>;
  readonly history: readonly Node<S>[];
  readonly forward: readonly Node<S>[];
  readonly resumed: readonly Node<S>[];
  readonly data: readonly (readonly [Node<S>, unknown])[];
  readonly codecs: MachineConfiguration<S>['codecs'];
  readonly links: readonly (readonly [Edge<S>, StoredLink])[];
  /** Applies a wizard's part, its answers included. */
  readonly applyToHost: (() => void) | undefined;
}

/** Turns whatever `read` throws into a `SnapshotError`. */
export function refusingSnapshot<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof SnapshotError) throw cause;
    throw new SnapshotError(`${what}: ${messageOf(cause)}`, { cause });
  }
}

/** Copies, migrates and checks a snapshot, and changes nothing. */
export function readSnapshot<S>(engine: Engine<S>, given: unknown): Reading<S> {
  checkFormat(given);
  const { graph, host } = engine;
  const { snapshot, renamed } = migrate(decode({ ...given }, engine.configuration.codecs), engine.configuration);
  if (!host !== (snapshot.wizard === undefined)) {
    const [is, wanted] = host ? ['machine', 'wizard'] : ['wizard', 'machine'];
    throw new SnapshotError(`The snapshot is a ${is}'s, and this is a ${wanted}. Restore it into a ${is}.`);
  }

  const stateNamed = (name: string): Node<S> => {
    const node = graph.find(name);
    if (node) return node;
    throw new SnapshotError(
      `The snapshot has an unknown state. ${graph.catalog.explain(name)} If it was renamed or removed, add a migration with rename.`,
      { code: 'UNKNOWN_STATE' },
    );
  };
  const stateOnceNamed = (name: string): Node<S> => stateNamed(renamed(name));
  const current = stateNamed(snapshot.state);
  checkSwitches(engine, snapshot, current);

  return {
    snapshot,
    current,
    codecs: engine.configuration.codecs,
    history: snapshot.history.map(stateOnceNamed),
    forward: snapshot.forward.map(stateOnceNamed),
    resumed: snapshot.resumed.map(stateOnceNamed),
    data: Object.entries(snapshot.data).map(([name, data]) => [stateNamed(name), data]),
    // A link that the graph no longer has needs no deadline or throttle.
    links: snapshot.links.flatMap((stored) => {
      const siblings = stored.from === null ? graph.anyLinks : graph.find(renamed(stored.from))?.links;
      const edge = siblings && linksLike(siblings, graph.find(renamed(stored.to)), stored.kind)[stored.nth];
      return edge ? [[edge, stored] as const] : [];
    }),
    applyToHost: host?.load(snapshot, stateOnceNamed),
  };
}

function checkSwitches<S>({ switches, host }: Engine<S>, snapshot: StoredSnapshot, current: Node<S>): void {
  if (!isObject(switches)) return;
  checkMembers(snapshot, { switches: isRecord });
  const fields = snapshot.switches as Record<string, unknown>;
  if (!host && snapshot.format > 1) keepOmittedPaths(switches, fields, snapshot.omitted);
  for (const field of Object.keys(fields)) {
    if (canAssign(switches, field)) continue;
    throw new SnapshotError(`The snapshot holds the switch "${field}", which is read-only here. Migrate it away.`);
  }
  const restored = Object.setPrototypeOf({ ...switches, ...fields }, Object.getPrototypeOf(switches) as object) as S;
  checkTimes(current, restored);
}

/** Gives `fields` what the machine has now at each omitted path, unless the object that held it is gone. */
function keepOmittedPaths(switches: object, fields: Record<string, unknown>, omitted: readonly string[]): void {
  const present = { ...switches };
  for (const name of omitted) {
    const keys = keysOf(name, fields);
    if (keys.length < 2 || !hasValueAt(present, keys) || !isContainer(valueAt(fields, keys.slice(0, -1)))) continue;
    assignFields(fields, withValueAt(fields, keys, valueAt(present, keys)));
  }
}

function canAssign(target: object, field: string): boolean {
  for (let owner: object | null = target; owner; owner = Object.getPrototypeOf(owner) as object | null) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, field);
    if (!descriptor) continue;
    return descriptor.set !== undefined || (!!descriptor.writable && (owner === target || Object.isExtensible(target)));
  }
  return Object.isExtensible(target);
}
