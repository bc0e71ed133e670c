'use client';
import Link from 'next/link';
import { usePathname, useRouter, useSearchParams } from 'next/navigation';
import { useView } from 'stateyard/react';

/** The wizard's step, beside the URL as Next's router has it. */
export function Form({ wizard }) {
  const router = useRouter();
  const url = [usePathname(), String(useSearchParams())].filter(Boolean).join('?');
  const view = useView(wizard);
  if (!view?.step) return <p>Loading…</p>;
  return (
    <main>
      <h1>{view.step.stateName}</h1>
      <output>{url}</output>
      <input
        aria-label="Name"
        value={view.answers.name ?? ''}
        onChange={(event) => wizard.setAnswers({ name: event.target.value })}
      />
      <button onClick={() => wizard.previous()}>Previous</button>
      <button onClick={() => wizard.next()}>Next</button>
      <button onClick={() => wizard.next().then(() => router.push('/orders'))}>Next and leave</button>
      <button onClick={() => router.refresh()}>Refresh</button>
      <Link href="?step=name">Change name</Link>
      <Link href="?step=review">Review</Link>
    </main>
  );
}
