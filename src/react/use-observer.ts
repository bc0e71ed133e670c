import { useEffect, useInsertionEffect, useRef } from 'react';
import { checkObserver, type MachineObserver, type MachineQueries } from '../machine/index.js';
import { wrongArgument } from '../states/arguments.js';
import { OUTLIVES_EFFECTS } from './owner.js';

const HANDLERS = ['onLeave', 'onTransition', 'onEnter', 'onReset', 'onFinal', 'onError'] as const;

/** A hidden `Activity` switches every other kind of effect off, while its machine goes on moving. */
const useWhileMounted = OUTLIVES_EFFECTS ? useInsertionEffect : useEffect;

/** Observes a machine's or a wizard's moves while the component is mounted, even hidden, always with the handlers of its latest render. */
export function useObserver<S>(
  subject: MachineQueries<S> | { readonly machine: MachineQueries<S> } | undefined,
  observer: MachineObserver<NoInfer<S>>,
): void {
  const machine = (subject as { machine?: MachineQueries<S> })?.machine ?? (subject as MachineQueries<S> | undefined);
  if (subject !== undefined && typeof machine?.observe !== 'function') {
    throw wrongArgument("useObserver's subject", 'a machine, a wizard or undefined', subject);
  }
  checkObserver(observer);
  const latest = useRef(observer);
  useInsertionEffect(() => {
    latest.current = observer;
  });

  // A handler that is left out must stay absent: an `onError` that does nothing would swallow errors.
  const given = HANDLERS.filter((name) => observer[name]);
  useWhileMounted(() => {
    const forwards = given.map((name) => [name, (argument: never) => latest.current[name]?.(argument)]);
    return machine?.observe(Object.fromEntries(forwards) as MachineObserver<S>);
  }, [machine, given.join()]);
}
