import { TextEncoder } from 'node:util';
import { jest } from '@jest/globals';
import { fireEvent, screen } from '@testing-library/dom';
import { act, type ReactNode, StrictMode } from 'react';
import { createRoot, hydrateRoot, type Root } from 'react-dom/client';
import { settled } from '../support/promises.js';

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true, TextEncoder });
const { renderToString } = await import('react-dom/server.node');

/** Does the work, and lets React and the timers that are due finish theirs. */
export const run = async (work: () => unknown = () => {}) =>
  await act(async () => {
    await work();
    await settled();
  });

export const input = (label: string) => screen.getByLabelText<HTMLInputElement>(label);
export const type = (label: string, value: string) => run(() => fireEvent.change(input(label), { target: { value } }));
export const tick = (label: string) => run(() => input(label).click());
export const press = (text: string) => run(() => screen.getByText(text).click());
export const heading = () => document.querySelector('h1')?.textContent;
export const description = (label: string) =>
  document.getElementById(input(label).getAttribute('aria-describedby')!)?.textContent;

/** Gives each test an empty page under StrictMode, and fails it if React complains. */
export function usePage() {
  let host: HTMLElement;
  let root: Root | undefined;
  let complaints: jest.SpiedFunction<typeof console.error>;
  const close = () => run(() => root?.unmount()).then(() => void (root = undefined));

  beforeEach(() => {
    localStorage.clear();
    host = document.body.appendChild(document.createElement('div'));
    complaints = jest.spyOn(console, 'error').mockImplementation(() => {});
  });
  afterEach(async () => {
    await close();
    host.remove();
    const { calls } = complaints.mock;
    complaints.mockRestore();
    expect(calls).toEqual([]);
  });

  const show = (node: ReactNode) => run(() => (root ??= createRoot(host)).render(<StrictMode>{node}</StrictMode>));
  return {
    show,
    close,
    serve: (node: ReactNode) => (host.innerHTML = renderToString(<StrictMode>{node}</StrictMode>)),
    hydrate: (node: ReactNode) => run(() => (root = hydrateRoot(host, <StrictMode>{node}</StrictMode>))),
    /** The message of what rendering throws. */
    async failureOf(node: ReactNode) {
      const silence = (event: Event) => event.preventDefault();
      window.addEventListener('error', silence);
      let message: string | undefined;
      try {
        act(() => (root ??= createRoot(host)).render(<StrictMode>{node}</StrictMode>));
      } catch (error) {
        message = (error as Error).message;
      }
      window.removeEventListener('error', silence);
      complaints.mockClear();
      return message;
    },
  };
}
