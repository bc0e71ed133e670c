import type { State } from '../states/state.js';
import type { Turn } from '../store/requests/turn.js';
import { isObject } from '../values/kinds.js';
import { type Issue, PageLinks, Pages, showPage, type Visit, type Wizard } from '../wizard/index.js';
import { buttonFor } from './buttons.js';
import { digestOfAnswers, randomText } from './digests.js';
import { INPUTS } from './names.js';
import type { ServeWizardOptions } from './options.js';
import type { Page } from './page.js';
import { bare, pageResponse } from './responses.js';
import type { Urls } from './urls.js';

/** What is known of a request before the store is asked. */
export interface Asking<A, TState extends State<A>> {
  readonly options: ServeWizardOptions<A, TState>;
  readonly request: Request;
  readonly urls: Urls;
  readonly visit: Visit;
}

/** What is stored beside a draft. */
export interface StoredNote {
  /** For the digest of its answers. */
  readonly salt?: string;
  /** The digest of the last post that was stored. */
  readonly post?: string | undefined;
  /** Where that post led, if it was taken. */
  readonly to?: Visit;
  /** If its work was refused: why. With neither this nor `to`, its work failed or was interrupted. */
  readonly issues?: readonly Issue[];
}

/** One request, with its wizard and its turn at the store. As it is, it answers a GET. */
export class Exchange<A, TState extends State<A>> {
  protected readonly pages: Pages<A>;

  constructor(
    protected readonly asking: Asking<A, TState>,
    protected readonly wizard: Wizard<A, TState>,
    protected readonly turn: Turn,
  ) {
    this.pages = new Pages(wizard as Wizard<A>);
  }

  protected get note(): StoredNote {
    return isObject(this.turn.note) ? this.turn.note : {};
  }

  /** Nothing is stored but what is kept on purpose, whatever is thrown on the way. */
  async respond(): Promise<Response> {
    const { wizard, turn, pages } = this;
    turn.discard();
    if (!turn.restored) {
      turn.note = { salt: randomText() } satisfies StoredNote;
      await wizard.start();
    }
    await pages.rest();
    if (turn.hasWorked) turn.keep();
    pages.takeEdit({ address: '' });

    // No later request would hear of a failure in the start, in an overdue link's move, or of interrupted work.
    const hasFailed = wizard.view.error !== undefined;
    if (hasFailed && (turn.interrupted || pages.hasMoved)) return this.draw();
    // An `onError` link has dealt with it.
    return turn.interrupted ? this.keepAndLeadOn() : this.answer();
  }

  protected async answer(): Promise<Response> {
    const { visit } = this.asking;
    const instead = await showPage(this.pages, visit);
    return instead === undefined ? this.draw() : this.redirectTo(instead);
  }

  /** Stores the wizard, and sends the user to the page that it stands at. A repeat of the last post will lead there too. */
  protected keepAndLeadOn(): Response {
    const { pages, turn } = this;
    const to = pages.here();
    pages.takeEdit({ address: '' });
    turn.note = { ...this.note, to } satisfies StoredNote;
    turn.keep();
    return this.redirect(to);
  }

  /** Draws the page that the wizard stands at. */
  protected async draw(status = 200, form?: FormData): Promise<Response> {
    const { options, request } = this.asking;
    const { error } = this.wizard.view;
    if (error !== undefined) options.onError?.(error, request);
    const page = await this.page(error === undefined ? status : 500, form);
    return pageResponse(await options.render(page, request), page.status, request);
  }

  protected async page(status: number, form: FormData | undefined): Promise<Page<A, TState>> {
    const { pages } = this;
    const { urls, visit } = this.asking;
    const seen = await this.digestOfAnswers();
    const links = new PageLinks(pages);
    const from = pages.journey.isAside ? visit.from : undefined;
    return Object.freeze<Page<A, TState>>({
      view: this.wizard.view,
      status,
      form,
      action: urls.of({ ...links.here, from }),
      hidden: Object.freeze({ [INPUTS.drawing]: randomText(), [INPUTS.seen]: seen }),
      backUrl: links.back && urls.of(links.back),
      urlOf: (step, options) => urls.of(links.to(step, options?.edit === true)),
      button: buttonFor,
    });
  }

  protected digestOfAnswers(): Promise<string> {
    const { stored } = this.turn;
    return digestOfAnswers(stored, (stored as { note?: StoredNote } | undefined)?.note?.salt);
  }

  /** Sends the user to a page in place of the one that they asked for. Their edit goes on from there. */
  protected redirectTo(address: string): Response {
    const { edit } = this.asking.visit;
    const goesOn = edit !== address && this.pages.session.isOpen && this.pages.find(edit) !== undefined;
    return this.redirect(goesOn ? { address, edit } : { address });
  }

  protected redirect(visit: Visit): Response {
    return bare(303, { location: this.asking.urls.of(visit) });
  }
}
