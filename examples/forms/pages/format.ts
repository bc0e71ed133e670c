import type { Upload } from '../../grant/answers.js';
import { questionFor } from '../questions.js';

export function describeUpload({ name, bytes }: Upload): string {
  return `${name} (${Math.ceil(bytes / 1000).toLocaleString('en-GB')} kB)`;
}

/** A valid answer in words. */
export function formatAnswer(field: string, value: unknown): string {
  const { control, options } = questionFor(field);
  if (options) {
    const chosen = options.filter((option) => [value].flat().includes(option.value));
    return chosen.map(({ label }) => label).join(', ');
  }
  if (control === 'pounds') return `£${(value as number).toLocaleString('en-GB')}`;
  if (control === 'file') return describeUpload(value as Upload);
  if (control !== 'date') return String(value);
  return new Date(value as string).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
}
