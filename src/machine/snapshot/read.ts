import { messageOf, SnapshotError } from '../../states/errors.js';
import { assignFields } from '../../values/copy.js';
import { isContainer, isObject } from '../../values/kinds.js';
import { hasValueAt, keysOf, valueAt, withValueAt } from '../../values/paths.js';
import { checkTimes } from '../choosing/deadlines.js';
import type { MachineConfiguration } from '../definition/configuration.js';
import type { LinkNode, StateNode } from '../definition/nodes.js';
import type { Place, Position } from '../definition/position.js';
import { isRecord } from '../definition/shapes.js';
import type { Engine } from '../running/engine.js';
import { decode } from './codecs.js';
import { snapshotExtensionOf } from './extension-point.js';
import { checkFormat, checkMembers, type StoredLink, type StoredPlace, type StoredSnapshot } from './format.js';
import { migrate } from './migrate.js';
import { linksLike } from './take.js';

/** A snapshot that fits the machine, with its names looked up. */
export interface Reading<S> {
  readonly snapshot: StoredSnapshot;
  readonly position: Position<S>;
  /** The leaves that the snapshot names. A region that it lacks has none. */
  readonly named: readonly StateNode<S>[];
  /** Those of them whose `onRun` has ended. */
  readonly ran: readonly StateNode<S>[];
  readonly history: readonly Place<S>[];
  readonly forward: readonly Place<S>[];
  readonly resumed: readonly StateNode<S>[];
  readonly data: readonly (readonly [StateNode<S>, unknown])[];
  readonly codecs: MachineConfiguration<S>['codecs'];
  readonly links: readonly (readonly [LinkNode<S>, StoredLink])[];
  /** Applies the extension's section, and the switches with it. */
  readonly applyToExtension: (() => void) | undefined;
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
  const { graph, topology } = engine;
  const extension = snapshotExtensionOf(engine);
  const { snapshot, renamed } = migrate(decode({ ...given }, engine.configuration.codecs), engine.configuration);
  if (!extension !== (snapshot.wizard === undefined)) {
    const [is, wanted] = extension ? ['machine', 'wizard'] : ['wizard', 'machine'];
    throw new SnapshotError(`The snapshot is a ${is}'s, and this is a ${wanted}. Restore it into a ${is}.`);
  }

  const stateNamed = (name: string): StateNode<S> => {
    const node = graph.find(name);
    if (node) return node;
    throw new SnapshotError(
      `The snapshot has an unknown state. ${graph.catalog.explain(name)} If it was renamed or removed, add a migration with rename.`,
      { code: 'UNKNOWN_STATE' },
    );
  };
  const stateOnceNamed = (name: string): StateNode<S> => stateNamed(renamed(name));
  const placeOf = (names: StoredPlace): Place<S> => topology.placeOf([names].flat().map(stateOnceNamed));
  const place = snapshot.states ? placeOf(snapshot.states) : topology.placeOf([stateNamed(snapshot.state)]);
  const position = topology.jump(place).to;
  const { ran } = snapshot;
  checkSwitches(engine, snapshot, position);

  return {
    snapshot,
    position,
    named: place.leaves,
    ran: typeof ran === 'object' ? ran.map(stateOnceNamed) : ran ? place.leaves : [],
    codecs: engine.configuration.codecs,
    history: snapshot.history.map(placeOf),
    forward: snapshot.forward.map(placeOf),
    resumed: snapshot.resumed.map(stateOnceNamed),
    data: Object.entries(snapshot.data).map(([name, data]) => [stateNamed(name), data]),
    // A link that the graph no longer has needs no deadline or throttle.
    links: snapshot.links.flatMap((stored) => {
      const siblings = stored.from === null ? graph.anyLinks : graph.find(renamed(stored.from))?.links;
      const link = siblings && linksLike(siblings, graph.find(renamed(stored.to)), stored.kind)[stored.nth];
      return link ? [[link, stored] as const] : [];
    }),
    applyToExtension: extension?.load(snapshot, stateOnceNamed),
  };
}

function checkSwitches<S>({ switches, extension }: Engine<S>, snapshot: StoredSnapshot, position: Position<S>): void {
  if (!isObject(switches)) return;
  checkMembers(snapshot, { switches: isRecord });
  const fields = snapshot.switches as Record<string, unknown>;
  if (!extension && snapshot.format > 1) keepOmittedPaths(switches, fields, snapshot.omitted);
  for (const field of Object.keys(fields)) {
    if (canAssign(switches, field)) continue;
    throw new SnapshotError(`The snapshot holds the switch "${field}", which is read-only here. Migrate it away.`);
  }
  const restored = Object.setPrototypeOf({ ...switches, ...fields }, Object.getPrototypeOf(switches) as object) as S;
  checkTimes(position, restored);
}

/** Gives `fields` what the machine has now at each omitted path, unless the object that held it is gone. */
function keepOmittedPaths(switches: object, fields: Record<string, unknown>, omitted: readonly string[]): void {
  const present = { ...switches };
  for (const name of omitted) {
    const keys = Object.hasOwn(present, name) ? [] : keysOf(name, fields);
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
