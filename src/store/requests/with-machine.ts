import { checkStore, type SnapshotStore } from '../snapshot-store.js';
import type { Subject } from '../subject.js';
import { serveRequest, type WithMachineOptions } from './serve-request.js';
import { SnapshotRows } from './snapshot-rows.js';
import { type Found, type Turn, turnOf } from './turn.js';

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
  const inTurn = async (machine: TSubject, found: Found): Promise<[TResult] | undefined> => {
    const turn = turnOf(found);
    return turn && [await command(machine, turn)];
  };
  const served =
    (await withMachine<S, TSubject, [TResult] | undefined>(store, id, create, inTurn, options)) ??
    // The store's own `withMachine` gives no turn, so it is served as a store that has none.
    (await serveRequest<S, TSubject, [TResult] | undefined>(new SnapshotRows(store), id, create, inTurn, options));
  return served![0];
}
