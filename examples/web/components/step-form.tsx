import { useEffect } from 'react';
import type { Step } from 'stateyard';
import type { ShownStep } from 'stateyard/react';
import type { Answers } from '../../checkout/answers.js';
import { Actions } from './actions.js';
import { Problems } from './problems.js';

/** The current step's page, with what all steps share: the position, problems and buttons. */
export function StepForm({ wizard, view, form, page, issues }: ShownStep<Answers, Step<Answers>>) {
  const { title } = view.current;
  useEffect(() => void (document.title = `${title} · Yard Goods`), [title]);

  return (
    <form {...form}>
      <p className="position">
        Step {view.position}
        {view.routeKnown && ` of ${view.steps.length}`}
      </p>
      <div className="page">{page}</div>
      <Problems issues={issues} error={view.error} />
      {view.status === 'active' && <Actions wizard={wizard} view={view} />}
    </form>
  );
}
