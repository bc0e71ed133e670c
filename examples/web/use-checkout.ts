/// <reference types="vite/client" />
import { useState } from 'react';
import { syncUrl } from 'stateyard/browser';
import { useDraft } from 'stateyard/react';
import { ConflictError } from 'stateyard/store';
import { createCheckout } from '../checkout/checkout.js';
import { remoteServices } from './remote-services.js';

const ID = 'yard-goods-checkout';

/** A checkout that survives a reload and follows the browser's Back and Forward. */
export function useCheckout() {
  const [overtaken, setOvertaken] = useState(false);
  const { wizard, notice, saveError } = useDraft(() => createCheckout(remoteServices), {
    id: ID,
    omit: ['card'],
    bestEffort: true,
    async setUp(wizard, onCleanUp) {
      if (import.meta.env.DEV) {
        const { inspect } = await import('stateyard/inspect');
        onCleanUp(inspect(wizard, { name: 'Checkout', omit: ['card'], open: false }));
      }

      // A conflict shows only at this tab's next save. The event tells the customer before they type in vain.
      const onStorage = ({ key }: StorageEvent) => key === ID && setOvertaken(true);
      addEventListener('storage', onStorage);
      onCleanUp(() => removeEventListener('storage', onStorage));

      const url = syncUrl(wizard);
      onCleanUp(url.stop);
      await url.ready;
    },
  });
  return { wizard, notice, overtaken: overtaken || saveError instanceof ConflictError };
}
