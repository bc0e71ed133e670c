/** Where `back` and `forward` lead. */
export class History<T> {
  /** Nearest last. */
  ahead: T[] = [];
  /** A ring, once it has reached the limit: the newest entry takes the place of the oldest. */
  private readonly behind: T[] = [];
  private size = 0;
  /** Where the next entry goes. */
  private end = 0;

  constructor(private readonly limit: number) {}

  get previous(): T | undefined {
    return this.size ? this.behind[(this.end || this.behind.length) - 1] : undefined;
  }

  get next(): T | undefined {
    return this.ahead.length ? this.ahead.at(-1) : undefined;
  }

  /** Oldest first. */
  list(): T[] {
    return Array.from({ length: this.size }, (_, place) => this.behind.at(this.end - this.size + place)!);
  }

  push(entry: T): void {
    if (this.end === this.limit) this.end = 0;
    if (this.size < this.limit) this.size++;
    if (this.size > 0) this.behind[this.end++] = entry;
  }

  pop(): void {
    if (!this.size) return;
    this.size--;
    this.end = (this.end || this.behind.length) - 1;
  }

  /** Goes back one entry, out of `left`. */
  stepBack(left: T): void {
    this.pop();
    this.ahead.push(left);
  }

  /** Empties the way back. */
  clear(): void {
    this.size = 0;
  }
}
