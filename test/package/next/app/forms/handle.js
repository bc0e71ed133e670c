import { serveWizard } from 'stateyard/server';
import { MemoryStore } from 'stateyard/store';
import { createWizard } from '../steps';

const escape = (text) => String(text).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
const input = (name, value, type) => `<input type="${type}" name="${name}" value="${escape(value)}">`;

const render = ({ view, action, hidden }) => `<!doctype html>
  <h1>${view.status === 'complete' ? escape(`Sent: ${view.answers.name}, ${view.answers.town}`) : view.current.title}</h1>
  <form method="post" action="${escape(action)}">
    ${Object.entries(hidden)
      .map(([name, value]) => input(name, value, 'hidden'))
      .join('')}
    ${view.current.answers.map(({ field, value }) => `<label>${field} ${input(field, value, 'text')}</label>`).join('')}
    <button>Continue</button>
  </form>`;

export const handle = serveWizard({ path: '/forms', store: new MemoryStore(), create: createWizard, render });
