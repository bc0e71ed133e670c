import { assignFields, copy, setField } from '../values/copy.js';
import { equal } from '../values/equal.js';
import { isObject } from '../values/kinds.js';

export type Fields = Record<string, unknown>;

/** V8 keeps an object that was born with no prototype as a hash table. Filling any other is far from linear past some hundred fields. */
function emptyFields(prototype: object | null): Fields {
  return Object.setPrototypeOf(Object.create(null), prototype) as Fields;
}

/** A field whose value differs from the last look. */
export interface AnswerChange {
  readonly field: string;
  /** Its imprint until now. */
  readonly before: unknown;
}

/**
 * A wizard's answers. All that was typed is kept, but user code sees only what the route asks for, and the initial
 * value of the rest. A field that no step asks for is always seen.
 */
export class Answers<A> {
  /** What hooks and actions see, and may write to: the machine's switches. */
  readonly switches: A;
  /** Counts the looks that found a change. */
  revision = 0;
  private readonly initial: Fields;
  private typed = new Map<string, unknown>();
  /** The initial values that stand in for hidden ones, copied so that user code cannot spoil `initial`. */
  private blank = new Map<string, unknown>();
  /** What was last put into `switches`, to tell user code's writes from ours. */
  private shown = new Map<string, unknown>();
  /** A private copy of each value. It shows changes inside a nested answer, and is replaced, never changed. */
  private readonly imprints = new Map<string, unknown>();
  private asked: ReadonlySet<string> = new Set();
  private onRoute: ReadonlySet<string> = new Set();

  constructor(initial: A) {
    this.initial = copy(initial) as Fields;
    this.switches = this.empty() as A;
  }

  /** Begins again with the initial answers, overlaid with `stored`. */
  reset(asked: ReadonlySet<string>, stored: Fields = {}): void {
    this.asked = asked;
    this.blank = new Map(Object.entries(copy(this.initial)));
    this.typed = new Map([...Object.entries(copy(this.initial)), ...Object.entries(stored)]);
    this.imprints.clear();
    this.shown.clear();
    for (const field of Object.keys(this.switches as Fields)) Reflect.deleteProperty(this.switches as Fields, field);
    this.look();
  }

  /** Assigns answers, and then looks. */
  assign(changes: Iterable<readonly [string, unknown]>): AnswerChange[] {
    this.absorb();
    for (const [field, value] of changes) this.typed.set(field, value);
    return this.compare();
  }

  /** Finds the answers that differ from the last look, whoever changed them. */
  look(): AnswerChange[] {
    this.absorb();
    return this.compare();
  }

  private compare(): AnswerChange[] {
    const changes: AnswerChange[] = [];
    for (const [field, value] of this.typed) {
      const before = this.imprints.get(field);
      if (equal(value, before)) continue;
      this.imprints.set(field, copy(value));
      changes.push({ field, before });
    }
    if (changes.length) this.revision++;
    return changes;
  }

  /** The field's value at the last look. */
  imprintOf(field: string): unknown {
    return this.imprints.get(field);
  }

  initialCopy(): A {
    return copy(this.initial) as A;
  }

  isInitial(field: string): boolean {
    return equal(this.typed.get(field), this.initial[field]);
  }

  /** Whether the field counts, given the route. */
  counts(field: string): boolean {
    return this.onRoute.has(field) || !this.asked.has(field);
  }

  /** Makes `switches` show the answers of a route that asks for these fields. */
  show(onRoute: ReadonlySet<string>): void {
    this.onRoute = onRoute;
    const switches = this.switches as Fields;
    this.typed.forEach((typed, field) => {
      const counts = this.counts(field);
      if (counts || this.blank.has(field)) {
        const value = counts ? typed : this.blank.get(field);
        if (value !== undefined && Object.is(value, this.shown.get(field))) return;
        setField(switches, field, value);
        this.shown.set(field, value);
      } else if (this.shown.delete(field)) {
        Reflect.deleteProperty(switches, field);
      }
    });
  }

  /** What guards see before any step has asked. */
  unasked(): A {
    const seen = this.empty();
    for (const [field, value] of this.typed) {
      if (!this.asked.has(field)) setField(seen, field, value);
      else if (this.blank.has(field)) setField(seen, field, this.blank.get(field));
    }
    return seen as A;
  }

  /** Lets the guards that get `seen` see these fields too. */
  reveal(seen: A, fields: readonly string[]): void {
    for (const field of fields) if (this.typed.has(field)) setField(seen as Fields, field, this.typed.get(field));
  }

  /** A shallow copy of `switches`, with `changes`. */
  overlaid(changes: Fields): A {
    const seen = this.empty();
    assignFields(seen, { ...this.switches, ...changes });
    return seen as A;
  }

  /** The answers that count. */
  counted(): Fields {
    const counted = emptyFields(Object.prototype);
    for (const [field, value] of this.typed) if (this.counts(field)) setField(counted, field, value);
    return counted;
  }

  /** Every answer, those of abandoned branches too. */
  all(): Fields {
    this.absorb();
    return Object.fromEntries(this.typed);
  }

  /** Keeps, as answers, what hooks and actions have assigned to `switches` or deleted from them. */
  absorb(): void {
    // A hook may have written inside the value that stands in for a hidden answer.
    this.blank.forEach((value, field) => {
      if (!isObject(value) || equal(value, this.initial[field])) return;
      this.typed.set(field, value);
      this.blank.set(field, copy(this.initial[field]));
    });
    const switches = this.switches as Fields;
    const take = (field: string): void => {
      const value = switches[field];
      if (Object.is(value, this.shown.get(field))) return;
      this.shown.set(field, value);
      this.typed.set(field, value);
    };
    const fields = Object.keys(switches);
    fields.forEach(take);
    if (fields.length !== this.shown.size) for (const field of this.shown.keys()) take(field);
  }

  private empty(): Fields {
    return emptyFields(Object.getPrototypeOf(this.initial) as object | null);
  }
}
