import type { ReactNode } from 'react';
import type { Wizard } from 'stateyard';
import { type Field, useField, useView } from 'stateyard/react';
import type { Answers } from './steps.js';

type Props = { wizard: Wizard<Answers> };

function Row({
  label,
  field,
  children,
}: {
  label: string;
  field: Pick<Field<unknown>, 'id' | 'message'>;
  children: ReactNode;
}) {
  return (
    <div>
      <label htmlFor={field.id}>{label}</label>
      {children}
      <p {...field.message} />
    </div>
  );
}

export function Person({ wizard }: Props) {
  const name = useField(wizard, 'person.name');
  const born = useField(wizard, 'person.born');
  return (
    <>
      <label htmlFor={name.id}>Name</label>
      <input {...name.text()} autoComplete="name" />
      <p {...name.message} />
      <label htmlFor={born.id}>Date of birth</label>
      <input {...born.date()} />
      <p {...born.message} />
    </>
  );
}

export function Contact({ wizard }: Props) {
  const by = useField(wizard, 'by');
  const email = useField(wizard, 'email');
  return (
    <>
      <label>
        <input {...by.radio('post')} /> By post
      </label>
      <label>
        <input {...by.radio('email')} /> By email
      </label>
      {by.value === 'email' && <input {...email.text()} type="email" aria-label="Email" />}
      <p {...email.message} />
    </>
  );
}

export function Address({ wizard }: Props) {
  const city = useField(wizard, 'address.city');
  const country = useField(wizard, 'address.country');
  return (
    <>
      <Row label="City" field={city}>
        <input {...city.text()} />
      </Row>
      <Row label="Country" field={country}>
        <select {...country.select()}>
          <option value="">Choose one</option>
          <option value="NO">Norway</option>
        </select>
      </Row>
    </>
  );
}

export function Income({ wizard }: Props) {
  const income = useField(wizard, 'income');
  const payslip = useField(wizard, 'payslip');
  const agreed = useField(wizard, 'agreed');
  return (
    <>
      <Row label="Income" field={income}>
        <input {...income.number()} />
      </Row>
      <Row label="Payslip" field={payslip}>
        <input {...payslip.file()} />
      </Row>
      <Row label="This is true" field={agreed}>
        <input {...agreed.checkbox()} />
      </Row>
    </>
  );
}

export function Review({ wizard }: Props) {
  const done = useView(wizard, (view) => view.steps.filter(({ answers }) => answers.length));
  return done.map(({ address, title, answers, issues }) => (
    <p key={address}>
      {answers.map(({ value }) => (value instanceof File ? value.name : value)).join(', ')}
      <strong>{issues.map(({ message }) => message).join(' ')}</strong>
      <button type="button" onClick={() => wizard.edit(address)}>
        Change {title}
      </button>
    </p>
  ));
}
