import { html } from 'hono/html';
import { START, START_AGAIN, STYLES } from './urls.js';

/** What `html` makes. It escapes every value that is put into it, except one of these. */
export type Html = ReturnType<typeof html>;

const SERVICE = 'Yard Community Fund';

export function layout(title: string, content: Html, waysBack?: Html): Html {
  return html`<!doctype html>
    <html lang="en-GB">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · ${SERVICE}</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="${STYLES}" />
      </head>
      <body>
        <header>
          <div><a href="${START}">${SERVICE}</a> <span>Apply for a grant</span></div>
        </header>
        <nav aria-label="Ways back">${waysBack}</nav>
        <main>${content}</main>
        <footer>A demonstration of stateyard. There is no such fund, and these pages run no JavaScript.</footer>
      </body>
    </html>`;
}

export function startAgain(label: string): Html {
  return html`<form method="post" action="${START_AGAIN}"><button class="secondary">${label}</button></form>`;
}
