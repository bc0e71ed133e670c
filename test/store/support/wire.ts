import { StateMachineError } from 'stateyard';
import type { SnapshotStore } from 'stateyard/store';

/** Stands between a store and what it keeps its data in. */
export type Through = <T>(kind: 'write' | 'other', send: () => PromiseLike<T>) => PromiseLike<T>;

/** Gives an empty store whose every statement goes `through`, and a way to make the lease of "a" run out. */
export type OpenStore = (through: Through) => { store: SnapshotStore; expireLease(): Promise<unknown> };

export type Wire = ReturnType<typeof useWire>;

export const connectionLost = () => new StateMachineError('connection lost', { code: 'STORE_FAILED' });

/** Gives each test a store whose connection it can watch and break. */
export function useWire(open: OpenStore) {
  const wire = {
    ...({} as ReturnType<OpenStore>),
    intercept: undefined as Through | undefined,

    /** Breaks the statements from now that `fails` picks, counted from 1, before or after they reach the store. */
    breakStatements(fails: (nth: number, kind: string) => 'before' | 'after' | false | undefined) {
      let count = 0;
      wire.intercept = async (kind, send) => {
        const when = fails(++count, kind);
        if (!when) return send();
        if (when === 'after') await Promise.allSettled([send()]);
        throw connectionLost();
      };
    },

    breakSave(nth: number, when: 'before' | 'after') {
      let saves = 0;
      wire.breakStatements((_, kind) => kind === 'write' && ++saves === nth && when);
    },
  };
  beforeEach(() => {
    wire.intercept = undefined;
    Object.assign(
      wire,
      open((kind, send) => (wire.intercept ? wire.intercept(kind, send) : send())),
    );
  });
  return wire;
}
