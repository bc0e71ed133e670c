import { holdsFile } from '../../values/files.js';
import { findDifferences, imprint } from '../../values/imprint.js';
import { isContainer } from '../../values/kinds.js';
import { type Keys, KeysSet, overlap, valueAt, withoutValueAt } from '../../values/paths.js';
import type { Fields } from '../answers/answers.js';
import type { Write } from '../answers/mask.js';
import type { Planner } from '../route/planner.js';
import type { Track } from '../route/track.js';

/** A cycle has no innermost place. */
const DEEPEST_FILE = 8;

/** The answers for a snapshot, and the places that it does not hold as they were validated. */
export class Gaps<A> {
  switches: Fields;
  /** The names of what was kept out of `switches`. */
  readonly names = new Set<string>();
  /** Whether a path is among them. */
  hasPaths = false;
  readonly omitted = new KeysSet();
  private readonly omittedKeys: Keys[] = [];
  /** The omitted places that had an answer. */
  private readonly lost = new KeysSet();
  /** Those that were typed into since they validated. */
  private readonly unchecked = new KeysSet();

  /** With `unwanted` names, the snapshot is for a store, and holds no file either. */
  constructor(
    private readonly planner: Planner<A>,
    late: readonly Write[],
    unwanted: readonly string[] | undefined,
    /** Whether the user can still be asked again. */
    private readonly isOpen: boolean,
  ) {
    const { answers } = planner;
    this.switches = answers.all(late);
    for (const [keys] of late) {
      const found: Keys[] = [];
      findDifferences(answers.imprintAt(keys), imprint(valueAt(this.switches, keys)), keys, found);
      for (const each of found) this.unchecked.add(each);
    }
    if (!unwanted) return;
    for (const name of unwanted) {
      const keys = answers.places.keysOf(name, (field) => valueAt(answers.initial, [field]));
      this.names.add(name);
      for (const scope of planner.scopesOf(keys)) this.omit(scope, keys);
    }
    for (const field of Object.keys(this.switches)) if (holdsFile(this.switches[field])) this.omitFiles(field);
  }

  /** Whether a step that was passed with the answer at `keys` must be asked again. One that is sealed cannot be. */
  spoils(keys: Keys, isSealed: boolean): boolean {
    return this.unchecked.overlaps(keys) || (this.isOpen && !isSealed && this.lost.overlaps(keys));
  }

  /** What is omitted of the answer at `keys`, by the keys from there on. */
  inside(keys: Keys): Keys[] {
    const omitted = this.omitted.overlaps(keys) ? this.omittedKeys.filter((each) => overlap(each, keys)) : [];
    return omitted.map((each) => each.slice(keys.length));
  }

  /** A file costs only the path that its step asks for. */
  private omitFiles(field: string): void {
    const { planner } = this;
    const { places } = planner.answers;
    const asked = planner.askedIn(field).sort((a, b) => b.place.keys.length - a.place.keys.length);
    for (const { scope, place } of asked) {
      if (!holdsFile(valueAt(this.switches, scope.resolve(place.keys)))) continue;
      this.names.add(place.name);
      this.omit(scope, place.keys);
    }
    while (holdsFile(this.switches[field])) {
      const keys = [field];
      let value = this.switches[field];
      while (places.inField(field).length && isContainer(value) && keys.length < DEEPEST_FILE) {
        const holder = value;
        keys.push(Object.keys(holder).find((key) => holdsFile(holder[key]))!);
        value = holder[keys.at(-1)!];
      }
      this.names.add(keys.join('.'));
      this.omit(planner.journey.root, keys);
    }
  }

  private omit(scope: Track<A>, asked: Keys): void {
    const keys = scope.resolve(asked);
    this.hasPaths ||= keys.length > 1;
    this.omitted.add(keys);
    this.omittedKeys.push(keys);
    if (!this.planner.answers.isInitial(keys, asked)) this.lost.add(keys);
    this.switches = withoutValueAt(this.switches, keys);
  }
}
