// A wizard with detours and nested lists. Under /apply the step is in the path, and elsewhere in the query.
import { syncUrl } from 'stateyard/browser';
import { persist, WebStorageStore } from 'stateyard/store';
import { family } from '../../url/family.js';

const wizard = family().create();
await persist(wizard, new WebStorageStore(sessionStorage), 'family');
await wizard.start();
await syncUrl(wizard, location.pathname.startsWith('/apply') ? { path: '/apply' } : {}).ready;

const button = (textContent: string, onclick: () => unknown) =>
  Object.assign(document.createElement('button'), { textContent, onclick });

wizard.subscribe(({ current }) => {
  const { address, answers, parts } = current!;
  const input = document.querySelector('input')!;
  input.value = String(answers[0]?.value ?? '');
  input.oninput = () => wizard.setAnswer(answers[0]!.field as any, input.value);
  document.querySelector('h1')!.textContent = address;
  document.querySelector('nav')!.replaceChildren(
    button('Next', wizard.next),
    button('Skip', wizard.skip),
    button('Add', wizard.add),
    button('Help', () => wizard.goTo('help')),
    ...parts.flatMap(({ id }) => [
      button(`Open ${id}`, () => wizard.open(id)),
      button(`Remove ${id}`, () => wizard.remove(id)),
    ]),
  );
});
