import { copy, setField, shallowCopy } from '../../values/copy.js';
import { alike, equal, holdSame } from '../../values/equal.js';
import { imprint } from '../../values/imprint.js';
import { isContainer, isObject } from '../../values/kinds.js';
import { holds, type Keys } from '../../values/paths.js';

/** Who looks at the answers. The view lacks what is hidden, user code gets its initial value, and inputs are as typed. */
export type Sight = 'answers' | 'switches' | 'inputs';

/** A value, and the place to which it was given. */
export type Write = readonly [keys: Keys, value: unknown];

/** Where a value that is merged into the answers comes from. */
export interface Source {
  readonly by: 'user' | 'hook' | 'schema';
  /** Whether the step on screen asks for this place. */
  isOnScreen?(keys: Keys): boolean;
  /** Whether the result is only looked at, so that the merge must change nothing. */
  readonly isTrial?: boolean;
}

/** What a mask gives for an answer that is not to be seen at all. */
export const ABSENT = Symbol();

/** What a mask last made of a value. */
interface Made {
  readonly value: unknown;
  readonly print: unknown;
  readonly result: unknown;
  /** Shows whether user code has written into `result`, where that is not the typed value itself. */
  readonly twin: unknown;
}

const own = (holder: unknown, key: string): unknown => (holds(holder, key) ? holder[key] : undefined);

/**
 * How an answer is shown, where that differs from what is kept: this is where an abandoned answer is hidden.
 * It remembers what it made, so an answer that did not change keeps its identity and costs nothing.
 */
export class Mask {
  readonly inside = new Map<string, Mask>();
  /** Set if the answer does not count. */
  hidden: { readonly initial: unknown } | undefined;
  /** Set if a schema made the answer. It is not `shown` once the user has sent the schema's output back. */
  input: { readonly value: unknown; readonly shown: boolean } | undefined;
  /** Set on a repeated list, which knows how to match the entries of a new one to its own. */
  list: { merge(given: unknown[], keys: Keys, source: Source): unknown } | undefined;
  private made: Partial<Record<Sight, Made>> = {};

  /** The mask of a place inside, which is made if need be. */
  at([key, ...rest]: Keys): Mask {
    if (key === undefined) return this;
    if (!this.inside.has(key)) this.inside.set(key, new Mask());
    return this.inside.get(key)!.at(rest);
  }

  /** The mask of a place inside, or of the hidden one that holds it. */
  find([key, ...rest]: Keys): Mask | undefined {
    return key === undefined || this.hidden ? this : this.inside.get(key)?.find(rest);
  }

  /** A mask that does the same, and has made nothing yet. */
  clone(): Mask {
    const inside = new Map(Array.from(this.inside, ([key, mask]) => [key, mask.clone()]));
    return Object.assign(new Mask(), this, { inside, made: {} });
  }

  /** `old` if it does just what this does. Otherwise this, with the parts of `old` that still hold. */
  reusing(old: Mask | undefined): Mask {
    if (!old || old === this) return this;
    let same = this.inside.size === old.inside.size && this.list === old.list && !this.hidden === !old.hidden;
    same &&= this.input?.value === old.input?.value && this.input?.shown === old.input?.shown;
    this.inside.forEach((mask, key) => {
      const before = old.inside.get(key);
      // An entry's mask is the entry's own, wherever in the list it comes to lie.
      const kept = this.list ? mask : mask.reusing(before);
      if (kept !== mask) this.inside.set(key, kept);
      same &&= kept === before;
    });
    return same ? old : this;
  }

