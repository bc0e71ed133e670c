import { html } from 'hono/html';
import { type Issue, issuesAt } from 'stateyard';
import type { Html } from './layout.js';
import type { GrantPage, GrantStep } from './page.js';

/** Lists the issues, each as a link to where it can be mended. `autofocus` has a screen reader begin here. */
export function errorSummary(page: GrantPage): Html | undefined {
  const { issues, error } = page.view;
  if (!issues.length && !error) return undefined;
  return html`<section class="error-summary" aria-labelledby="problem" tabindex="-1" autofocus>
    <h2 id="problem">There is a problem</h2>
    <ul>
      ${error !== undefined && html`<li>Something went wrong on our side. Please try again.</li>`}
      ${issues.map((issue) => {
        const url = urlFor(issue, page);
        return html`<li>${url ? html`<a href="${url}">${wordsFor(issue)}</a>` : wordsFor(issue)}</li>`;
      })}
    </ul>
  </section>`;
}

function wordsFor({ code, field, message }: Issue): string {
  return code === 'too-few' && field === 'trustees' ? 'Add at least two trustees.' : message;
}

function urlFor(issue: Issue, page: GrantPage): string | undefined {
  const current = page.view.current!;
  if (issue.code === 'too-few') return '#add';
  const part = current.parts.find(({ id }) => id === issue.part);
  if (part) return part.status === 'locked' ? undefined : page.urlOf(part.address);

  const fieldIn = ({ answers }: GrantStep) => answers.find(({ field }) => issuesAt([issue], field).length)?.field;
  if (fieldIn(current)) return `#${fieldIn(current)}`;
  // What the submit found wrong lies on an earlier page.
  const earlier = withInnerSteps(page.view.outline).find((step) => step.issues.length && fieldIn(step));
  return earlier && `${page.urlOf(earlier.address, { edit: true })}#${fieldIn(earlier)}`;
}

function withInnerSteps(steps: readonly GrantStep[]): GrantStep[] {
  return steps.flatMap((step) => [step, ...step.parts.flatMap((part) => withInnerSteps(part.steps))]);
}
