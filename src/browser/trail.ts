/** The steps that a run of the wizard's history entries show, oldest first. The last is the current entry's. */
export type Trail = readonly string[];

/** What the history needs of a wizard's view. */
export interface Whereabouts {
  readonly position: number;
  readonly steps: readonly { name: string; canGoTo: boolean; skipped: boolean }[];
}

/** How many steps two trails begin with alike. */
export function sharedLength(a: Trail, b: Trail): number {
  const place = a.findIndex((step, i) => step !== b[i]);
  return place < 0 ? a.length : place;
}

export function isSameTrail(a: Trail, b: Trail): boolean {
  return a.length === b.length && sharedLength(a, b) === a.length;
}

/** The steps that `previous` leads through, oldest first, and then the current one. */
export function wayBack({ steps, position }: Whereabouts): Trail {
  return steps
    .slice(0, position)
    .filter(({ canGoTo, skipped }, place) => place === position - 1 || (canGoTo && !skipped))
    .map(({ name }) => name);
}

/**
 * The trail with which Back does what `previous` does, made from the `present` one with as little change as may be.
 * `correcting` says that the browser moved, not the wizard.
 */
export function trailFor(view: Whereabouts, present: Trail, correcting: boolean): Trail {
  const way = wayBack(view);
  const closed = new Set(view.steps.slice(0, view.position).map(({ name }) => name));
  for (const step of way) closed.delete(step);

  // Entries behind a point of no return stay until the user goes back to them. To go back over them any sooner
  // would cancel the navigation with which many an application leaves a finished wizard.
  const firstOpen = present.findIndex((step) => !closed.has(step));
  if (firstOpen < 0 && correcting) return way;
  const kept = present.slice(0, firstOpen);

  // The steps before the one that the user arrived on get no entries, so that Back leads to where they came from.
  const begin = way.indexOf(present[kept.length]!);
  if (begin >= 0) return [...kept, ...way.slice(begin)];
  return [...kept, ...(correcting && !kept.length ? way.slice(-1) : way)];
}
