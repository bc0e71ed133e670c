import type { Snapshot } from '../machine/index.js';
import { storedAnswers } from '../wizard/index.js';
import { INPUTS } from './names.js';

/** Text that nobody can guess. */
export function randomText(): string {
  return crypto.randomUUID();
}

/** Stands for the answers of a draft in its pages. The `salt` keeps those that no page shows from being found by trial. */
export async function digestOfAnswers(stored: Snapshot | undefined, salt = ''): Promise<string> {
  return stored ? digestOf(salt + storedAnswers(stored)) : '';
}

/** Stands for a post in the store. Undefined for a form that does not say which drawing of its page it is. */
export async function digestOfPost(url: string, form: FormData): Promise<string | undefined> {
  if (!form.get(INPUTS.drawing)) return undefined;
  const entries: [string, FormDataEntryValue][] = [];
  form.forEach((value, name) => entries.push([name, value]));
  const texts = entries.map(async ([name, value]) =>
    typeof value === 'string' ? [name, value] : [name, value.name, await digestOf(await value.arrayBuffer())],
  );
  return digestOf(JSON.stringify([url, await Promise.all(texts)]));
}

async function digestOf(data: string | ArrayBuffer): Promise<string> {
  const hash = await crypto.subtle.digest('SHA-256', typeof data === 'string' ? new TextEncoder().encode(data) : data);
  return Array.from(new Uint8Array(hash, 0, 16), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
