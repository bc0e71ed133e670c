import { useDraft, useStep } from 'stateyard/react';
import { Address, Contact, Income, Person, Review } from './pages.js';
import { createWizard } from './steps.js';

export function Apply() {
  const { wizard, notice } = useDraft(createWizard, { id: 'apply', ssr: true });
  const step = useStep(wizard, { person: Person, contact: Contact, address: Address, income: Income, review: Review });
  if (!step) return <p>Loading…</p>;
  if (step.view.status === 'complete') return <h1>Thank you</h1>;
  return (
    <form {...step.form}>
      <h1>{step.view.current.title}</h1>
      <p role="status">{notice}</p>
      <p {...step.message} />
      {step.page}
      <button type="button" onClick={step.wizard.previous}>
        Back
      </button>
      <button>Next</button>
    </form>
  );
}
