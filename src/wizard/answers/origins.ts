import { copyData } from '../../values/copy.js';
import { alike, equal } from '../../values/equal.js';
import { isWithin, type Keys, overlap, valueAt, withValueAt } from '../../values/paths.js';
import type { Answers } from './answers.js';
import type { Mask } from './mask.js';
import { inputFor } from './nested-input.js';

/** The schema of `step` made `output` of `input`. */
export interface Origin {
  readonly keys: Keys;
  readonly step: string;
  input: unknown;
  output: unknown;
  /** Of the answer, when it was last found to be `output`. */
  print?: unknown;
  /** The user has sent the output back, so their input shows it. */
  isEchoed?: boolean;
}

/** Remembers the inputs that schemas turned into the present answers, so that no answer is transformed twice. */
export class Origins<A> {
  /** In the order in which the schemas ran. */
  all: Origin[] = [];

  constructor(
    private readonly answers: Answers<A>,
    private readonly resolve: (keys: Keys) => Keys,
  ) {}

  /** The origins of just this place. */
  at(keys: Keys): Origin[] {
    return this.all.filter((origin) => equal(origin.keys, keys));
  }

  /** Whether another schema has since taken the output of this one as its input. */
  isSuperseded(origin: Origin): boolean {
    return this.all.slice(this.all.indexOf(origin) + 1).some(({ keys }) => isWithin(origin.keys, keys));
  }

  /** `held`, the value at `keys`, as it was typed before any schema saw it. */
  typedAt(keys: Keys, held: unknown): unknown {
    return this.all.reduceRight((value, { keys: at, input }) => {
      if (isWithin(at, keys)) return withValueAt(value, at.slice(keys.length), input);
      return isWithin(keys, at) ? (valueAt(input, keys.slice(at.length)) ?? value) : value;
    }, held);
  }

  /** The schema of `step` has turned `input` into what the place now holds. */
  record(keys: Keys, step: string, input: unknown): void {
    const others = this.all.filter((origin) => origin.step !== step || !equal(origin.keys, keys));
    this.all = [...others, { keys, step, input, output: undefined }];
    for (const origin of this.all) if (isWithin(origin.keys, keys)) this.stamp(origin);
  }

  /** Forgets the places that no longer hold a schema's output, but not the untouched parts of a nested one. */
  follow(): void {
    if (this.all.length) this.all = this.all.filter((origin) => this.stillHolds(origin));
  }

  /**
   * The user has given `value` to a place on screen. Where that is a schema's very output, it is the new input if it was
   * `meant`. A form that sends all its values may only be sending it back. Returns whether an input changed.
   */
  retype(keys: Keys, value: unknown, meant: boolean, onScreen: readonly Keys[]): boolean {
    const { all } = this;
    let changed = false;
    for (const origin of all) {
      const rest = keys.slice(origin.keys.length);
      if (!onScreen.some((asked) => overlap(asked, origin.keys))) continue;
      if (!meant) {
        origin.isEchoed ||=
          isWithin(origin.keys, keys) && equal(valueAt(value, origin.keys.slice(keys.length)), origin.output);
      } else if (isWithin(keys, origin.keys) && !equal(valueAt(origin.input, rest), value)) {
        changed = true;
        if (rest.length) origin.input = withValueAt(origin.input, rest, value);
        else this.all = this.all.filter((each) => each !== origin);
      }
    }
    return changed;
  }

  /** Tells the mask of the answer at `base` what was typed. The first schema's input is what the user gave. */
  addTo(mask: Mask, base: Keys): void {
    for (const { keys, input, isEchoed } of this.all)
      mask.at(keys.slice(base.length)).input ??= { value: input, shown: !isEchoed };
  }

  private stillHolds(origin: Origin): boolean {
    const keys = this.resolve(origin.keys);
    const print = this.answers.imprintAt(keys);
    if ('print' in origin && Object.is(print, origin.print)) return true;
    const value = this.answers.valueAt(keys);
    if (!('print' in origin ? equal(print, origin.print) : alike(value, origin.output))) {
      // What lay between two schemas is not known for the part that changed.
      if (this.at(origin.keys).length > 1) return false;
      origin.input = copyData(inputFor(value, origin.output, origin.input));
      if (alike(origin.input, value)) return false;
    }
    this.stamp(origin);
    return true;
  }

  private stamp(origin: Origin): void {
    const keys = this.resolve(origin.keys);
    origin.output = copyData(this.answers.valueAt(keys));
    origin.print = this.answers.imprintAt(keys);
  }
}
