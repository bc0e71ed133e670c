import { type Page, serveWizard } from 'stateyard/server';
import { MemoryStore } from 'stateyard/store';

export const HOST = 'http://forms.test';

type Fields = Record<string, string | readonly string[]>;
type Action = Parameters<Page<any>['button']>[0];

/** A response, and the page that was drawn for it. */
export interface Reply {
  readonly status: number;
  readonly location: string | null;
  readonly response: Response;
  readonly page: Page<any>;
  readonly view: Page<any>['view'];
  /** The address of the page. */
  readonly at: string | undefined;
  readonly messages: string[];
  /** Posts the page's form. */
  post(fields?: Fields, action?: Action): Promise<Reply>;
  /** Posts it, and gets the page that this leads to. */
  submit(fields?: Fields, action?: Action): Promise<Reply>;
  /** Follows a link to a step. */
  link(step: string, options?: { edit?: boolean }): Promise<Reply>;
  follow(): Promise<Reply>;
}

/** A wizard under /apply, and a user of it who has no more than a browser has. */
export function site(create: () => any, options: Partial<Parameters<typeof serveWizard>[0]> = {}, id = 'ada') {
  const store = options.store ?? new MemoryStore();
  const pages = new Map<Request, Page<any>>();
  const errors: any[] = [];
  const handle = serveWizard<any, any>({
    path: '/apply',
    store,
    create: () => create(),
    render: (page, request) => (pages.set(request, page), `<h1>${page.view.current?.name}</h1>`),
    onError: (error) => errors.push(error),
    ...(options as object),
  });

  async function send(url: string, init?: RequestInit): Promise<Reply> {
    const request = new Request(HOST + url, init);
    const response = await handle(request, id);
    const page = pages.get(request)!;
    const location = response.headers.get('location');
    const reply: Reply = {
      status: response.status,
      location,
      response,
      page,
      view: page?.view,
      at: page?.view.current?.address,
      messages: page?.view.issues.map(({ message }) => message),
      post(fields = {}, action) {
        const button = action && page.button(action);
        return post(page.action, { ...page.hidden, ...fields, ...(button && { [button.name]: button.value }) });
      },
      submit: async (fields, action) => (await reply.post(fields, action)).follow(),
      link: (step, options) => send(page.urlOf(step, options)),
      follow() {
        expect([response.status, page?.view.issues, page?.view.error]).toEqual([303, undefined, undefined]);
        return send(location!);
      },
    };
    return reply;
  }

  function post(url: string, fields: Fields = {}, headers: Record<string, string> = {}): Promise<Reply> {
    const pairs = Object.entries(fields).flatMap(([name, values]) => [values].flat().map((value) => [name, value]));
    return send(url, { method: 'POST', body: new URLSearchParams(pairs), headers });
  }

  return {
    store,
    handle,
    errors,
    send,
    post,
    get: (url: string) => send(url),
    /** Begins at the bare path, and submits one page for each set of fields. */
    async fill(...pages: Fields[]) {
      let reply = await (await send('/apply')).follow();
      for (const fields of pages) reply = await reply.submit(fields);
      return reply;
    },
    stored: () => store.load(id),
    answers: async () => (await store.load(id))?.snapshot.switches,
  };
}

/** The pages of `shop` up to its review. */
export const TO_REVIEW = [{ name: 'Ada' }, { method: 'post' }, { address: 'Main St' }];
