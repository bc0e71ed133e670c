import { copy, setField } from '../../values/copy.js';
import { alike } from '../../values/equal.js';
import { findDifferences, imprint } from '../../values/imprint.js';
import { hasValueAt, type Keys, valueAt, withValueAt } from '../../values/paths.js';
import { ABSENT, Mask, type Sight, type Source, type Write } from './mask.js';
import { Places } from './places.js';

export type Fields = Record<string, unknown>;

/** The names under which the open entries of lists are seen, and where each lies. Outside an entry, it lies nowhere. */
export type Aliases = ReadonlyMap<string, Keys | undefined>;

/** A field whose value differs from the last look. */
export interface AnswerChange {
  readonly field: string;
  /** Its imprints. */
  readonly before: unknown;
  readonly after: unknown;
  /** The innermost places that differ. */
  readonly places: readonly Keys[];
}

/** V8 keeps an object that was born with no prototype as a hash table. Filling any other is far from linear past some hundred fields. */
function emptyFields(prototype: object | null = Object.prototype): Fields {
  return Object.setPrototypeOf(Object.create(null), prototype) as Fields;
}

function within(fields: ReadonlyMap<string, unknown>, keys: Keys): unknown {
  const value = fields.get(keys[0]!);
  return keys.length > 1 ? valueAt(value, keys.slice(1)) : value;
}

/**
 * A wizard's answers. Each is kept once, as it was typed or as a schema made it, whether it counts or not. Everyone else
 * sees them through a mask, and what they write to what they see is merged back.
 */
export class Answers<A> {
  /** What hooks and actions see, and may write to: the machine's switches. */
  readonly switches: A;
  readonly places: Places;
  /** Counts the changes. */
  revision = 0;
  /** Only read: whoever may write gets a copy. */
  readonly initial: Fields;
  private kept = new Map<string, unknown>();
  /** Of each kept value at the last look. They show a change that was made in place. */
  private readonly imprints = new Map<string, unknown>();
  /** What was last put into `switches`, to tell user code's writes from ours. */
  private readonly shown = new Map<string, unknown>();
  private mask = new Mask();
  private aliases: Aliases = new Map();

  constructor(initial: A) {
    this.initial = copy(initial) as Fields;
    this.places = new Places(this.initial);
    this.switches = this.empty() as A;
  }

  /** Begins again with the initial answers, overlaid with `stored`. */
  reset(stored: Fields = {}): void {
    this.kept = new Map([...Object.entries(copy(this.initial)), ...Object.entries(stored)]);
    this.mask = new Mask();
    this.imprints.clear();
    this.shown.clear();
    this.revision++;
    for (const field of Object.keys(this.switches as Fields)) Reflect.deleteProperty(this.switches as Fields, field);
    this.kept.forEach((value, field) => this.imprints.set(field, imprint(value)));
  }

  valueAt(keys: Keys): unknown {
    return within(this.kept, keys);
  }

  has(keys: Keys): boolean {
    if (!keys.length) return true;
    return this.kept.has(keys[0]!) && (keys.length < 2 || hasValueAt(this.kept.get(keys[0]!), keys.slice(1)));
  }

  imprintAt(keys: Keys): unknown {
    return within(this.imprints, keys);
  }

  /** Whether what is kept at `keys` is the initial value of `asked`, which differs inside an entry of a list. */
  isInitial(keys: Keys, asked = keys): boolean {
    return alike(this.valueAt(keys), valueAt(this.initial, asked));
  }

  /** The keys of a field or a path that is to be written to. Throws if no answer can have it. */
  keysOf(name: string): Keys {
    return this.places.keysOf(name, (field) => this.valueAt(this.resolve([field]) ?? [field]));
  }

  /** Where a place that may lie under an alias is kept. */
  resolve(keys: Keys): Keys | undefined {
    if (!this.aliases.has(keys[0]!)) return keys;
    return this.aliases.get(keys[0]!)?.concat(keys.slice(1));
  }

  /** Whether the answer at `keys` is not hidden as a whole. */
  counts(keys: Keys): boolean {
    return !this.mask.find(keys)?.hidden;
  }

  /** What would be kept of a write. */
  merged(write: Write, source: Source): unknown {
    return this.mask.mergeAt(write, this.valueAt(write[0]), source);
  }

  /** What user code would see of a value, if it were kept at its place. */
  masked([keys, value]: Write): unknown {
    return this.mask.find(keys)?.clone().apply(value, undefined, 'switches') ?? value;
  }

