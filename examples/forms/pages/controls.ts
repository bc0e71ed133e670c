import { html } from 'hono/html';
import { issuesAt } from 'stateyard';
import type { Upload } from '../../grant/answers.js';
import { DATE_PARTS, type Question, questionFor } from '../questions.js';
import { describeUpload } from './format.js';
import type { Html } from './layout.js';
import type { GrantPage } from './page.js';

/** One field on one page. Its path is its input's name, and the id to which the error summary links. */
interface Field extends Question {
  page: GrantPage;
  path: string;
  typed: unknown;
  /** The hint and the issues. */
  notes: Html;
  isInvalid: boolean;
}

/** The question for a field, with what was typed and what is wrong with it. */
export function control(page: GrantPage, path: string): Html {
  const question = questionFor(path);
  const issues = issuesAt(page.view.issues, path);
  const typed = path.split('.').reduce<unknown>((value, key) => Object(value)[key], page.view.inputs);
  const notes = html`<div id="${path}-notes">
    ${question.hint && html`<p class="hint">${question.hint}</p>`}
    ${issues.map(({ message }) => html`<p class="error"><span class="unseen">Error: </span>${message}</p>`)}
  </div>`;
  const field = { ...question, page, path, typed, notes, isInvalid: issues.length > 0 };
  return html`<div class="field ${field.isInvalid && 'invalid'}">${CONTROLS[question.control](field)}</div>`;
}

const CONTROLS: Record<Question['control'], (field: Field) => Html> = {
  text: (field) => labelled(field, html`<input ${attributes(field)} value="${field.typed}" />`),
  email: (field) => labelled(field, html`<input type="email" ${attributes(field)} value="${field.typed}" />`),
  digits: (field) => labelled(field, digits(field, field.typed)),
  pounds(field) {
    // The initial 0 only makes the field a number. Nobody typed it.
    const shown = field.typed === 0 && !field.page.form ? '' : field.typed;
    return labelled(field, html`<div class="pounds"><span aria-hidden="true">£</span>${digits(field, shown)}</div>`);
  },
  paragraph: (field) => labelled(field, html`<textarea ${attributes(field)} rows="6">${field.typed}</textarea>`),
  file(field) {
    const upload = field.typed as Upload | undefined;
    return labelled(
      field,
      html`${upload && html`<p class="inset">We have ${describeUpload(upload)}. Choose a file only to replace it.</p>`}
        <input type="file" accept=".pdf" ${attributes(field)} />`,
    );
  },
  date: (field) => grouped(field, html`<div class="date">${dateInputs(field)}</div>`),
  radios: (field) => grouped(field, choices(field, 'radio')),
  checkboxes: (field) => grouped(field, choices(field, 'checkbox')),
  checkbox: (field) =>
    html`${field.notes}
      <label class="choice">
        <input type="checkbox" ${attributes(field)} value="true" ${field.typed === true && 'checked'} />${field.label}
      </label>`,
};

function attributes({ path, isInvalid }: Field): Html {
  return html`id="${path}" name="${path}" aria-describedby="${path}-notes" aria-invalid="${String(isInvalid)}"`;
}

function labelled({ path, label, notes }: Field, input: Html): Html {
  return html`<label class="question" for="${path}">${label}</label>${notes}${input}`;
}

function grouped({ path, label, notes }: Field, inputs: Html): Html {
  return html`<fieldset aria-describedby="${path}-notes">
    <legend class="question">${label}</legend>
    ${notes}${inputs}
  </fieldset>`;
}

function digits(field: Field, shown: unknown): Html {
  return html`<input class="short" inputmode="numeric" ${attributes(field)} value="${shown}" />`;
}

function dateInputs({ page, path, typed, isInvalid }: Field): Html[] {
  const stored = String(typed).split('-').reverse();
  return DATE_PARTS.map((part, index) => {
    const name = `${path}-${part}`;
    const shown = page.form?.get(name) ?? stored[index]?.replace(/^0/, '');
    return html`<label class="${part}">
      ${part}
      <input
        id="${index ? name : path}"
        name="${name}"
        value="${shown}"
        inputmode="numeric"
        aria-invalid="${String(isInvalid)}"
      />
    </label>`;
  });
}

function choices({ page, path, typed, options = [] }: Field, type: 'radio' | 'checkbox'): Html {
  return html`${options.map(({ value, label, reveals }, index) => {
    const id = index ? `${path}-${index}` : path;
    const checked = [typed].flat().includes(value) && 'checked';
    return html`<label class="choice">
        <input type="${type}" id="${id}" name="${path}" value="${String(value)}" ${checked} />${label}
      </label>
      ${reveals && html`<div class="revealed">${control(page, reveals)}</div>`}`;
  })}`;
}
