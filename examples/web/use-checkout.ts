import { useState } from 'react';
import { SnapshotError } from 'stateyard';
import { syncUrl } from 'stateyard/browser';
import { useWizard } from 'stateyard/react';
import { ConflictError, persist, WebStorageStore } from 'stateyard/store';
import { type CheckoutWizard, createCheckout } from '../checkout/checkout.js';
import { remoteServices } from './remote-services.js';

const ID = 'yard-goods-checkout';
const store = new WebStorageStore(() => localStorage);

/** Why this tab's progress is not being saved. */
export type StorageTrouble = 'other-tab' | 'unavailable';

/** A checkout that survives a reload and follows the browser's Back and Forward. */
export function useCheckout() {
  const [trouble, setTrouble] = useState<StorageTrouble>();

  const wizard = useWizard(
    () => createCheckout(remoteServices),
    async (wizard, onCleanUp) => {
      const saved = await resume(wizard, (error) =>
        setTrouble(error instanceof ConflictError ? 'other-tab' : 'unavailable'),
      );
      onCleanUp(saved.stop);

      // A conflict shows only at this tab's next save. The event tells the customer before they type in vain.
      const onStorage = ({ key }: StorageEvent) => key === ID && setTrouble('other-tab');
      addEventListener('storage', onStorage);
      onCleanUp(() => removeEventListener('storage', onStorage));

      await wizard.start();
      const url = syncUrl(wizard);
      onCleanUp(url.stop);
      await url.ready;
    },
  );

  return { wizard, trouble };
}

async function resume(wizard: CheckoutWizard, onError: (error: unknown) => void) {
  const open = () => persist(wizard, store, ID, { omit: ['card'], bestEffort: true, onError });
  try {
    return await open();
  } catch (error) {
    if (!(error instanceof SnapshotError)) throw error;
    // What is stored is damaged, or from a checkout with other steps. A new cart is better than a dead page.
    await store.delete(ID);
    return open();
  }
}
