import { wrongArgument } from '../states/arguments.js';
import { DefinitionError } from '../states/errors.js';
import { isObject } from '../values/kinds.js';

/** The history that `syncUrl` works on. A router can supply its own. URLs are a path with its query and fragment. */
export interface UrlHistory {
  /** The current entry. */
  current(): { readonly url: string; readonly state: unknown };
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

/** The history that the user gave, or else the window's. */
export function historyOf(given: UrlHistory | undefined): UrlHistory {
  if (given === undefined) return windowHistory();
  if (isObject(given) && METHODS.every((name) => typeof given[name] === 'function')) return given;
  throw wrongArgument("syncUrl's history", `an object with the methods ${METHODS.join(', ')}`, given);
}

function windowHistory(): UrlHistory {
  if (typeof window === 'undefined') {
    throw new DefinitionError('syncUrl found no window. Call it only in the browser, or give it a history.', {
      code: 'NO_WINDOW',
    });
  }
  const { history, location } = window;
  // A path alone would be resolved against a <base>, and one that begins with two slashes would name a host.
  const absolute = (url: string): string => new URL(`/.${url}`, document.URL).href;
  return {
    current: () => ({ url: location.pathname + location.search + location.hash, state: history.state }),
    push: (url, state) => history.pushState(state, '', absolute(url)),
    replace: (url, state) => history.replaceState(state, '', absolute(url)),
    go: (delta) => history.go(delta),
    listen(listener) {
      window.addEventListener('popstate', listener);
      return () => window.removeEventListener('popstate', listener);
    },
  };
}
