import { numberOf } from '../values/decimal.js';
import { isContainer } from '../values/kinds.js';
import { valueAt, withValueAt } from '../values/paths.js';

/** No answer lies deeper, so a name with more parts is not looked into. */
const DEEPEST = 32;
const ROW_NUMBER = /^\d{1,9}$/;

/** What a form has under one name, and under the paths that begin with it. */
class Inputs {
  readonly texts: string[] = [];
  readonly inner = new Map<string, Inputs>();
  hasFile = false;

  add([key, ...rest]: readonly string[], entry: FormDataEntryValue): void {
    if (key !== undefined) {
      if (!this.inner.has(key)) this.inner.set(key, new Inputs());
      this.inner.get(key)!.add(rest, entry);
    } else if (typeof entry === 'string') this.texts.push(entry.replaceAll('\r\n', '\n'));
    else this.hasFile = true;
  }

  at(path: string): Inputs {
    return path.split('.').reduce<Inputs>((inputs, key) => inputs.inner.get(key) ?? new Inputs(), this);
  }

  get isOnlyFile(): boolean {
    return this.hasFile && !this.texts.length && !this.inner.size;
  }

  /** Those named by a number, as `rows.0.name` is, in order. */
  get rows(): [string, Inputs][] {
    return [...this.inner].filter(([key]) => ROW_NUMBER.test(key)).sort(([a], [b]) => +a - +b);
  }
}

/**
 * The answer that a form gives for a name, by the kind of its `initial` value. Where a file was posted, the answer
 * that is `held` stays; if that is all of it, there is none.
 */
export function readInput(
  form: FormData,
  name: string,
  initial: unknown,
  held: unknown,
): { value: unknown } | undefined {
  const inputs = new Inputs();
  form.forEach((entry, each) => {
    if (each !== name && !each.startsWith(`${name}.`)) return;
    const keys = each.slice(name.length).split('.', DEEPEST + 2);
    if (keys.length <= DEEPEST + 1 && !keys.includes('__proto__')) inputs.add(keys.slice(1), entry);
  });
  return inputs.isOnlyFile ? undefined : { value: read(inputs, initial, held, false) };
}

/** An object keeps what it holds beside the leaves of its initial value, but not in a row, which may have changed places. */
function read(inputs: Inputs, initial: unknown, held: unknown, isInRow: boolean): unknown {
  if (inputs.isOnlyFile) return held === undefined ? initial : held;
  if (Array.isArray(initial)) return inputs.texts.length ? inputs.texts : readRows(inputs, initial[0], held);
  // The last one counts, so that a checkbox may follow a hidden input of its name.
  if (!isContainer(initial)) return valueOf(inputs.texts.at(-1), initial);

  let value = isContainer(held) && !isInRow ? held : initial;
  for (const key of Object.keys(initial))
    value = withValueAt(value, [key], read(inputs.at(key), initial[key], valueAt(held, [key]), isInRow));
  return value;
}

/** The gaps are closed. If the list begins with a row, that is the `model` of all. */
function readRows({ rows }: Inputs, model: unknown, held: unknown): unknown[] {
  return rows.map(([key, row]) =>
    model === undefined ? readAsText(row, valueAt(held, [key])) : read(row, model, valueAt(held, [key]), true),
  );
}

/** With no initial value to go by, the names alone give the shape. */
function readAsText(inputs: Inputs, held: unknown): unknown {
  const { texts, inner, rows } = inputs;
  if (inputs.isOnlyFile) return held;
  if (!inner.size) return texts.length > 1 ? texts : texts[0];
  if (rows.length === inner.size) return readRows(inputs, undefined, held);
  return Object.fromEntries(Array.from(inner, ([key, each]) => [key, readAsText(each, valueAt(held, [key]))]));
}

function valueOf(text: string | undefined, initial: unknown): unknown {
  if (typeof initial === 'boolean') return text !== undefined && text !== 'false';
  if (text === undefined) return typeof initial === 'string' ? '' : undefined;
  if (typeof initial === 'number') return text.trim() ? numberOf(text) : undefined;
  if (initial === undefined || initial === null) return text === 'true' || (text === 'false' ? false : text);
  return text;
}
