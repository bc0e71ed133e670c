import { type Budget, LARGEST_BUDGET } from './budget.js';

/** A set of combinations of values. Equal sets are the same number. */
export type Cases = number;
export const NONE: Cases = 0;
export const ALL: Cases = 1;

/** One combination: the bits that are set in it. */
export type Combination = ReadonlySet<number>;

/** Something that has one of `size` values. Each of its bits, from `topBit` down, halves those that are left. */
export interface Variable {
  readonly size: number;
  readonly topBit: number;
}

type Operation = 'and' | 'or' | 'minus';

/** Packs two sets into one key. There cannot be more sets than steps. */
const pair = (a: Cases, b: Cases): number => a * (LARGEST_BUDGET + 2) + b;

/**
 * Sets of combinations, as reduced ordered binary decision diagrams. A set mentions only the bits that decide who is in
 * it, so when the ways for "yes" and "no" join again the question is forgotten, and 2⁴⁰ combinations take no room.
 * Later variables lie nearer the root, so that one more question costs the same however many came before.
 */
export class Combinations {
  // For each set, the bit that it asks about first, and the sets in which that bit is clear and set.
  private readonly bit: number[] = [-1, -1];
  private readonly clear: Cases[] = [NONE, ALL];
  private readonly set: Cases[] = [NONE, ALL];
  /** For each bit, the sets that ask about it first. */
  private readonly known: Map<number, Cases>[] = [];
  private readonly results = { and: new Map<number, Cases>(), or: new Map(), minus: new Map() };

  constructor(private readonly budget: Budget) {}

  variable(size: number): Variable {
    for (let values = 1; values < size; values *= 2) this.known.push(new Map());
    return { size, topBit: this.known.length - 1 };
  }

  and(a: Cases, b: Cases): Cases {
    return this.combine('and', a, b);
  }

  or(a: Cases, b: Cases): Cases {
    return this.combine('or', a, b);
  }

  minus(a: Cases, b: Cases): Cases {
    return this.combine('minus', a, b);
  }

  /** The parts of `cases` for each value of `variable` that occurs in it, in the values' order. */
  split(cases: Cases, { size, topBit }: Variable): { value: number; cases: Cases }[] {
    const halve = (part: Cases, first: number, end: number, bit: number): { value: number; cases: Cases }[] => {
      if (part === NONE) return [];
      if (end - first === 1) return [{ value: first, cases: part }];
      const middle = (first + end) >> 1;
      const upper = this.decision(bit, NONE, ALL);
      return [
        ...halve(this.minus(part, upper), first, middle, bit - 1),
        ...halve(this.and(part, upper), middle, end, bit - 1),
      ];
    };
    return halve(cases, 0, size, topBit);
  }

  /** One combination of a set that is not empty, with the first values where it has the choice. */
  pick(cases: Cases): Combination {
    const bits = new Set<number>();
    while (cases > ALL) {
      this.budget.spend();
      const mustSet = this.clear[cases] === NONE;
      if (mustSet) bits.add(this.bit[cases]!);
      cases = (mustSet ? this.set : this.clear)[cases]!;
    }
    return bits;
  }

  has(cases: Cases, combination: Combination): boolean {
    this.budget.spend();
    while (cases > ALL) {
      this.budget.spend(1 / 16);
      cases = (combination.has(this.bit[cases]!) ? this.set : this.clear)[cases]!;
    }
    return cases === ALL;
  }

  valueIn(combination: Combination, { size, topBit }: Variable): number {
    let [first, end] = [0, size];
    for (let bit = topBit; end - first > 1; bit--) {
      if (combination.has(bit)) first = (first + end) >> 1;
      else end = (first + end) >> 1;
    }
    return first;
  }

  private decision(bit: number, clear: Cases, set: Cases): Cases {
    if (clear === set) return clear;
    const known = this.known[bit]!;
    let cases = known.get(pair(clear, set));
    if (cases === undefined) {
      this.budget.spend();
      cases = this.bit.push(bit) - 1;
      this.clear.push(clear);
      this.set.push(set);
      known.set(pair(clear, set), cases);
    }
    return cases;
  }

  /** Keeps a stack of its own, since a set may be as deep as there are bits. */
  private combine(operation: Operation, left: Cases, right: Cases): Cases {
    const results: Map<number, Cases> = this.results[operation];
    const resultOf = (a: Cases, b: Cases): Cases | undefined => obvious(operation, a, b) ?? results.get(pair(a, b));
    const waiting: [Cases, Cases][] = resultOf(left, right) === undefined ? [[left, right]] : [];

    while (waiting.length) {
      const [a, b] = waiting.at(-1)!;
      const bit = Math.max(this.bit[a]!, this.bit[b]!);
      const given = (branch: Cases[]): [Cases, Cases] => [
        this.bit[a] === bit ? branch[a]! : a,
        this.bit[b] === bit ? branch[b]! : b,
      ];
      const [whenClear, whenSet] = [given(this.clear), given(this.set)];
      const [clear, set] = [resultOf(...whenClear), resultOf(...whenSet)];
      if (clear === undefined) waiting.push(whenClear);
      else if (set === undefined) waiting.push(whenSet);
      else {
        this.budget.spend();
        results.set(pair(a, b), this.decision(bit, clear, set));
        waiting.pop();
      }
    }
    return resultOf(left, right)!;
  }
}

function obvious(operation: Operation, a: Cases, b: Cases): Cases | undefined {
  if (operation === 'minus') {
    if (a === NONE || a === b || b === ALL) return NONE;
    return b === NONE ? a : undefined;
  }
  const [absorbing, neutral] = operation === 'and' ? [NONE, ALL] : [ALL, NONE];
  if (a === absorbing || b === absorbing) return absorbing;
  if (a === neutral || a === b) return b;
  return b === neutral ? a : undefined;
}
