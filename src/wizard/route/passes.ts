import type { GraphState } from '../../machine/index.js';
import { equal } from '../../values/equal.js';
import { type Keys, valueAt } from '../../values/paths.js';
import type { AnswerChange } from '../answers/answers.js';
import type { Place } from '../answers/places.js';

/** An answer as it was at some time. */
export class Mark {
  /** The imprint that it was last compared with, and the outcome: a large answer is compared once for each change. */
  private compared: unknown;
  private same = true;

  constructor(public print: unknown) {
    this.compared = print;
  }

  matches(print: unknown): boolean {
    if (!Object.is(print, this.compared)) this.same = equal((this.compared = print), this.print);
    return this.same;
  }
}

/** Which steps `next` has passed, and with which answers, and which `skip` has left. */
export class Passes<A> {
  readonly marks = new Map<GraphState<A>, Map<Place, Mark>>();
  readonly skips = new Set<GraphState<A>>();

  constructor(private readonly track: { resolve(keys: Keys): Keys; imprintOf(place: Place): unknown }) {}

  /** Whether the step was passed with the present values of these places. */
  holds(step: GraphState<A>, places: readonly Place[]): boolean {
    const marks = this.marks.get(step);
    return !!marks && places.every((place) => marks.get(place)?.matches(this.track.imprintOf(place)));
  }

  pass(step: GraphState<A>, places: readonly Place[]): void {
    this.skips.delete(step);
    this.marks.set(step, this.marksOf(places));
  }

  skip(step: GraphState<A>): void {
    this.marks.delete(step);
    this.skips.add(step);
  }

  undo(step: GraphState<A>): void {
    this.marks.delete(step);
    this.skips.delete(step);
  }

  marksOf(places: readonly Place[]): Map<Place, Mark> {
    return new Map(places.map((place) => [place, new Mark(this.track.imprintOf(place))]));
  }

  /** Keeps these marks true despite changes that are not the user's. */
  forgive(changes: readonly AnswerChange[], marks: Map<Place, Mark> | undefined): void {
    for (const { field, before, after } of changes) {
      marks?.forEach((mark, place) => {
        const [first, ...rest] = this.track.resolve(place.keys);
        if (first === field && mark.matches(valueAt(before, rest))) marks.set(place, new Mark(valueAt(after, rest)));
      });
    }
  }
}
