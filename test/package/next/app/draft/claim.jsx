'use client';
import { ManualStateProvider, Step, Wizard } from 'stateyard';
import { syncUrl } from 'stateyard/browser';
import { useDraft, useField, useStep, useView } from 'stateyard/react';

class Details extends Step {
  static stateName = 'details';
  constructor() {
    super();
    this.asks('person.name', 'story', 'cost', 'day', 'urgent', 'receipt');
    this.linkTo(Review);
  }
  onValidate({ switches }) {
    return switches.person.name ? [] : [{ field: 'person.name', message: 'Enter your name.' }];
  }
}

class Review extends Step {
  static stateName = 'review';
}

const steps = new ManualStateProvider([Details, Review]);
const initial = { person: { name: '' }, story: 'I', cost: null, day: '', urgent: false, receipt: null };
const createWizard = () => new Wizard(steps, initial, { first: Details });

function DetailsPage({ wizard }) {
  const name = useField(wizard, 'person.name');
  return (
    <>
      <input aria-label="Name" {...name.text()} />
      {/* Its issue pushes the buttons far down. */}
      <p {...name.message} style={{ lineHeight: 10 }} />
      <textarea aria-label="Story" {...useField(wizard, 'story').text()} />
      <input aria-label="Cost" {...useField(wizard, 'cost').number()} />
      <input aria-label="Day" {...useField(wizard, 'day').date()} />
      <input aria-label="Urgent" {...useField(wizard, 'urgent').checkbox()} />
      <input aria-label="Receipt" {...useField(wizard, 'receipt').file()} />
    </>
  );
}

function ReviewPage({ wizard }) {
  const { receipt, ...answers } = useView(wizard).answers;
  return <output>{JSON.stringify({ ...answers, receipt: receipt?.name })}</output>;
}

export function Claim() {
  const { wizard } = useDraft(createWizard, {
    id: 'claim',
    ssr: true,
    async setUp(wizard, onCleanUp) {
      const url = syncUrl(wizard);
      onCleanUp(url.stop);
      await url.ready;
    },
  });
  const step = useStep(wizard, { details: DetailsPage, review: ReviewPage });
  if (!step) return <p>Loading…</p>;
  return (
    <form {...step.form}>
      <h1>{step.view.current.name}</h1>
      {step.page}
      <button type="button" onClick={step.wizard.previous}>
        Back
      </button>
      <button>Next</button>
    </form>
  );
}
