import type { InputHTMLAttributes } from 'react';
import { useField, useView } from 'stateyard/react';
import type { Answers } from '../../checkout/answers.js';
import type { PageProps } from './props.js';

interface FieldProps extends PageProps, InputHTMLAttributes<HTMLInputElement> {
  path: Exclude<keyof Answers, 'quantities' | 'method'>;
  label: string;
}

/** One text answer, with its issue beside it. */
export function Field({ wizard, path, label, ...input }: FieldProps) {
  const field = useField(wizard, path);
  const busy = useView(wizard, (view) => view.busy);
  return (
    <div className={`field ${path}`}>
      <label htmlFor={field.id}>{label}</label>
      <input {...input} {...field.text()} readOnly={busy} aria-required="true" />
      <p className="issue" {...field.message} />
    </div>
  );
}
