import type { GraphLink, GraphState } from '../../machine/index.js';
import { StateMachineError } from '../../states/errors.js';
import { assemblyOf } from '../assembly.js';
import { partsAround } from '../hubs/hub-journey.js';
import type { Session } from '../navigation/session.js';
import type { Address, Journey } from '../route/journey.js';
import { firstOrNone } from '../route/projection.js';
import { linksFrom } from '../steps/links.js';
import type { RouteStep, WizardView } from '../view/view.js';
import type { Wizard } from '../wizard.js';

/** A page, and how the user came to it. A browser's wizard remembers the latter; on a server each tab has its own, in its URL. */
export interface Visit {
  /** Empty for no page in particular. */
  readonly address: string;
  /** Where the edit in hand began. */
  readonly edit?: string | undefined;
  /** The parts that were entered from their hubs during that edit. */
  readonly opened?: readonly string[];
  /** For a side page: the step that was left for it. */
  readonly from?: string | undefined;
}

/** Whether `address` names one of the wizard's states, be it in reach or not. */
export function hasPage<A>(wizard: Wizard<A>, address: string): boolean {
  try {
    assemblyOf<A>(wizard)!.session.draft.planner.addressOf(address);
    return true;
  } catch (error) {
    if (error instanceof StateMachineError && error.code === 'UNKNOWN_STATE') return false;
    throw error;
  }
}

/** The text by which a URL knows a step. */
function textOf<A>({ track, step }: Address<A>): string {
  return track.addressOf(step);
}

/** A wizard as pages: which one it stands at, with which edit, and which are in reach. It makes no move. */
export class Pages<A> {
  readonly session: Session<A>;
  private listing: { readonly view: WizardView<A>; readonly steps: Map<string, RouteStep<A>> } | undefined;

  constructor(readonly wizard: Wizard<A>) {
    this.session = assemblyOf<A>(wizard)!.session;
  }

  get journey(): Journey<A> {
    return this.session.draft.journey;
  }

  /** Of the page that it stands at. Empty if it has come to none, as when work fails before the first step. */
  get address(): string {
    return this.wizard.view.current?.address ?? '';
  }

  /** Of the step on the route that it stands at, or that was left for a side page. */
  get addressOnRoute(): string | undefined {
    const { open } = this.journey;
    return open.step && open.addressOf(open.step);
  }

  /** Whether it has moved since it was made or restored. */
  get hasMoved(): boolean {
    return this.session.draft.moves > 0;
  }

  /** The page that it stands at, with the edit in hand. */
  here(): Visit {
    const { address } = this;
    const { editOrigin, open } = this.journey;
    const edit = editOrigin && this.session.isOpen ? textOf(editOrigin) : undefined;
    if (edit === undefined || edit === address) return { address };
    return { address, edit, opened: partsAround(open).flatMap(({ id, openedBy }) => (openedBy ? id : [])) };
  }

  /** The last page of the outline that is in reach. */
  furthest(): string {
    const inReach = this.wizard.view.outline.filter(({ canGoTo }) => canGoTo);
    return inReach.at(-1)?.address ?? this.address;
  }

  /** The step that has just this address, if it is still there. */
  find(address: string | undefined): Address<A> | undefined {
    const found = address && hasPage(this.wizard, address) ? this.session.draft.planner.addressOf(address) : undefined;
    return found && textOf(found) === address ? found : undefined;
  }

  /** Whether the view says that `goTo` would get there. */
  canGoTo(address: string): boolean {
    return this.listed(address)?.canGoTo === true;
  }

  /** Whether it is on one of the routes. */
  isListed(address: string): boolean {
    return this.listed(address) !== undefined;
  }

  /** The side page that the wizard stands at, and those that led there. */
  openSidePages(): string[] {
    return Array.from(this.journey.side.route.stops.keys(), ({ name }) => name);
  }

  /** The side pages that `goTo` would get to: those that are open, and those that an active plain link leads to. */
  sidePages(): string[] {
    const { graph } = this.session.machine;
    const { here, work } = this.journey;
    const links = here.step && !work && this.session.isOpen ? this.linksFrom(here.step) : [];
    const ahead = links
      .filter(({ definition }) => definition.aside && definition.kind === 'plain')
      .filter((link) => firstOrNone([link], (each) => graph.isActive(each)))
      .map(({ target }) => graph.landing(target).name);
    return [...this.openSidePages(), ...ahead.filter((name) => !this.isListed(name))];
  }

  /** A step's links, its parents', and those of `anyState` that hold in it. */
  linksFrom(step: GraphState<A>): GraphLink<A>[] {
    return linksFrom(this.session.machine.graph, step);
  }

  /** Has the edit in hand be the one that `visit` tells of, whatever was stored. */
  takeEdit({ edit, opened = [] }: Visit): void {
    const { journey } = this;
    journey.editOrigin = edit === this.address ? undefined : this.find(edit);
    if (!journey.editOrigin) return;
    for (const part of partsAround(journey.open))
      part.openedBy = opened.includes(part.id) ? (part.openedBy ?? 'open') : undefined;
  }

  /** Resolves once no move is in hand, such as one that an `auto` link began. */
  async rest(): Promise<void> {
    while (this.wizard.view.busy) {
      let stop = (): void => {};
      await new Promise<void>((resolve) => (stop = this.wizard.subscribe(({ busy }) => void (busy || resolve()))));
      stop();
    }
  }

  private listed(address: string): RouteStep<A> | undefined {
    const { view } = this.wizard;
    if (this.listing?.view !== view) this.listing = { view, steps: list(view.outline, new Map()) };
    return this.listing.steps.get(address);
  }
}

function list<A>(steps: readonly RouteStep<A>[], listed: Map<string, RouteStep<A>>): Map<string, RouteStep<A>> {
  for (const step of steps) {
    listed.set(step.address, step);
    for (const part of step.parts) list(part.steps, listed);
  }
  return listed;
}
