import { html } from 'hono/html';
import type { Part, RouteStep, Step } from 'stateyard';
import type { Page } from 'stateyard/server';
import type { Answers } from '../../grant/answers.js';
import { Tasks } from '../../grant/steps/tasks.js';
import { errorSummary } from './error-summary.js';
import { type Html, layout } from './layout.js';

export type GrantPage = Page<Answers, Step<Answers>>;
export type GrantStep = RouteStep<Answers, Step<Answers>>;
export type GrantPart = Part<Answers, Step<Answers>>;

/** What each page of the wizard has round its own content: the ways back, the issues and the heading. */
export function frame(page: GrantPage, content: Html, title = page.view.current!.title): Html {
  const { within, issues, error } = page.view;
  const caption = within.map((part) => part.title).filter((each) => each !== title);
  return layout(
    `${issues.length || error ? 'Error: ' : ''}${title}`,
    html`${errorSummary(page)} ${caption.length > 0 && html`<p class="caption">${caption.join(' › ')}</p>`}
      <h1>${title}</h1>
      ${content}`,
    html`${page.backUrl && html`<a class="back" href="${page.backUrl}">Back</a>`}
    ${within.length > 0 && html`<a href="${page.urlOf(Tasks)}">All tasks</a>`}`,
  );
}

/** A form that answers this page. The browser checks nothing, so that all issues are told in one way. */
export function form({ action, hidden }: GrantPage, content: Html, { hasFile = false } = {}): Html {
  const encoding = hasFile ? 'multipart/form-data' : 'application/x-www-form-urlencoded';
  return html`<form method="post" action="${action}" enctype="${encoding}" novalidate>
    ${Object.entries(hidden).map(([name, value]) => html`<input type="hidden" name="${name}" value="${value}" />`)}
    ${content}
  </form>`;
}

export function button(label: string, kind: string, { name, value }: ReturnType<GrantPage['button']>): Html {
  return html`<button class="${kind}" name="${name}" value="${value}">${label}</button>`;
}

/** A short link that a screen reader tells apart from the others like it. */
export function actionLink(url: string, verb: string, what: string): Html {
  return html`<a href="${url}">${verb}<span class="unseen"> ${what}</span></a>`;
}
