import type { Assembly } from '../wizard/index.js';

/** The addresses that a run of the wizard's history entries show, oldest first. The last is the current entry's. */
export type Trail = readonly string[];

/** What the history is made to mirror. */
export type Session<A> = Assembly<A>['session'];

/** How many steps two trails begin with alike. */
export function sharedLength(a: Trail, b: Trail): number {
  const place = a.findIndex((step, i) => step !== b[i]);
  return place < 0 ? a.length : place;
}

/**
 * The pages that `previous` leads through, oldest first, and then the current one; empty before there is one.
 * Those behind that it does not lead to are added to `closed`.
 */
export function wayBack<A>({ draft: { journey }, isOpen }: Session<A>, closed: string[] = []): Trail {
  const { side, open } = journey;
  const way: string[] = [];
  for (let track: typeof side | undefined = side; track; track = track === side ? open : track.parent) {
    const { trail, step: last } = track;
    for (let place = last ? trail.length : -1; place >= 0; place--) {
      const { step = last!, bypassed } = trail[place] ?? {};
      // From a dead end, even a step that a trigger left is where the user was.
      const isPassedOver = bypassed && !(last!.ending && place === trail.length - 1);
      const isOnWay = !way.length || ((isOpen &&= journey.canReturnTo(track, place)) && !isPassedOver);
      (isOnWay ? way : closed).push(track.addressOf(step));
    }
  }
  return way.reverse();
}

/**
 * The trail with which Back does what `previous` does, made from the `present` one with as little change as may be.
 * `correcting` says that the browser moved, not the wizard.
 */
export function trailFor<A>(session: Session<A>, present: Trail, correcting: boolean): Trail {
  const closed: string[] = [];
  const way = wayBack(session, closed);

  // Entries behind a point of no return stay until the user goes back to them. To go back over them any sooner
  // would cancel the navigation with which many an application leaves a finished wizard.
  const firstOpen = present.findIndex((step) => !closed.includes(step));
  if (firstOpen < 0 && correcting) return way;
  const kept = present.slice(0, firstOpen);

  // The steps before the one that the user arrived on get no entries, so that Back leads to where they came from.
  const begin = way.indexOf(present[kept.length]!);
  return [...kept, ...way.slice(begin < 0 && (kept.length || !correcting) ? 0 : begin)];
}