  /** What is seen of `value`, whose imprint is `print`. */
  apply(value: unknown, print: unknown, sight: Sight): unknown {
    const made = this.made[sight];
    if (this.hidden) {
      if (sight !== 'switches' || this.hidden.initial === ABSENT) return ABSENT;
      if (made) return made.result;
      const result = copy(this.hidden.initial);
      return (this.made[sight] = { value, print, result, twin: imprint(result) }).result;
    }
    if (made && made.value === value && made.print === print) return made.result;

    const base = sight === 'inputs' && this.input?.shown ? this.input.value : value;
    if (!isContainer(base)) return base;
    // A repeated list is always a copy, so that a change to it can be told from the list that was.
    let result = this.list ? shallowCopy(base) : base;
    const isList = Array.isArray(base);
    this.inside.forEach((mask, key) => {
      // An item of a list keeps its place, even if nothing of it counts.
      const before = isList ? base[+key] : own(base, key);
      const seen = isList
        ? mask.apply(before, (print as unknown[] | undefined)?.[+key], sight)
        : mask.show(before, own(print, key), sight);
      if (seen === ABSENT ? !Object.hasOwn(base, key) : Object.is(seen, before)) return;
      if (result === base) result = shallowCopy(base);
      if (isList) result[+key] = seen === ABSENT ? undefined : seen;
      else if (seen !== ABSENT) setField(result, key, seen);
      else Reflect.deleteProperty(result, key);
    });
    this.made[sight] = { value, print, result, twin: result === base ? undefined : shallowCopy(result) };
    return result;
  }

  /** Like `apply`, but an object of which nothing counts is not in the view at all. */
  show(value: unknown, print: unknown, sight: Sight): unknown {
    const seen = this.apply(value, print, sight);
    const isCut = seen !== value && this.inside.size > 0 && sight !== 'switches' && !Array.isArray(seen);
    return isCut && isObject(seen) && !Object.keys(seen).length ? ABSENT : seen;
  }

  /** Adds to `writes` what user code has changed in place, in objects that this made. Returns whether there was any. */
  findWrites(keys: Keys, print: unknown, writes: Write[]): boolean {
    const touched = Object.values(this.made).find(({ result, twin, print: madeOf }) =>
      this.hidden
        ? imprint(result, twin) !== twin && isObject(twin)
        : twin && madeOf === print && !holdSame(result as object, twin),
    );
    if (touched) writes.push([keys, touched.result]);
    let found = !!touched;
    this.inside.forEach((mask, key) => {
      found = mask.findWrites([...keys, key], own(print, key), touched ? [] : writes) || found;
    });
    if (found) this.made = {};
    return found;
  }

  /**
   * What to keep when `given` replaces `typed` at `keys`. Its giver could not see what is hidden, so that stays; and the
   * very input from which a schema made a value leaves the value as it is.
   */
  merge(given: unknown, typed: unknown, keys: Keys, source: Source, outerInput: unknown = ABSENT): unknown {
    const input = this.input ? this.input.value : outerInput;
    if (source.by !== 'schema' && input !== ABSENT && equal(given, input) && !source.isOnScreen?.(keys)) return typed;
    if (this.list && Array.isArray(given)) return source.by === 'schema' ? typed : this.list.merge(given, keys, source);
    if (!isContainer(given)) return given;

    let merged = given;
    this.inside.forEach((mask, key) => {
      const isGiven = Object.hasOwn(given, key);
      if (!isGiven && (Array.isArray(given) || !holds(typed, key))) return;
      const isStandIn = source.by === 'schema' || (source.by === 'hook' && alike(given[key], mask.hidden?.initial));
      const kept =
        mask.hidden && (!isGiven || isStandIn)
          ? own(typed, key)
          : mask.merge(isGiven ? given[key] : {}, own(typed, key), [...keys, key], source, inputAt(input, key));
      const isLeftOut = !isGiven && !mask.hidden && !Object.keys(kept ?? {}).length;
      if (isLeftOut || (isGiven && Object.is(kept, given[key]))) return;
      if (merged === given) merged = shallowCopy(given);
      if (mask.hidden && isStandIn && !holds(typed, key)) Reflect.deleteProperty(merged, key);
      else setField(merged, key, kept);
    });
    return merged;
  }

  /** `merge`, at the place with these keys inside this mask's answer. */
  mergeAt([keys, given]: Write, typed: unknown, source: Source): unknown {
    let mask: Mask | undefined = this as Mask;
    let input: unknown = ABSENT;
    for (const key of keys) {
      input = inputAt(mask?.input ? mask.input.value : input, key);
      mask = mask?.inside.get(key);
    }
    return mask || input !== ABSENT ? (mask ?? new Mask()).merge(given, typed, keys, source, input) : given;
  }
}

function inputAt(input: unknown, key: string): unknown {
  return holds(input, key) ? input[key] : ABSENT;
}
