import type { GraphState } from '../../machine/index.js';
import { equal } from '../../values/equal.js';
import { type Keys, overlap } from '../../values/paths.js';
import type { Place, Places } from '../answers/places.js';
import type { Issue } from '../steps/issues.js';
import { placesOf, type Stop } from './route.js';
import type { Track } from './track.js';

/** What is known of the steps' answers. */
interface Questions<A> {
  readonly answers: { readonly places: Places };
  markedPlaces(step: GraphState<A>): readonly Place[];
}

/** Has `issue` shown on a step until its answer changes; if it names none of the step's, until any of them does. */
export function keepIssue<A>(questions: Questions<A>, track: Track<A>, step: GraphState<A>, issue: Issue): void {
  if (track.issues.some((kept) => kept.step === step && equal(kept.issue, issue))) return;
  const keys = questions.answers.places.ofIssue(issue);
  const own = questions.markedPlaces(step);
  const marks = track.passes.marksOf(
    keys && covers(own, keys) ? [{ name: '', keys, initial: undefined, outer: [], inner: [] }] : own,
  );
  track.issues = [...track.issues, { step, issue: Object.freeze({ ...issue }), marks }];
  track.touch?.();
}

/** The stops of `track` that ask for the answer that it knows by `keys`. */
export function stopsAsking<A>(track: Track<A>, keys: Keys): Stop<A>[] {
  return [...track.route.stops.values()].filter((stop) => covers(placesOf(stop), keys));
}

function covers(places: readonly Place[], keys: Keys): boolean {
  return places.some((place) => overlap(place.keys, keys));
}

/** Ends the issues whose answers have changed. */
export function endMendedIssues<A>(track: Track<A>): void {
  if (!track.issues.length) return;
  track.issues = track.issues.filter(({ marks }) =>
    [...marks].every(([place, mark]) => mark.matches(track.imprintOf(place))),
  );
}

/** The issues to show on a step. One about an answer that is skipped or not revealed waits for it to come back. */
export function issuesOf<A>(track: Track<A>, stop: Stop<A> | undefined): Issue[] {
  return track.issues
    .filter(
      ({ step, marks }) =>
        step === stop?.step && (!marks.size || [...marks.keys()].some(({ keys }) => covers(placesOf(stop), keys))),
    )
    .map(({ issue }) => issue);
}
