import { html } from 'hono/html';
import type { Html } from './layout.js';
import { actionLink, button, form, frame, type GrantPage, type GrantPart } from './page.js';
import { withRemoval } from './urls.js';

const STATUSES = {
  locked: 'Cannot start yet',
  'not-started': 'Not started',
  'in-progress': 'In progress',
  done: 'Done',
};

export function taskListPage(page: GrantPage): Html {
  const { parts } = page.view.current!;
  const needed = parts.filter(({ optional }) => !optional);
  const done = needed.filter(({ status }) => status === 'done');

  function task(part: GrantPart): Html {
    const { title, status, optional, waitsFor, address } = part;
    const first = parts.filter(({ id }) => waitsFor.includes(id)).map((earlier) => `“${earlier.title}”`);
    return html`<li>
      <div>
        ${status === 'locked' ? title : html`<a href="${page.urlOf(address)}">${title}</a>`}
        ${first.length > 0 && html`<p class="hint">First finish ${first.join(' and ')}.</p>`}
        ${optional && html`<p class="hint">Optional. ${status !== 'not-started' && removeLink(page, part)}</p>`}
      </div>
      ${tag(part)}
    </li>`;
  }

  return frame(
    page,
    html`<p>You have done ${done.length} of ${needed.length} tasks. Each page is saved, so you can come back later.</p>
      <ul class="parts">
        ${parts.map(task)}
      </ul>
      ${form(page, html`<button>Check your answers</button>`)}`,
  );
}

/** `noun` is what one entry is called. */
export function listPage(page: GrantPage, noun: string, intro: string): Html {
  const { canAdd, current } = page.view;
  const { parts } = current!;
  const add = page.button('add');
  const entries = parts.map(
    (part) =>
      html`<li>
        <div>${part.title} ${part.status !== 'done' && tag(part)}</div>
        <div class="actions">
          ${actionLink(page.urlOf(part.address), part.status === 'done' ? 'Change' : 'Finish', part.title)}
          ${removeLink(page, part)}
        </div>
      </li>`,
  );
  const buttons = html`<div class="buttons">
    ${canAdd && html`<button id="add" class="secondary" name="${add.name}" value="${add.value}">Add ${parts.length ? 'another' : 'a'} ${noun}</button>`}
    <button>Continue</button>
  </div>`;
  return frame(
    page,
    html`<p>${intro}</p>
      ${
        parts.length
          ? html`<ul class="parts">
              ${entries}
            </ul>`
          : html`<p class="inset">You have added no ${noun}s.</p>`
      }
      ${form(page, buttons)}`,
  );
}

/** The hub's page in another form, so it posts to the hub. */
export function removalPage(page: GrantPage, { id, title }: GrantPart): Html {
  const hubUrl = page.urlOf(page.view.current!.address);
  const buttons = html`<div class="buttons">
    ${button('Yes, remove', 'warning', page.button({ remove: id }))} <a href="${hubUrl}">No, keep it</a>
  </div>`;
  return frame(
    { ...page, backUrl: hubUrl },
    html`<p>All that you entered there will be lost.</p>
      ${form(page, buttons)}`,
    `Remove “${title}”?`,
  );
}

function removeLink(page: GrantPage, { id, title }: GrantPart): Html {
  return actionLink(withRemoval(page.action, id), 'Remove', title);
}

function tag({ status }: GrantPart): Html {
  return html`<span class="tag ${status}">${STATUSES[status]}</span>`;
}
