import { html } from 'hono/html';
import { questionFor } from '../questions.js';
import { control } from './controls.js';
import type { Html } from './layout.js';
import { form, frame, type GrantPage } from './page.js';

/** Any ordinary step: a control for each field that it asks for. */
export function questionPage(page: GrantPage): Html {
  return frame(page, questionForm(page, 'Save and continue'));
}

export function questionForm(page: GrantPage, submit: string): Html {
  const fields = page.view.current!.answers.map(({ field }) => field);
  const questions = fields.map(questionFor);
  // These are drawn under their options, also while they are not asked for: no script is there to add them.
  const revealed = new Set<unknown>(questions.flatMap(({ options = [] }) => options.map(({ reveals }) => reveals)));
  const controls = fields.filter((field) => !revealed.has(field)).map((field) => control(page, field));
  const hasFile = questions.some((question) => question.control === 'file');
  return form(page, html`${controls}<button>${submit}</button>`, { hasFile });
}
