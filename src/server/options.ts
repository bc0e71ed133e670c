import { checkOptionalFunction, show, wrongArgument } from '../states/arguments.js';
import { DefinitionError } from '../states/errors.js';
import type { Awaitable, State } from '../states/state.js';
import { checkTrigger, type Trigger } from '../states/trigger.js';
import { checkStore, type SnapshotStore } from '../store/snapshot-store.js';
import { isObject } from '../values/kinds.js';
import type { Wizard } from '../wizard/index.js';
import type { Page } from './page.js';

/** The options of `serveWizard`. */
export interface ServeWizardOptions<A, TState extends State<A> = State<A>> {
  /** With '/apply', the pages are '/apply/<address>'. */
  path: string;
  /** Keeps the drafts. */
  store: SnapshotStore;
  /** Makes a new wizard, not yet started. It is called for each request, and again after a conflict. */
  create(request: Request): Wizard<A, TState>;
  /** Gives HTML, or a response of its own. */
  render(page: Page<A, TState>, request: Request): Awaitable<string | Response>;
  /** Amends what was read from a posted form, by field: for uploads, or a date in three inputs. It may throw an `IssuesError`. */
  read?(
    values: Record<string, unknown>,
    form: FormData,
    page: Page<A, TState>,
    request: Request,
  ): Awaitable<Record<string, unknown>>;
  /** The only triggers that a form may fire. */
  triggers?: readonly Trigger[];
  /** Other origins whose pages may post here, such as 'https://www.example.com'. */
  origins?: readonly string[];
  /** Of a posted body; default 10 MB. */
  maxBytes?: number;
  /** How long to wait for another request with the same id (default 30,000). */
  waitMilliseconds?: number;
  /** How long after a process was last heard of its work counts as interrupted (default 30,000). */
  leaseMilliseconds?: number;
  /** Fields or paths that are never stored. Only the page that submits can ask for them. */
  omit?: readonly string[];
  /** Accepts steps with no explicit name. Only for code that is never minified. */
  trustClassNames?: boolean;
  /** Hears what a step's code threw, which the page gets as `view.error`. */
  onError?(error: unknown, request: Request): void;
}

/** Refuses at start-up what would otherwise fail with some later request. */
export function checkOptions<A, TState extends State<A>>(options: ServeWizardOptions<A, TState>): void {
  if (!isObject(options as unknown))
    throw wrongArgument("serveWizard's options", '{ path, store, create, render }', options);
  const { path, store, triggers = [], origins = [], maxBytes = 1 } = options;
  // Its pages would all be this one, or lie elsewhere.
  if (typeof path !== 'string' || !/^(?=\/)(\/(?!(\.|%2e){1,2}(\/|$))[^/?#\\\p{Cc}]+)*\/?$/iu.test(path))
    throw wrongArgument("serveWizard's path", 'a path such as "/apply", with no host, query or fragment', path);
  checkStore(store);
  for (const name of ['create', 'render'] as const)
    if (typeof options[name] !== 'function') throw wrongArgument(`serveWizard's ${name}`, 'a function', options[name]);
  for (const name of ['read', 'onError'] as const) checkOptionalFunction(`serveWizard's ${name}`, options[name]);
  if (typeof maxBytes !== 'number' || !(maxBytes >= 1))
    throw wrongArgument("serveWizard's maxBytes", 'a number from 1', maxBytes);
  checkOrigins(origins);
  checkTriggers(triggers);
}

function checkOrigins(origins: readonly string[]): void {
  if (!Array.isArray(origins)) throw wrongArgument("serveWizard's origins", 'a list', origins);
  for (const origin of origins as string[]) {
    if (URL.canParse(origin) && new URL(origin).origin === origin) continue;
    throw wrongArgument("Each of serveWizard's origins", 'like "https://example.com", with no last slash', origin);
  }
}

function checkTriggers(triggers: readonly Trigger[]): void {
  if (!Array.isArray(triggers)) throw wrongArgument("serveWizard's triggers", 'a list', triggers);
  for (const trigger of triggers as Trigger[]) {
    checkTrigger("Each of serveWizard's triggers", trigger);
    if (triggers.find(({ name }: Trigger) => name === trigger.name) === trigger) continue;
    throw new DefinitionError(
      `Two of serveWizard's triggers are named ${show(trigger.name)}, and a button knows only the name. Rename one.`,
    );
  }
}
