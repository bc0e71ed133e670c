import type { StateRef } from '../../states/state.js';
import type { Pages, Visit } from './pages.js';

/** Where the links of one page lead. It is worked out at once, since a streamed page is drawn after its wizard has ended. */
export class PageLinks<A> {
  readonly here: Visit;
  /** Where `previous` leads. */
  readonly back: Visit | undefined;
  private readonly onRoute: string | undefined;
  private readonly sidePages: readonly string[];
  /** Whether this is a side page or a dead end. To come back from one is not to go elsewhere. */
  private readonly isDetour: boolean;
  /** On a hub's page: the id of the part that each address is in. */
  private readonly parts = new Map<string, string>();

  constructor(private readonly pages: Pages<A>) {
    const { journey, session, wizard } = pages;
    const { open, side, isAside } = journey;
    this.here = pages.here();
    this.onRoute = pages.addressOnRoute;
    this.sidePages = pages.sidePages();
    this.isDetour = isAside || session.machine.current?.ending !== undefined;
    for (const part of wizard.view.current?.parts ?? [])
      for (const { address } of [part, ...part.steps]) this.parts.set(address, part.id);

    const step = session.isOpen ? journey.previousStep() : undefined;
    const track = step && (side.hasReached(step) ? side : step === open.hub ? open.parent : open);
    this.back = step && this.inEdit(track!.addressOf(step));
  }

  /** A link acts as `goTo` or `edit` would, or from a hub to its part as `open`. */
  to(ref: StateRef<A>, edits: boolean): Visit {
    const { here, onRoute } = this;
    const address = this.addressOf(ref);
    if (address === here.address) return here;
    if (this.sidePages.includes(address)) return { ...this.inEdit(address), from: onRoute };
    if (edits) {
      const edit = here.edit ?? onRoute;
      return edit === address ? { address } : { address, edit };
    }
    const part = this.parts.get(address);
    if (part) return this.inEdit(address, part);
    return this.isDetour && [onRoute, this.back?.address].includes(address) ? this.inEdit(address) : { address };
  }

  /** A visit with the edit in hand, unless that ends there. */
  private inEdit(address: string, ...opening: string[]): Visit {
    const { edit, opened = [] } = this.here;
    return edit && edit !== address ? { address, edit, opened: [...opened, ...opening] } : { address };
  }

  /** A step with no entry goes by what was given, and its URL redirects. */
  private addressOf(ref: StateRef<A>): string {
    const { pages } = this;
    if (typeof ref === 'string' && pages.isListed(ref)) return ref;
    const found = pages.session.draft.planner.addressOf(ref);
    if (found) return found.track.addressOf(found.step);
    return typeof ref === 'string' ? ref : pages.session.machine.graph.stateOf(ref).name;
  }
}
