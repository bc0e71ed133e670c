import type { InputHTMLAttributes } from 'react';
import type { Answers } from '../../checkout/answers.js';
import type { CheckoutProps } from './props.js';

interface FieldProps extends CheckoutProps, InputHTMLAttributes<HTMLInputElement> {
  field: Exclude<keyof Answers, 'quantities' | 'method'>;
  label: string;
}

/** One text answer, checked on blur, with its issue beside it. */
export function Field({ wizard, view, field, label, ...input }: FieldProps) {
  const value = view.answers[field] ?? '';
  const issue = view.issues.find((issue) => issue.field === field);
  return (
    <div className={`field ${field}`}>
      <label htmlFor={field}>{label}</label>
      <input
        {...input}
        id={field}
        value={value}
        readOnly={view.busy}
        aria-required="true"
        aria-invalid={issue !== undefined}
        aria-describedby={`${field}-issue`}
        onChange={(event) => wizard.setAnswers({ [field]: event.target.value })}
        onBlur={() => value && wizard.validate(field)}
      />
      <p className="issue" id={`${field}-issue`} aria-live="polite">
        {issue?.message}
      </p>
    </div>
  );
}
