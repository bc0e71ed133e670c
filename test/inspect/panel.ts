import { jest } from '@jest/globals';
import { inspect, type InspectOptions } from 'stateyard/inspect';
import { settled } from '../support/promises.js';

// The diagram needs a real browser. Here the optional peer is missing.
jest.unstable_mockModule('@viz-js/viz', () => {
  throw new Error('Cannot find module');
});

const stops: (() => void)[] = [];
afterEach(() => stops.splice(0).forEach((stop) => stop()));

/** Inspects until the test ends. */
export function watch(subject: any, options?: InspectOptions) {
  stops.push(inspect(subject, options));
  return stops.at(-1)!;
}

export const shadow = () => document.querySelector('stateyard-inspector')!.shadowRoot!;
export const all = (selector: string, within: ParentNode = shadow()) => [
  ...within.querySelectorAll<HTMLElement>(selector),
];
export const click = (name: string) =>
  all('button')
    .find((each) => each.textContent === name)!
    .click();

/** Choosing a tab draws it at once. */
export const draw = () => all('[aria-selected=true]')[0]!.click();

/** The rows under a heading, each as its lines. */
export function rows(heading: string): string[] {
  draw();
  const section = all('section').find((each) => each.firstChild!.textContent === heading);
  const linesOf = (row: Element) =>
    row.matches('li:has(p)') ? [...row.children].filter((each) => each.matches('p')) : [row];
  return section ? all('li, dl > div, p.broken', section).map((row) => linesOf(row).map(textOf).join(' | ')) : [];
}

/** The timeline, oldest first, without its times. */
export function timeline(): string[] {
  draw();
  return all('.entries > li')
    .map((entry) => [...entry.children].map(textOf).join(' | '))
    .reverse();
}

function textOf(line: Element): string {
  const parts = [...line.childNodes].filter((node) => !(node as Element).matches?.('.time'));
  return parts
    .map((node) => node.textContent)
    .join('')
    .trim();
}

export const notice = () => all('[role=status]')[0]!.textContent;

/** Clicks Export, and gives the file's text, if there was one. */
export function exported(): string | undefined {
  let text: string | undefined;
  const { Blob } = globalThis;
  const follow = jest.spyOn(HTMLAnchorElement.prototype, 'click').mockImplementation(() => {});
  Object.assign(URL, { createObjectURL: (blob: any) => ((text = blob[0]), 'blob:'), revokeObjectURL() {} });
  Object.assign(globalThis, {
    Blob: function (parts: string[]) {
      return parts;
    },
  });
  click('Export');
  Object.assign(globalThis, { Blob });
  follow.mockRestore();
  return text;
}

/** Chooses a file to load, and gives what the panel says. */
export async function load(text: string, size = text.length): Promise<string> {
  const input = all('input')[0]!;
  Object.defineProperty(input, 'files', {
    value: [{ name: 'bug.json', size, text: async () => text }],
    configurable: true,
  });
  input.dispatchEvent(new Event('change'));
  await settled();
  return notice();
}
