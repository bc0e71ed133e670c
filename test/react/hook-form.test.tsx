/** @jest-environment jsdom */
import { deserialize, serialize } from 'node:v8';
import { screen } from '@testing-library/dom';
import { useFieldArray } from 'react-hook-form';
import type { Wizard } from 'stateyard';
import { type Pages, useStep } from 'stateyard/react';
import { started } from '../wizard/build.js';
import { type Answers, createWizard } from './apply/steps.js';
import { useStepForm } from './apply/use-step-form.js';
import { heading, input, press, run, tick, type, usePage } from './page.js';

// jsdom has none.
globalThis.structuredClone = (value) => deserialize(serialize(value));

const page = usePage();

function Person({ wizard }: { wizard: Wizard<Answers> }) {
  const { register, formState } = useStepForm(wizard);
  return (
    <>
      <input {...register('person.name', { onBlur: () => wizard.validate('person.name') })} aria-label="Name" />
      <p role="alert">{formState.errors.person?.name?.message}</p>
      <input {...register('person.born')} type="date" aria-label="Date of birth" />
    </>
  );
}

function Contact({ wizard }: { wizard: Wizard<Answers> }) {
  const { register, watch } = useStepForm(wizard);
  return (
    <>
      <input {...register('by')} type="radio" value="post" aria-label="By post" />
      <input {...register('by')} type="radio" value="email" aria-label="By email" />
      {watch('by') === 'email' && <input {...register('email')} aria-label="Email" />}
    </>
  );
}

function Form({ wizard, pages }: { wizard: Wizard<any>; pages: Pages<Wizard<any>> }) {
  const step = useStep(wizard, pages)!;
  return (
    <form {...step.form}>
      <h1>{step.view.current.name}</h1>
      {step.page}
      <button>Next</button>
    </form>
  );
}

async function show(first: Pages<Wizard<any>>) {
  const wizard = createWizard();
  await wizard.start();
  await page.show(<Form wizard={wizard} pages={{ address: null, income: null, review: null, ...first }} />);
  return wizard;
}

const alert = () => screen.getByRole('alert').textContent;

it("shows the wizard's issues as the form's errors, and the form's values as the wizard's answers", async () => {
  const wizard = await show({ person: Person, contact: Contact });
  await run(() => (input('Name').focus(), input('Name').blur()));
  expect(alert()).toBe('Enter your name.');
  await type('Name', ' Ada ');
  expect(alert()).toBe('');
  await press('Next');
  expect([heading(), document.activeElement]).toEqual(['person', input('Date of birth')]);
  await type('Date of birth', '1990-12-10');
  await press('Next');
  expect([heading(), wizard.view.answers.person]).toEqual(['contact', { name: 'Ada', born: '1990-12-10' }]);
  await run(wizard.previous);
  expect(input('Name').value).toBe(' Ada ');
});

it('shows what was typed in a field that is revealed again on a later visit', async () => {
  const wizard = await show({ person: null, contact: Contact });
  await run(() => (wizard.setAnswer('person', { name: 'Ada', born: '1990-12-10' }), wizard.next()));
  await tick('By email');
  await type('Email', 'ada@example.org');
  await tick('By post');
  await press('Next');
  await run(wizard.previous);
  await tick('By email');
  expect([input('Email').value, wizard.view.answers.email]).toEqual(['ada@example.org', 'ada@example.org']);
});

it('follows a field array', async () => {
  const wizard = await started({ guests: (step) => step.asks('guests') }, { guests: [{ name: 'Ada' }] });
  function Guests({ wizard }: { wizard: Wizard<any> }) {
    const { register, control } = useStepForm(wizard);
    const { fields, append, remove } = useFieldArray({ control, name: 'guests' });
    return (
      <>
        {fields.map(({ id }, index) => (
          <input key={id} {...register(`guests.${index}.name`)} aria-label={`Guest ${index}`} />
        ))}
        <a onClick={() => append({ name: '' })}>Add</a>
        <a onClick={() => remove(0)}>Remove</a>
      </>
    );
  }
  await page.show(<Form wizard={wizard} pages={{ guests: Guests }} />);
  await press('Add');
  await type('Guest 1', 'Bo');
  await press('Remove');
  expect(wizard.view.answers.guests).toEqual([{ name: 'Bo' }]);
});
