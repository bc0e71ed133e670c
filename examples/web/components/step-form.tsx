import { type FormEvent, useEffect, useRef } from 'react';
import { pageFor } from '../pages/page-for.js';
import { Actions } from './actions.js';
import { Problems } from './problems.js';
import type { CheckoutProps } from './props.js';

/** The current step's page, with what all steps share: the heading, the focus, problems and buttons. */
export function StepForm({ wizard, view }: CheckoutProps) {
  // While a transient state runs, the step before it stays current.
  const { name, title } = view.steps[view.position - 1]!;
  const { heading, Page } = pageFor(name);
  const headingElement = useRef<HTMLHeadingElement>(null);
  const shown = useRef(name);

  useEffect(() => {
    document.title = `${title} · Yard Goods`;
    if (shown.current !== name) headingElement.current?.focus();
    shown.current = name;
  }, [name, title]);

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    await wizard.next();
    const field = wizard.view.issues[0]?.field;
    if (field) document.getElementById(field)?.focus();
  }

  return (
    <form noValidate onSubmit={submit}>
      <p className="position">
        Step {view.position}
        {view.routeKnown && ` of ${view.steps.length}`}
      </p>
      <h1 ref={headingElement} tabIndex={-1}>
        {heading}
      </h1>
      <Problems view={view} />
      <div className="page">
        <Page wizard={wizard} view={view} />
      </div>
      {view.status === 'active' && <Actions wizard={wizard} view={view} />}
    </form>
  );
}
