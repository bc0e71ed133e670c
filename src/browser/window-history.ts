import { DefinitionError } from '../states/errors.js';
import { isObject } from '../values/kinds.js';
import type { UrlHistory } from './url-history.js';

/** Whether a state has the flag by which Next's App Router knows its own writes and entries. */
function isNexts(state: unknown): state is object {
  return isObject(state) && state.__NA === true;
}

/** The window's history, which Next's App Router may be watching. */
export function windowHistory(): UrlHistory {
  if (typeof window === 'undefined') {
    throw new DefinitionError('syncUrl found no window. Call it only in the browser, or give it a history.', {
      code: 'NO_WINDOW',
    });
  }
  const { history, location, navigation } = window as Window & { navigation?: EventTarget };

  function write(how: 'pushState' | 'replaceState', url: string, state: unknown): void {
    // A path alone would be resolved against a <base>, and one that begins with two slashes would name a host.
    const { href } = new URL(`/.${url}`, document.URL);
    // Next follows only a write without its flag, and then puts the flag back.
    history[how](isNexts(state) ? { ...state, __NA: false } : state, '', href);
    // Until it has hydrated it does neither, and going back to an entry without the flag would reload the page.
    if (isNexts(state) && !isNexts(history.state)) history.replaceState(state, '');
  }

  return {
    current: () => ({ url: location.pathname + location.search + location.hash, state: history.state }),
    push: (url, state) => write('pushState', url, state),
    replace: (url, state) => write('replaceState', url, state),
    go: (delta) => history.go(delta),
    listen(listener) {
      // Next's links fire no popstate. They push in the middle of React's commit, where the wizard must not move.
      const onEntry = (event: Event & { navigationType?: string | null }): void => {
        if (event.navigationType === 'push' && isNexts(history.state)) queueMicrotask(listener);
      };
      window.addEventListener('popstate', listener);
      navigation?.addEventListener('currententrychange', onEntry);
      return () => {
        window.removeEventListener('popstate', listener);
        navigation?.removeEventListener('currententrychange', onEntry);
      };
    },
  };
}
