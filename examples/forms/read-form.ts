import { Hub, IssuesError } from 'stateyard';
import type { KeepFile } from './database.js';
import type { GrantPage } from './pages/page.js';
import { DATE_PARTS, questionFor } from './questions.js';

const MOST_BYTES = 5_000_000;

/** Reads the two controls that are not one plain input: a date in three parts, and a file. */
export function formReader(keepFile: KeepFile) {
  return async (values: Record<string, unknown>, form: FormData, { view }: GrantPage) => {
    if (view.step instanceof Hub) return values;
    const amended = { ...values };
    for (const { field, value } of view.current!.answers) {
      const { control } = questionFor(field);
      if (control === 'date') amended[field] = dateIn(form, field);
      // A reference is never taken from the form. With no new file, the stored one stays.
      if (control === 'file') amended[field] = (await uploadIn(form, field, keepFile)) ?? value;
    }
    return amended;
  };
}

/** It need not be a real date: the step's schema says so if it is not. */
function dateIn(form: FormData, field: string): string {
  const [day, month, year] = DATE_PARTS.map((part) => String(form.get(`${field}-${part}`) ?? '').trim());
  return `${year}-${month!.padStart(2, '0')}-${day!.padStart(2, '0')}`;
}

async function uploadIn(form: FormData, field: string, keepFile: KeepFile) {
  const file = form.get(field);
  if (!file || typeof file === 'string' || !file.name) return undefined;
  if (file.size > MOST_BYTES) throw new IssuesError([{ field, message: 'Choose a file of 5 MB or less.' }]);
  if ((await file.slice(0, 5).text()) !== '%PDF-') throw new IssuesError([{ field, message: 'Choose a PDF file.' }]);
  return keepFile(file.name, new Uint8Array(await file.arrayBuffer()));
}
