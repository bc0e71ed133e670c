import { checkStore, type SnapshotStore } from '../snapshot-store.js';
import type { Subject } from '../subject.js';
import { serveRequest, type WithMachineOptions } from './serve-request.js';
import { SnapshotRows } from './snapshot-rows.js';
import { type Turn, TURN_TAKER, type TurnTaker } from './turn.js';

/**
 * Makes a machine with `create`, restores it if `store` has `id`, runs `command`, saves and disposes it. Resolves to what
 * `command` gave, once the change is stored. After a conflict it begins again, unless an `onRun` has started.
 * A store's own `withMachine` is used if it has one. Otherwise the lease lies in the snapshot.
 */
export async function withMachine<S, TSubject extends Subject<S>, TResult>(
  store: SnapshotStore,
  id: string,
  create: () => TSubject & Subject<S>,
  command: (machine: TSubject, found: { readonly restored: boolean }) => TResult | PromiseLike<TResult>,
  options: WithMachineOptions<NoInfer<S>> = {},
): Promise<TResult> {
  checkStore(store);
  if ('withMachine' in store && typeof store.withMachine === 'function') {
    return store.withMachine(id, create, command, options) as Promise<TResult>;
  }
  return serveRequest<S, TSubject, TResult>(new SnapshotRows(store), id, create, command, options);
}

/** `withMachine` for the library's own commands, which have a say in what is stored. */
export async function withTurn<S, TSubject extends Subject<S>, TResult>(
  store: SnapshotStore,
  id: string,
  create: () => TSubject & Subject<S>,
  command: (machine: TSubject, turn: Turn) => TResult | PromiseLike<TResult>,
  options: WithMachineOptions<NoInfer<S>> = {},
): Promise<TResult> {
  checkStore(store);
  const taker: TurnTaker = { isServed: false };
  const terms = { ...options, [TURN_TAKER]: taker };
  const inTurn = (machine: TSubject): TResult | PromiseLike<TResult> => command(machine, taker.turn!);
  // Another `withMachine` knows nothing of our leases: to restore a machine would end the work that it holds.
  const createIfServed = (): TSubject & Subject<S> => {
    if (taker.isServed) return create();
    throw new Error("This store's withMachine gives no turns, so its load and save are used instead.");
  };
  try {
    const result = await withMachine<S, TSubject, TResult>(store, id, createIfServed, inTurn, terms);
    if (taker.isServed) return result;
  } catch (error) {
    if (taker.isServed) throw error;
  }
  return serveRequest<S, TSubject, TResult>(new SnapshotRows(store), id, create, inTurn, terms);
}
