import { html } from 'hono/html';
import { Hub, issuesAt } from 'stateyard';
import { questionFor } from '../questions.js';
import { formatAnswer } from './format.js';
import type { Html } from './layout.js';
import { actionLink, frame, type GrantPage, type GrantPart, type GrantStep } from './page.js';
import { questionForm } from './question.js';

/** Drawn from the route alone, so a new step or task appears here by itself. */
export function checkAnswersPage(page: GrantPage): Html {
  const { steps, position } = page.view;
  const sections = steps.slice(0, position - 1).map((step) => {
    if (!step.parts.length) return card(step.title, rowsOf(page, step));
    return step.parts.map((task) => taskCards(page, task));
  });
  return frame(
    page,
    html`${sections}
      <h2>Send your application</h2>
      ${questionForm(page, 'Submit')}`,
  );
}

function taskCards(page: GrantPage, { title, status, address, steps }: GrantPart): Html {
  if (status === 'not-started') return card(title, [row(title, 'Not given', editLink(page, address, 'Add', title))]);
  const entries = steps.flatMap(({ parts }) => parts);
  return html`${card(
    title,
    steps.flatMap((step) => rowsOf(page, step)),
  )}
  ${entries.map((entry) => card(entry.title, rowsIn(page, entry), 'entry'))}`;
}

/** The rows of an entry, with those of the lists inside it. */
function rowsIn(page: GrantPage, { title, steps }: GrantPart): Html[] {
  return steps.flatMap((step) => [...rowsOf(page, step, title), ...step.parts.flatMap((part) => rowsIn(page, part))]);
}

function rowsOf(page: GrantPage, { step, title, address, answers, issues, parts }: GrantStep, entry?: string): Html[] {
  const link = (verb: string, label: string) => editLink(page, address, verb, entry ? `${label} (${entry})` : label);
  if (step instanceof Hub) {
    return [row(title, parts.map((part) => part.title).join(', ') || 'None', link('Change', title))];
  }
  return answers.map(({ field, value }) => {
    const { label } = questionFor(field);
    const errors = issuesAt(issues, field).map(({ message }) => html`<p class="error">${message}</p>`);
    return row(label, html`<span class="typed">${formatAnswer(field, value)}</span>${errors}`, link('Change', label));
  });
}

function editLink(page: GrantPage, address: string, verb: string, what: string): Html {
  return actionLink(page.urlOf(address, { edit: true }), verb, what);
}

function row(label: string, value: Html | string, link: Html): Html {
  return html`<div>
    <dt>${label}</dt>
    <dd>${value}</dd>
    <dd class="actions">${link}</dd>
  </div>`;
}

function card(title: string, rows: Html[], kind?: 'entry'): Html {
  return html`<section class="card ${kind}">
    ${kind ? html`<h3>${title}</h3>` : html`<h2>${title}</h2>`}
    <dl>${rows}</dl>
  </section>`;
}
