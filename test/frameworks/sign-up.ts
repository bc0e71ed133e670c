import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { jest } from '@jest/globals';
import { fireEvent, waitFor } from '@testing-library/dom';
import { ManualStateProvider, Step, Wizard } from 'stateyard';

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

/** Imports a component of this folder, as its framework's compiler makes it. */
export async function importCompiled(file: string, compile: (source: string) => string): Promise<any> {
  const compiled = `${import.meta.dirname}/.tmp/${file}.mjs`;
  mkdirSync(`${import.meta.dirname}/.tmp`, { recursive: true });
  writeFileSync(compiled, compile(readFileSync(`${import.meta.dirname}/${file}`, 'utf8')));
  return (await import(compiled)).default;
}

/** Fills in the form that `mount` shows, and checks that the function it returns ends the subscription. */
export async function expectWorkingForm(mount: (wizard: Wizard<Answers>, host: HTMLElement) => () => unknown) {
  const wizard = signUp();
  await wizard.start();
  const subscribe = wizard.subscribe.bind(wizard);
  const told = jest.fn();
  wizard.subscribe = (listener) => subscribe(told.mockImplementation(listener as () => void));
  const host = document.body.appendChild(document.createElement('div'));
  const shows = (selector: string, text: string | undefined) =>
    waitFor(() => expect(host.querySelector(selector)?.textContent).toBe(text));

  const unmount = mount(wizard, host);
  await shows('h1', 'Step 1 of 2');
  host.querySelector('button')!.click();
  await shows('p', 'Give your name.');
  fireEvent.input(host.querySelector('input')!, { target: { value: 'Ada' } });
  await shows('p', undefined);
  host.querySelector('button')!.click();
  await shows('h1', 'Step 2 of 2');
  await waitFor(() => expect(host.querySelector('button')!.disabled).toBe(false));
  expect(wizard.view.answers.name).toBe('Ada');

  await unmount();
  told.mockClear();
  expect(await wizard.previous()).toEqual({ ok: true });
  expect(told).not.toHaveBeenCalled();
}
