import { persist, WebStorageStore } from 'stateyard/store';
import { claimWizard } from './support/claims.js';
import { FakeStorage } from './support/fake-storage.js';
import { describeHubs, type Visit } from './support/hub-contract.js';

let store: WebStorageStore;
beforeEach(() => void (store = new WebStorageStore(new FakeStorage())));

const visit: Visit = async (use, { omit, check }): Promise<any> => {
  const wizard = claimWizard(check);
  // A failed save rejects the flush.
  const kept = await persist(wizard, store, 'a', { omit, onError: () => {} });
  try {
    const result = await use(wizard);
    await kept.flush();
    return result;
  } finally {
    await wizard.dispose();
  }
};

describeHubs('persist', () => store, visit);
