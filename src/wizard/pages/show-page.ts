import type { HubJourney } from '../hubs/hub-journey.js';
import type { HubTrack } from '../hubs/part-track.js';
import type { Address } from '../route/journey.js';
import { firstOrNone } from '../route/projection.js';
import type { Track } from '../route/track.js';
import type { Pages, Visit } from './pages.js';

/**
 * Has the wizard show a page as `goTo` would leave it, but with no move: no hook runs but `onDeactivate` and `onActivate`.
 * Resolves to nothing, or to the address to show instead. Either way the wizard must not be stored afterwards.
 */
export async function showPage<A>(pages: Pages<A>, visit: Visit): Promise<string | undefined> {
  const { wizard, session, address: stored } = pages;
  if (visit.address !== stored) {
    const furthest = pages.furthest();
    if (!session.isOpen || !(standAt(pages, visit.address) || standAside(pages, visit))) return furthest;
    const step = pages.journey.here.step!;
    const { graph } = session.machine;
    // Such a link would be taken at once, with its actions.
    const leadsAway = firstOrNone(
      pages.linksFrom(step),
      (link) => link.definition.kind === 'auto' && graph.landing(link.target) !== step && graph.isActive(link),
    );
    if (leadsAway) return stored;
    session.isOnlyShown = true;
    await wizard.restore(Object.assign(wizard.snapshot(), { state: step.name, ran: false }));
  }
  pages.takeEdit(visit);
  return undefined;
}

function standAt<A>(pages: Pages<A>, address: string | undefined): boolean {
  const target = pages.find(address);
  if (!target || !pages.canGoTo(address!)) return false;
  place(pages, target);
  return true;
}

function standAside<A>(pages: Pages<A>, { address, from }: Visit): boolean {
  const { journey, session } = pages;
  const step = pages.find(address)?.step;
  if (!step || step.transient || step.ending || pages.isListed(address)) return false;
  const { side } = journey;
  if (from !== pages.addressOnRoute) standAt(pages, from);
  if (!pages.sidePages().includes(address)) return false;

  if (side.hasReached(step)) side.trail.length = side.placeOf(step);
  else if (side.step) side.trail.push({ step: side.step });
  side.step = step;
  Object.assign(journey, { isAside: true, work: undefined, departure: {} });
  session.draft.project();
  return true;
}

/** Gives the routes the trails that they would have, had the user come along them to `target`. */
function place<A>({ journey, session }: Pages<A>, { track, step }: Address<A>): void {
  const { root } = journey;
  const from = root.trail.length;
  Object.assign(journey, { isAside: false, work: undefined, departure: {} });
  journey.side.standAt(undefined);
  if ('standIn' in journey) (journey as HubJourney<A>).standIn(track as HubTrack<A>, step);
  else root.standAt(step);
  sealCrossed(root, from);
  track.touch?.();
  session.draft.project();
}

function sealCrossed<A>(track: Track<A>, from: number): void {
  track.behind().forEach(({ crossing }, place) => {
    if (place >= from && crossing?.definition.oneWay) track.sealed = place + 1;
  });
}
