import { show } from '../states/arguments.js';

/** Longer texts are not names that someone mistyped, and would make the search slow. */
const LONGEST_COMPARED = 100;

const fold = (name: string): string => name.trim().toLowerCase();

/** Those of `names` that `given` could mean: the exact one, or else all that differ only in letter case or outer spaces. */
export function matchNames(given: string, names: readonly string[]): string[] {
  const exact = names.filter((name) => name === given);
  const folded = fold(given);
  return exact.length ? exact : names.filter((name) => fold(name) === folded);
}

/** Says that `given` names no `noun`, or several, and what may have been meant. */
export function explainName(noun: string, given: string, names: readonly string[]): string {
  const matches = matchNames(given, names);
  if (matches.length > 1)
    return `${show(given)} could be the ${noun} ${matches.join(' or ')}. Give an exact, unique name.`;

  const typed = fold(given).slice(0, LONGEST_COMPARED);
  let hint = `The machine has no ${noun}s.`;
  let least = Infinity;
  for (const name of names) {
    const edits = editDistance(typed, fold(name));
    if (edits < least) [least, hint] = [edits, `Did you mean ${name}?`];
  }
  return `No ${noun} is named ${show(given)}. ${hint}`;
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) row.push(Math.min(row[j]! + 1, above[j + 1]! + 1, above[j]! + +(a[i] !== b[j])));
    above = row;
  }
  return above[b.length]!;
}
