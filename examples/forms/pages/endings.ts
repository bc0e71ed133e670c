import { html } from 'hono/html';
import { formatAnswer } from './format.js';
import { type Html, layout, startAgain } from './layout.js';
import { frame, type GrantPage } from './page.js';

export function notEligiblePage(page: GrantPage): Html {
  return frame(
    page,
    html`<p>The fund gives only to non-profit organisations.</p>
      <p>If you chose the wrong answer, <a href="${page.backUrl}">go back and change it</a>.</p>`,
  );
}

export function receiptPage({ view: { current, answers } }: GrantPage): Html {
  return layout(
    current!.title,
    html`<div class="receipt">
        <h1>${current!.title}</h1>
        <p>Your reference is <strong>${answers.reference}</strong></p>
      </div>
      <h2>What happens next</h2>
      <p>
        You asked for ${formatAnswer('amount', answers.amount)} for “${answers.project?.title}”. A real fund would now
        write to ${answers.email}.
      </p>
      ${startAgain('Start another application')}`,
  );
}
