import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { jest } from '@jest/globals';
import { fireEvent, getByLabelText, waitFor } from '@testing-library/dom';
import { ManualStateProvider, Step, Wizard } from 'stateyard';
import { z } from 'zod';
import { started } from '../wizard/build.js';

export interface Answers {
  name: string;
  pets: { name: string; born?: Date }[];
}

export class Name extends Step<Answers> {
  static override stateName = 'name';
  constructor() {
    super();
    this.asks('name', 'pets');
    this.linkTo(Review);
  }
  override onValidate({ switches }: { switches: Answers }) {
    return switches.name ? [] : [{ field: 'name', message: 'Give your name.' }];
  }
}

export class Review extends Step<Answers> {
  static override stateName = 'review';
}

export function signUp(answers: Answers = { name: '', pets: [] }) {
  return new Wizard(new ManualStateProvider<Answers>([Name, Review]), answers, { first: Name });
}

/** A wizard whose first step asks for a path, and trims it. */
function nested() {
  const name = (step: any, to: any) => {
    step.schema = z.object({ owner: z.object({ name: z.string().trim().min(1, 'Give your name.') }) });
    step.asks('owner.name');
    step.linkTo(to.review);
  };
  return started({ name, review() {} }, { owner: { name: '' } });
}

/** Imports a component of this folder and those that it imports, as their framework's compiler makes them. */
export async function importCompiled(file: string, compile: (source: string) => string): Promise<any> {
  const compiled = `${import.meta.dirname}/.tmp/${file}.mjs`;
  mkdirSync(`${import.meta.dirname}/.tmp`, { recursive: true });
  const source = readFileSync(`${import.meta.dirname}/${file}`, 'utf8');
  const component = /(?<=from '\.\/)[\w.]+/g;
  for (const imported of source.match(component) ?? []) await importCompiled(imported, compile);
  writeFileSync(compiled, compile(source.replace(component, '$&.mjs')));
  return (await import(compiled)).default;
}

/** Fills in the form that `mount` shows, and checks that the function it returns ends the subscription. */
export async function expectWorkingForm(mount: (wizard: Wizard<any>, host: HTMLElement) => () => unknown) {
  const wizard = await nested();
  const subscribe = wizard.subscribe.bind(wizard);
  const told = jest.fn();
  wizard.subscribe = (listener) => subscribe((view) => (told(), listener(view)));
  const host = document.body.appendChild(document.createElement('div'));
  const shows = (selector: string, text: string | undefined) =>
    waitFor(() => expect(host.querySelector(selector)?.textContent).toBe(text));

  const unmount = mount(wizard, host);
  await shows('h1', 'Step 1 of 2');
  const input = () => getByLabelText<HTMLInputElement>(host, 'Name');
  fireEvent.blur(input());
  await shows(`#${input().getAttribute('aria-describedby')}`, 'Give your name.');
  expect(input().getAttribute('aria-invalid')).toBe('true');
  fireEvent.input(input(), { target: { value: ' Ada ' } });
  await shows('p', '');
  host.querySelector('button')!.click();
  await shows('h1', 'Step 2 of 2');
  await waitFor(() => expect(wizard.view.busy).toBe(false));
  await wizard.previous();
  await shows('h1', 'Step 1 of 2');
  expect([input().value, wizard.view.answers.owner]).toEqual([' Ada ', { name: 'Ada' }]);

  await unmount();
  told.mockClear();
  expect(await wizard.next()).toEqual({ ok: true });
  expect(told).not.toHaveBeenCalled();
}
