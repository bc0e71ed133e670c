import { wrongArgument } from '../states/arguments.js';
import { isObject } from '../values/kinds.js';

/** The history that `syncUrl` works on. A router can supply its own. URLs are a path with its query and fragment. */
export interface UrlHistory {
  /** The current entry. A router whose writes take time gives its `key` too, to tell it from an entry that looks the same. */
  current(): { readonly url: string; readonly state: unknown; readonly key?: string | number };
  /** Adds an entry. If it is not current at once, return a promise that resolves when it is. */
  push(url: string, state: unknown): unknown;
  /** Overwrites the current entry, and may return a promise as `push` does. */
  replace(url: string, state: unknown): unknown;
  /** Moves through the entries, at once or later. */
  go(delta: number): unknown;
  /** Calls `listener` after Back, Forward and `go`; other calls do no harm. Returns the function that stops it. */
  listen(listener: () => void): () => void;
}

const METHODS = ['current', 'push', 'replace', 'go', 'listen'] as const;

/** Returns the history that the user gave, if it is one. */
export function checkHistory(given: UrlHistory): UrlHistory {
  if (isObject(given) && METHODS.every((name) => typeof given[name] === 'function')) return given;
  throw wrongArgument("syncUrl's history", `an object with the methods ${METHODS.join(', ')}`, given);
}
