const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)$/;

/** The answer that a form's inputs of one name give, by the kind of its `initial` value. A file leaves it as it is. */
export function readInput(form: FormData, name: string, initial: unknown): { value: unknown } | undefined {
  const entries = form.getAll(name);
  const texts = entries.filter((entry) => typeof entry === 'string').map((text) => text.replaceAll('\r\n', '\n'));
  if (entries.length && !texts.length) return undefined;
  // The last one counts, so that a checkbox may follow a hidden input of its name.
  return { value: Array.isArray(initial) ? texts : valueOf(texts.at(-1), initial) };
}

function valueOf(text: string | undefined, initial: unknown): unknown {
  if (typeof initial === 'boolean') return text !== undefined && text !== 'false';
  if (text === undefined) return typeof initial === 'string' ? '' : undefined;
  if (typeof initial === 'number') return numberOf(text);
  if (initial === undefined || initial === null) return text === 'true' || (text === 'false' ? false : text);
  return text;
}

/** What is no number, or too large to be kept as it was typed, stays text for the schema to refuse. */
function numberOf(text: string): unknown {
  const trimmed = text.trim();
  if (!trimmed) return undefined;
  return DECIMAL.test(trimmed) && Math.abs(+trimmed) <= Number.MAX_SAFE_INTEGER ? +trimmed + 0 : text;
}
