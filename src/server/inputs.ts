import { numberOf } from '../values/decimal.js';
import { hasValueAt, valueAt, withValueAt } from '../values/paths.js';

/** What follows a list's name in an input of one of its rows: the row's number, and a path with no number in it. */
const ROW = /^\.(\d{1,9})((?:\.(?!__proto__(?:\.|$))[^.\d][^.]*){0,8})$/;

/** The answer that a form's inputs of one name give, by the kind of its `initial` value. A file leaves it as it is. */
export function readInput(form: FormData, name: string, initial: unknown): { value: unknown } | undefined {
  const entries = form.getAll(name);
  const texts = entries.filter((entry) => typeof entry === 'string').map((text) => text.replaceAll('\r\n', '\n'));
  if (entries.length && !texts.length) return undefined;
  if (Array.isArray(initial) && !texts.length) return { value: readRows(form, name, initial[0]) };
  // The last one counts, so that a checkbox may follow a hidden input of its name.
  return { value: Array.isArray(initial) ? texts : valueOf(texts.at(-1), initial) };
}

/** Rows on one page, as `rows.0.name`, with the gaps closed. If the list begins with a row, that is the `model` of all. */
function readRows(form: FormData, list: string, model: unknown): unknown[] {
  const rows = new Map<number, unknown>();
  form.forEach((text, name) => {
    const [, index, path] = (name.startsWith(list) && ROW.exec(name.slice(list.length))) || [];
    const keys = path?.split('.').slice(1);
    if (!keys || typeof text !== 'string' || (model !== undefined && !hasValueAt(model, keys))) return;
    const value = valueOf(text.replaceAll('\r\n', '\n'), model === undefined ? '' : valueAt(model, keys));
    rows.set(+index!, withValueAt(rows.get(+index!), keys, value));
  });
  return [...rows].sort(([a], [b]) => a - b).map(([, row]) => row);
}

function valueOf(text: string | undefined, initial: unknown): unknown {
  if (typeof initial === 'boolean') return text !== undefined && text !== 'false';
  if (text === undefined) return typeof initial === 'string' ? '' : undefined;
  if (typeof initial === 'number') return text.trim() ? numberOf(text) : undefined;
  if (initial === undefined || initial === null) return text === 'true' || (text === 'false' ? false : text);
  return text;
}
