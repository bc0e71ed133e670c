import { equal } from '../../values/equal.js';
import { type Keys, overlap } from '../../values/paths.js';
import type { Place } from '../answers/places.js';
import type { Issue } from '../steps/issues.js';
import { placesOf, type Stop } from './route.js';
import type { Track } from './track.js';

/** Has `issue` shown on a step until the answer at `keys` changes, or with no keys, any of the step's. */
export function keepIssue<A>(track: Track<A>, step: Stop<A>['step'], issue: Issue, watched: readonly Keys[]): void {
  if (track.issues.some((kept) => kept.step === step && equal(kept.issue, issue))) return;
  const marks = track.passes.marksOf(watched.map((keys): Place => ({ name: '', keys, outer: [], inner: [] })));
  track.issues = [...track.issues, { step, issue: Object.freeze({ ...issue }), marks }];
  track.touch?.();
}

/** The stops of `track` that ask for the answer that it knows by `keys`. */
export function stopsAsking<A>(track: Track<A>, keys: Keys): Stop<A>[] {
  return [...track.route.stops.values()].filter((stop) => placesOf(stop).some((place) => overlap(place.keys, keys)));
}

/** Ends the issues whose answers have changed. */
export function endMendedIssues<A>(track: Track<A>): void {
  if (!track.issues.length) return;
  track.issues = track.issues.filter(({ marks }) =>
    [...marks].every(([place, mark]) => mark.matches(track.passes.imprintOf(place))),
  );
}

/** The issues to show on a step. */
export function issuesOf<A>(track: Track<A>, step: Stop<A>['step'] | undefined): Issue[] {
  return track.issues.filter((kept) => kept.step === step).map(({ issue }) => issue);
}
