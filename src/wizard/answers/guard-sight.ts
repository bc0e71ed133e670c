import { setField, shallowCopy } from '../../values/copy.js';
import { isContainer } from '../../values/kinds.js';
import { isWithin, type Keys, valueAt } from '../../values/paths.js';
import type { Answers, Fields } from './answers.js';
import { ABSENT, type Write } from './mask.js';
import type { Place } from './places.js';

/** What guards see while a route is followed: the answers asked for so far, and the initial values of the rest. */
export class GuardSight<A> {
  readonly values: Fields;
  /** What guards are handed: `values`, or something that watches them being read. */
  seen: A;
  /** What must stay as it was put, though a step asks for all of it: a repeated list, less its abandoned branches. */
  pinned: Write[] = [];
  /** The nested objects that this has made, and so may write into. */
  private readonly made = new Set<unknown>();

  constructor(
    private readonly answers: Answers<A>,
    asked: readonly Place[],
  ) {
    this.seen = (this.values = answers.unmasked()) as A;
    for (const place of asked) this.hide(place);
  }

  hide({ keys, initial }: Place): void {
    this.put(keys, initial);
  }

  /** Shows at `keys` the answer that is kept at `kept`. */
  reveal(keys: Keys, kept: Keys): void {
    const value = this.answers.valueAt(kept);
    this.put(keys, value !== undefined || this.answers.has(kept) ? value : ABSENT);
    for (const [at, pinned] of this.pinned) if (isWithin(at, keys)) this.put(at, pinned);
  }

  put(keys: Keys, value: unknown): void {
    let holder = this.values;
    const last = keys.length - 1;
    for (let depth = 0; depth < last; depth++) {
      const inner = valueAt(holder, [keys[depth]!]);
      if (!isContainer(inner)) return;
      if (!this.made.has(inner)) setField(holder, keys[depth]!, shallowCopy(inner));
      this.made.add((holder = holder[keys[depth]!] as Fields));
    }
    if (value === ABSENT) Reflect.deleteProperty(holder, keys[last]!);
    else setField(holder, keys[last]!, value);
  }
}
