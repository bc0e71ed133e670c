import { requireNames } from '../machine/index.js';
import { checkOptionalFunction, wrongArgument } from '../states/arguments.js';
import { throwUncaught } from '../states/errors.js';
import { isObject } from '../values/kinds.js';
import { assemblyOf, type Wizard } from '../wizard/index.js';
import { Synchronizer } from './synchronizer.js';
import { formatOf } from './url-format.js';
import { checkHistory, type UrlHistory } from './url-history.js';
import { windowHistory } from './window-history.js';

/** How `syncUrl` keeps the step in the URL. */
export interface UrlSyncOptions {
  /** The query parameter that names the step (default `step`). */
  param?: string;
  /** In place of `param`: the step is the segment after this path, as in `/checkout/address`. */
  path?: string;
  /** A router's history, in place of the window's. */
  history?: UrlHistory;
  /** For a stored record: a URL may lead across steps that the user has not passed, if they validate. */
  prefilled?: boolean;
  /** Accepts steps with no explicit name. Only for code that is never minified. */
  trustClassNames?: boolean;
  /** Hears when the history refuses a change, which is otherwise thrown uncaught. The wizard goes on. */
  onError?: (error: unknown) => void;
}

/** A wizard and a URL that are kept in step. */
export interface UrlSync {
  /** Resolves once the wizard has gone as far as it may towards the URL's step; at once if it has not been started. */
  readonly ready: Promise<void>;
  /** Leaves the wizard and the URL as they are. May be called again. */
  stop(): void;
}

/** Keeps a wizard and the URL in step: Back and Forward move the wizard as far as its rules allow, and its moves write the history. */
export function syncUrl<A>(wizard: Wizard<A>, options: UrlSyncOptions = {}): UrlSync {
  const assembly = wizard && assemblyOf<A>(wizard);
  if (!assembly) throw wrongArgument("syncUrl's first argument", 'a Wizard', wizard);
  if (!isObject(options as unknown)) throw wrongArgument("syncUrl's options", 'an object', options);
  checkOptionalFunction("syncUrl's onError", options.onError);
  requireNames(wizard, 'URL sync', options.trustClassNames);
  const history = options.history === undefined ? windowHistory() : checkHistory(options.history);
  const format = formatOf(options, history.current().url);
  const { prefilled = false, onError = throwUncaught } = options;

  const synchronizer = new Synchronizer(wizard, assembly.session, { history, format, prefilled, onError });
  return { ready: synchronizer.ready, stop: () => synchronizer.stop() };
}
