import { html } from 'hono/html';
import { type Html, layout, startAgain } from './layout.js';
import { START } from './urls.js';

const PROBLEMS: Record<number, [title: string, advice: string]> = {
  404: ['Page not found', 'If you typed the address, check it.'],
  413: ['That was too large to send', 'Go back, and choose a smaller file.'],
  500: ['Something went wrong on our side', 'Try again in a moment.'],
};

export function problemPage(status: number): Html {
  const [title, advice] = PROBLEMS[status] ?? ['We could not take that request', 'Nothing was changed.'];
  return layout(
    title,
    html`<h1>${title}</h1>
      <p>${advice}</p>
      <p><a href="${START}">Go to your application</a></p>`,
  );
}

/** The draft stays in its table, so that a later deploy with a migration can still open it. */
export function unreadableDraftPage(): Html {
  const title = 'We cannot open your application';
  return layout(
    title,
    html`<h1>${title}</h1>
      <p>It is still saved. Try again later, or start a new one.</p>
      ${startAgain('Start a new application')}`,
  );
}