  /** Merges values in, and compares just the places that they were given to. With no source, they are kept as they are. */
  write(writes: Iterable<Write>, source?: Source): AnswerChange[] {
    const changes: AnswerChange[] = [];
    for (const write of writes) {
      const [keys, given] = write;
      const [field, ...rest] = keys as [string, ...string[]];
      const old = this.valueAt(keys);
      const value = source ? this.merged(write, source) : given;
      if (!Object.is(value, old) || !this.has(keys))
        this.kept.set(field, withValueAt(this.kept.get(field), rest, value));
      const [before, after] = [this.imprintAt(keys), imprint(value, this.imprintAt(keys))];
      if (!Object.is(before, after)) this.record(field, withValueAt(this.imprints.get(field), rest, after), changes);
    }
    return changes;
  }

  /** Keeps what user code has assigned to `switches`; with `inPlace`, also what it wrote into objects that the mask made. */
  absorb(inPlace: boolean): AnswerChange[] {
    const writes: Write[] = [];
    if (inPlace) this.mask.inside.forEach((mask, field) => mask.findWrites([field], this.imprints.get(field), writes));
    const switches = this.switches as Fields;
    const take = (field: string): void => {
      const value = switches[field];
      if (Object.is(value, this.shown.get(field))) return;
      this.shown.set(field, value);
      writes.push([[field], value]);
    };
    const fields = Object.keys(switches);
    fields.forEach(take);
    if (fields.length !== this.shown.size) for (const field of this.shown.keys()) take(field);
    if (!writes.length) return [];
    const changes = this.write(this.resolveAll(writes), { by: 'hook' });
    this.show(this.mask, this.aliases);
    return changes;
  }

  /** Finds all answers that differ from the last look, whoever changed them. */
  look(): AnswerChange[] {
    const changes = this.absorb(true);
    this.kept.forEach((value, field) => {
      const before = this.imprints.get(field);
      const after = imprint(value, before);
      if (!Object.is(after, before)) this.record(field, after, changes);
    });
    return changes;
  }

  /** The writes at the places where they are kept. Those to an alias outside its entries are dropped. */
  resolveAll(writes: readonly Write[]): Write[] {
    return writes.flatMap(([asked, value]) => {
      const keys = this.resolve(asked);
      return keys ? [[keys, value] as const] : [];
    });
  }

  /** From now on the answers are seen through `mask`. */
  show(mask: Mask, aliases: Aliases): void {
    this.mask = mask.reusing(this.mask);
    this.aliases = aliases;
    const switches = this.switches as Fields;
    this.kept.forEach((kept, field) => {
      const entry = aliases.get(field);
      const value = entry ? this.seenAt(entry, 'switches') : this.seen(field, kept, 'switches');
      if (value === ABSENT) return void (this.shown.delete(field) && Reflect.deleteProperty(switches, field));
      if (value !== undefined && Object.is(value, this.shown.get(field))) return;
      setField(switches, field, value);
      this.shown.set(field, value);
    });
  }

  /** What is seen at `keys`. */
  seenAt([field, ...rest]: Keys, sight: Sight): unknown {
    const seen = this.seen(field!, this.kept.get(field!), sight);
    return seen === ABSENT ? undefined : valueAt(seen, rest);
  }

  /** The answers that count, with `late` ones over them. */
  counted(sight: Sight, late: readonly Write[]): Fields {
    let counted = emptyFields();
    this.kept.forEach((kept, field) => {
      const seen = this.seen(field, kept, sight);
      if (seen !== ABSENT) setField(counted, field, seen);
    });
    for (const [keys, value] of late) counted = withValueAt(counted, keys, value);
    this.aliases.forEach((keys, alias) => keys && setField(counted, alias, valueAt(counted, keys)));
    return counted;
  }

  /** Every answer, those of abandoned branches too, as they would be after the `late` writes. */
  all(late: readonly Write[]): Fields {
    let all: Fields = Object.fromEntries([...this.kept].filter(([field]) => !this.aliases.has(field)));
    for (const write of late) {
      all = withValueAt(all, write[0], this.mask.mergeAt(write, valueAt(all, write[0]), { by: 'user', isTrial: true }));
    }
    return all;
  }

  /** An object of the answers' class, with all that is kept. */
  unmasked(): Fields {
    const all = this.empty();
    this.kept.forEach((value, field) => setField(all, field, value));
    return all;
  }

  private seen(field: string, kept: unknown, sight: Sight): unknown {
    const mask = this.mask.inside.get(field);
    return mask ? mask.show(kept, this.imprints.get(field), sight) : kept;
  }

  private record(field: string, after: unknown, changes: AnswerChange[]): void {
    const before = this.imprints.get(field);
    const places: Keys[] = [];
    findDifferences(before, after, [field], places);
    if (!places.length) return;
    this.imprints.set(field, after);
    this.revision++;
    changes.push({ field, before, after, places });
  }

  /** An object of the answers' class, with no fields. */
  empty(): Fields {
    return emptyFields(Object.getPrototypeOf(this.initial) as object | null);
  }
}
