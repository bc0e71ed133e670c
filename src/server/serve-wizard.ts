import { wrongArgument } from '../states/arguments.js';
import { DefinitionError } from '../states/errors.js';
import type { State } from '../states/state.js';
import type { WithMachineOptions } from '../store/requests/serve-request.js';
import type { Turn } from '../store/requests/turn.js';
import { withTurn } from '../store/requests/with-machine.js';
import { checkId } from '../store/snapshot-store.js';
import { discard, isObject } from '../values/kinds.js';
import { assemblyOf, hasPage, type Wizard } from '../wizard/index.js';
import { readForm } from './body.js';
import { buttonOf } from './buttons.js';
import { digestOfPost } from './digests.js';
import { type Asking, Exchange } from './exchange.js';
import { checkOptions, type ServeWizardOptions } from './options.js';
import { isForeign } from './origin.js';
import { type Post, PostExchange } from './post-exchange.js';
import { bare } from './responses.js';
import { Urls } from './urls.js';

/** Ends a request before its draft is restored, so that a stray one does not use up the news of interrupted work. */
class NoSuchPage extends Error {}

/**
 * Serves a wizard as pages that need no JavaScript. Returns a handler of web-standard requests, whose `id` names the
 * user's draft and comes from the application's own session.
 */
export function serveWizard<A, TState extends State<A>>(
  options: ServeWizardOptions<A, TState>,
): (request: Request, id: string) => Promise<Response> {
  checkOptions(options);
  const { path, store, origins = [], triggers = [], maxBytes = 10 * 1024 * 1024 } = options;
  const { waitMilliseconds = 30_000, leaseMilliseconds, omit, trustClassNames } = options;
  const terms = { waitMilliseconds, leaseMilliseconds, omit, trustClassNames } as WithMachineOptions<A>;

  async function readPost({ request, urls, visit }: Asking<A, TState>): Promise<Post | number> {
    if (isForeign(request, origins)) return 403;
    const form = await readForm(request, maxBytes);
    if (typeof form === 'number') return form;
    const button = buttonOf(form, triggers);
    return button ? { form, button, digest: await digestOfPost(urls.of(visit), form) } : 400;
  }

  return async (request, id) => {
    if (typeof request?.headers?.get !== 'function')
      throw wrongArgument('The request', "a web-standard Request, as your framework's adapter makes", request);
    checkId(id);
    const urls = new Urls(path, new URL(request.url));
    if (!urls.visit) return bare(404);
    if (!['GET', 'HEAD', 'POST'].includes(request.method)) return bare(405, { allow: 'GET, HEAD, POST' });
    const asking = { options, request, urls, visit: urls.visit };
    const post = request.method === 'POST' ? await readPost(asking) : undefined;
    if (typeof post === 'number') return bare(post);

    const respond = (wizard: Wizard<A, TState>, turn: Turn): Promise<Response> =>
      (post ? new PostExchange(asking, wizard, turn, post) : new Exchange(asking, wizard, turn)).respond();
    try {
      return await withTurn<A, Wizard<A, TState>, Response>(store, id, () => create(asking), respond, terms);
    } catch (error) {
      if (error instanceof NoSuchPage) return bare(404);
      throw error;
    }
  };
}

function create<A, TState extends State<A>>({ options, request, visit }: Asking<A, TState>): Wizard<A, TState> {
  const wizard = options.create(request);
  const session = isObject(wizard as unknown) ? assemblyOf(wizard)?.session : undefined;
  if (!session) throw wrongArgument('What create gives', 'a new Wizard', wizard);
  if (session.status !== 'idle' || session.busy || session.machine.disposed)
    throw new DefinitionError('create gave a wizard that has been started or used. Make a new one at each call.');
  if (!visit.address || hasPage(wizard as Wizard<A>, visit.address)) return wizard;
  discard(wizard.dispose());
  throw new NoSuchPage();
}
