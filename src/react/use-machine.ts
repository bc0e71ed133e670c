import { useEffect, useInsertionEffect, useMemo, useRef, useState } from 'react';
import { checkOptionalFunction, wrongArgument } from '../states/arguments.js';
import { type Ownable, Owner, type SetUp } from './owner.js';

/**
 * Gives the component a machine of its own: made once after it mounts, started by `setUp`, and disposed after it unmounts.
 * Returns undefined on a server, and until `setUp` has finished. Read the machine with `useView`.
 */
export function useMachine<T extends Ownable>(create: () => T, setUp?: SetUp<T>): T | undefined {
  if (typeof create !== 'function') throw wrongArgument('create', 'a function that makes a machine or wizard', create);
  checkOptionalFunction('setUp', setUp);
  const [outcome, setOutcome] = useState<{ life: object } & ({ subject: T } | { error: unknown })>();
  // A hot update keeps state but drops memos. Its new code must not render the old machine, whose classes it does not know.
  const life = useMemo(() => ({}), []);
  const owner = useRef<Owner<T>>(undefined);

  // React runs this kind of effect once for each real mount: neither StrictMode nor hiding repeats it.
  useInsertionEffect(() => {
    const mine = (owner.current = new Owner<T>());
    return () => mine.remove();
  }, [life]);

  // React may throw a render away without telling, so a machine made in one could never be disposed.
  useEffect(() => {
    const mine = owner.current!;
    if (mine.connect()) {
      const onFailure = (error: unknown): void => setOutcome({ life, error });
      try {
        mine.begin(create, setUp ?? (() => {}), (subject) => setOutcome({ life, subject }), onFailure);
      } catch (error) {
        onFailure(error);
      }
    }
    return () => mine.disconnect();
  }, [life]);

  if (outcome?.life !== life) return undefined;
  if ('error' in outcome) throw outcome.error;
  return outcome.subject;
}

/** Like `useMachine`, for a wizard. It starts the wizard after `setUp`, unless that has started or restored it. */
export function useWizard<T extends Ownable & { start(): Promise<void> }>(
  create: () => T,
  setUp?: SetUp<T>,
): T | undefined {
  checkOptionalFunction('setUp', setUp);
  return useMachine(create, async (wizard, onCleanUp) => {
    await setUp?.(wizard, onCleanUp);
    await wizard.start();
  });
}
