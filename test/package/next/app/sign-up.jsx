'use client';
import { syncUrl } from 'stateyard/browser';
import { useWizard } from 'stateyard/react';
import { persist, WebStorageStore } from 'stateyard/store';
import { Form } from './form.jsx';
import { createWizard } from './steps.js';

export function SignUp({ path }) {
  const wizard = useWizard(createWizard, async (wizard, onCleanUp) => {
    const saving = await persist(wizard, new WebStorageStore(() => localStorage), 'sign-up');
    onCleanUp(saving.stop);
    await wizard.start();
    const url = syncUrl(wizard, { path });
    onCleanUp(url.stop);
    await url.ready;
  });
  return <Form wizard={wizard} />;
}
