'use client';
import { useLayoutEffect, useState } from 'react';
import { syncUrl } from 'stateyard/browser';
import { Form } from '../form.jsx';
import { createWizard } from '../steps.js';

/** Writes the URL before Next's router has begun to watch the history. */
export default function Page() {
  const [wizard] = useState(createWizard);
  useLayoutEffect(() => {
    void wizard.start();
    return syncUrl(wizard).stop;
  }, [wizard]);
  return <Form wizard={wizard} />;
}
