import { show } from '../../states/arguments.js';
import { messageOf, SnapshotError } from '../../states/errors.js';
import { MAX_DEPTH, MAX_LENGTH, tooDeep, tooLong } from './limits.js';

/** A map takes three brackets a level, and a store's envelope, the shared list and a tagged value a few more. */
const MAX_BRACKETS = 3 * MAX_DEPTH + 4;

/** Reads stored text as JSON, within the limits. `extraLength` allows for what a store wraps around a snapshot. */
export function parseJson(text: unknown, extraLength = 0): unknown {
  if (typeof text !== 'string') {
    throw new SnapshotError(`A stored snapshot must be text, but is ${show(text)}. Read a file as "utf8".`);
  }
  if (text.length > MAX_LENGTH + extraLength) throw tooLong();
  const json = text.trim(); // This drops a byte-order mark too.
  const isCutOff = scanBrackets(json) > 0;
  try {
    return JSON.parse(json);
  } catch (cause) {
    throw new SnapshotError(`The stored snapshot ${faultOf(json, isCutOff, cause)}`, { cause });
  }
}

function faultOf(json: string, isCutOff: boolean, cause: unknown): string {
  const mend = 'Use what serialize gave, whole.';
  if (json === '') return `is empty. ${mend}`;
  if (json.slice(0, 8).includes('\0')) return 'looks like UTF-16 that was read as UTF-8. Save it as UTF-8.';
  if (isCutOff && json.startsWith('{'))
    return `is cut off or damaged: it is still open after ${json.length} characters. ${mend}`;
  return `is not JSON (${messageOf(cause)}). ${mend}`;
}

/** Returns how many brackets stay open. It refuses deep nesting before `JSON.parse` spends time and memory on it. */
function scanBrackets(json: string): number {
  let open = 0;
  let inString = false;
  for (let index = 0; index < json.length; index++) {
    const character = json[index];
    if (character === '"') inString = !inString;
    else if (inString) index += character === '\\' ? 1 : 0;
    else if (character === '}' || character === ']') open--;
    else if ((character === '{' || character === '[') && ++open > MAX_BRACKETS) throw tooDeep();
  }
  return open;
}
