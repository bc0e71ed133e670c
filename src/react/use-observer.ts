import { useEffect, useInsertionEffect, useRef } from 'react';
import type { MachineObserver } from '../machine/configuration.js';
import { observation } from '../machine/observers.js';
import type { MachineQueries } from '../machine/queries.js';
import { wrongArgument } from '../states/arguments.js';

/** Observes a machine's or a wizard's moves while the component is mounted, always with the handlers of its latest render. */
export function useObserver<S>(
  subject: MachineQueries<S> | { readonly machine: MachineQueries<S> } | undefined,
  observer: MachineObserver<NoInfer<S>>,
): void {
  const machine = (subject as { machine?: MachineQueries<S> })?.machine ?? (subject as MachineQueries<S> | undefined);
  if (subject !== undefined && typeof machine?.observe !== 'function') {
    throw wrongArgument("useObserver's subject", 'a machine, a wizard or undefined', subject);
  }
  const checked = observation(observer).observer;
  const latest = useRef(checked);
  useInsertionEffect(() => {
    latest.current = checked;
  });

  useEffect(() => {
    // A handler that is left out must stay absent: an `onError` that does nothing would swallow errors.
    const forwarding = new Proxy<MachineObserver<S>>(
      {},
      { get: (_, name: keyof MachineObserver<S>) => latest.current[name]?.bind(latest.current) },
    );
    return machine?.observe(forwarding);
  }, [machine]);
}
